cimport cython
from lexicon.base cimport processor
from lexicon.base.indexes cimport SpanIndex
from lexicon.hmm.emissions.lookup cimport Lexicon
from lexicon.search.candidates cimport StagedCandidates
from lexicon.io.cursor cimport Cursor

cdef struct token_record:
    processor.UInt64 key
    int begin, end

cdef class LexiconCandidates(StagedCandidates):
    cdef Lexicon lexicon
    cdef long column, used
    cdef SpanIndex cache
    cdef int[::1] place_of
    cdef token_record[::1] tokens
    cpdef void prepare(self, Cursor cursor)
    cdef long _word_place(self, str word) except -1
    cdef long _place(self, long entry) except -1
    cdef int _copy(self, long entry) except -1
    cdef int _append(self, long label, double cost, double least) except -1
    cpdef void stage(self, long position)
