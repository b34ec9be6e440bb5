cimport cython
from lexicon.base.indexes cimport PairIndex

cdef long REACH

@cython.final
cdef class Learner:
    cdef list templates, names, keys, heap
    cdef long least, size
    cdef bint started
    cdef int[::1] cells, gold, shapes, per_context, per_rule
    cdef PairIndex contexts, rules
    @cython.locals(at=long, rule=long, second=long)
    cdef void _count(self, long template, long position, long change)
    cdef long _context(self, long template, long tag, long value, long second) except -1
    cdef int _link(self, long rule, long context) except -1
    cdef long _gain(self, long rule) except? -1
    cdef int _offer(self, long rule) except -1
    @cython.locals(offset=long)
    cpdef int _apply(self, long template, long old, long value, long second, long new) except -1
    @cython.locals(offset=long, in_first=bint)
    cdef int _count_around(self, long position, long change) except -1
