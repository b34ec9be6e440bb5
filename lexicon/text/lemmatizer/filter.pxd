cimport cython
from lexicon.base.indexes cimport PairIndex, SpanIndex
from lexicon.io.cursor cimport Cursor, Output
from lexicon.text.lemmatizer.model cimport Lemmatizer

cdef long BUDGET, ENTRY_SIZE

@cython.final
cdef class LemmaFilter:
    cdef Lemmatizer lemmatizer
    cdef long column, parts, size
    cdef list places, tag_parts, cells
    cdef SpanIndex words, tags
    cdef PairIndex pairs
    cdef str advice
    cdef object warn
    cdef bint is_checked
    @cython.locals(begin=long, end=long, number=long)
    cdef long _tag(self, Cursor cursor, long row) except -1
    @cython.locals(word=long)
    cdef bytes _cell(self, Cursor cursor, long row)
    cdef void _check(self, Cursor cursor)
    @cython.locals(row=long)
    cpdef void annotate(self, Cursor cursor, Output output)
