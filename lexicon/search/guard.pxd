cimport cython
from lexicon.base.indexes cimport PairIndex

cdef double NEVER

@cython.final
cdef class Guard:
    cdef object automaton
    cdef readonly list states
    cdef dict numbers
    cdef long capacity
    cdef bint full
    cdef PairIndex steps
    cdef int[::1] target
    cdef double[::1] cost
    cpdef list restart(self, list live)
    cdef long _number(self, state) except -1
    cdef long step(self, long state, long label) except -1
    cdef long _learn(self, long state, long label) except -1
    @cython.locals(view=cython.int[::1], counts=cython.int[::1], state=long)
    cpdef list count_steps(self, labels)
    @cython.locals(state=long, step=long, at=long)
    cdef bint accepts(self, int[::1] labels, long length) except -1
    cdef double final(self, long state) except? -1
