cimport cython
from lexicon.base cimport processor
from lexicon.base.indexes cimport PairIndex, SpanIndex
from lexicon.io.cursor cimport Cells, Cursor, Output
from lexicon.text.lemmatizer.model cimport Lemmatizer, TagRules

cdef long BUDGET, ENTRY_SIZE

cdef struct row_record:
    processor.UInt64 key
    int begin, end

@cython.final
cdef class LemmaFilter:
    cdef Lemmatizer lemmatizer
    cdef long column, parts, size
    cdef list places, tag_rules, tag_texts
    cdef SpanIndex words, tags
    cdef PairIndex pairs
    cdef Cells cells
    cdef row_record[::1] rows
    cdef int[::1] chosen, latest
    cdef str advice
    cdef object warn
    cdef readonly bint is_checked
    @cython.locals(begin=long, end=long, number=long)
    cdef long _tag(self, Cursor cursor, long row) except -1
    @cython.locals(rules=TagRules)
    cdef void _check(self, Cursor cursor)
    @cython.locals(row=long, word=long, data=bytes, token=row_record)
    cpdef void annotate(self, Cursor cursor, Output output)
    cdef inline bint _has_tag(self, Cursor cursor, long row, long word_end, bytes tag) noexcept
    cdef long _pair(self, Cursor cursor, long row, long word) except -1
