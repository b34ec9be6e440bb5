cimport cython
from lexicon.base.indexes cimport PairIndex

cdef long REACH, FIRST_NAME, NO_SLOT

@cython.final
cdef class Learner:
    cdef list templates, names, keys, heap
    cdef long least, size, contexts_ready
    cdef bint started
    cdef int[::1] cells, gold
    cdef int[:] base, first, last, second_base, second_offset
    cdef int[:] right, newest_rule, mended, rule_context, earlier_rule
    cdef object context_records, rule_records
    cdef PairIndex contexts, rules
    cdef int _reserve_contexts(self, long count) except -1
    @cython.locals(at=long)
    cdef inline long _second_value(self, long template, long position) except -1
    @cython.locals(at=long, rule=long, second=long, begin=long)
    cdef void _count(self, long template, long position, long change)
    cdef inline bint _holds(self, long begin, long end, long value) except -1
    cdef long _context(self, long template, long tag, long value, long second) except -1
    cdef int _link(self, long rule, long context) except -1
    cdef long _gain(self, long rule) except? -1
    cdef int _offer(self, long rule) except -1
    @cython.locals(origin=long)
    cpdef int _apply(self, long template, long old, long value, long second, long new) except -1
    @cython.locals(offset=long)
    cdef int _count_around(self, long position, long change) except -1
    @cython.locals(in_first=bint, in_second=bint)
    cdef inline bint _reads_tag(self, long template, long offset) except -1
