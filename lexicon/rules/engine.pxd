cimport cython
from lexicon.search.decoder cimport Corrector
from lexicon.io.cursor cimport Cursor, Output
from lexicon.base.indexes cimport SpanIndex

cdef long BEFORE, AFTER

@cython.final
cdef class RuleEngine:
    cdef list names
    cdef dict numbers
    cdef object fold
    cdef long count, other, length
    cdef int[::1] old_tag, new_tag, first_test, present, cells, matches, fired
    cdef int[::1] test_reads_word, test_first, test_last, test_value, test_negated
    cdef SpanIndex cache
    cdef long _field(self, Cursor cursor) except -1
    cdef int read_words(self, Cursor cursor, long column) except -1
    cdef int run(self) except -1
    @cython.locals(test=long)
    cdef inline bint _may_match(self, long rule) except -1
    cdef int _apply(self, long rule) except -1
    @cython.locals(test=long, at=long, seen=bint, value=long)
    cdef bint _matches(self, long rule, long row) except -1

cdef class RuleCorrector(Corrector):
    cdef RuleEngine engine
    cpdef void correct(self, Cursor cursor, long column, int[::1] chosen)

@cython.final
cdef class RuleFilter:
    cdef RuleEngine engine
    cdef long token_column, tag_column
    cdef list new_tags, reasons
    cpdef int annotate(self, Cursor cursor, Output output) except -1
