cimport cython
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.machine cimport Machine
from lexicon.search.viterbi cimport Viterbi
from lexicon.io.cursor cimport Cells, Cursor, Output

cdef double NEVER
cdef long LONG_SENTENCE

cdef class Corrector:
    cdef readonly list tags
    cpdef void correct(self, Cursor cursor, long column, int[::1] chosen)

@cython.final
cdef class Decoder:
    cdef readonly object labels
    cdef Corrector corrector
    cdef readonly Candidates candidates
    cdef readonly Machine machine
    cdef readonly Guard guard
    cdef Viterbi viterbi, unguarded
    cdef Candidates unguarded_candidates
    cdef readonly list tags
    cdef readonly dict printed
    cdef Cells cells
    cdef int[::1] tag_of, chosen
    cdef readonly double beam, cost
    cdef readonly long width, column
    cdef long filler
    cdef str unknown_advice
    cdef list lattices
    cdef public object engine
    cpdef void decode(self, Cursor cursor)
    cdef void _search(self, Cursor cursor)
    cdef no_path_error(self, Cursor cursor)
    cpdef list best_tags(self, Cursor cursor)
    cpdef int annotate(self, Cursor cursor, Output output) except -1
