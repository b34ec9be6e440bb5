cimport cython
from libc cimport math
from lexicon.base cimport processor

cdef long STATE_WORDS, ARC_WORDS
cdef double NEARLY

@cython.final
cdef class Arcs:
    cdef readonly long states
    cdef long size, state_at
    cdef object storage
    cdef int[::1] words
    cdef float[::1] costs
    cdef void _hold(self, words)
    cdef inline long _extend(self, long count) except -1
    cpdef int add_state(self, double final) except -1
    cpdef int add_arc(self, long word, long label, double cost, long target) except -1
    @cython.locals(p=double, cost=double)
    cpdef int add_loops(self, long word, dict probabilities, dict labels) except -1
