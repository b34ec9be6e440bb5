cimport cython
from lexicon.automata.flat cimport FlatFst
from lexicon.search.candidates cimport Candidates
from lexicon.streams.cursor cimport Cursor
from lexicon.tables cimport TokenCache

cdef double NEVER

@cython.final
cdef class Lexicon:
    cdef readonly FlatFst fst
    cdef readonly dict entries
    cdef readonly list symbols, labels
    cdef readonly bint guesses, folds_case
    cdef int[::1] first, label
    cdef double[::1] cost, prior
    @cython.locals(arcs=cython.int[::1], entry_of=cython.int[::1], arc=long, k=long, entry=long, size=long, previous=long)
    cdef int _read_arcs(self, FlatFst fst) except -1
    cpdef list arcs(self, long entry)
    cpdef known_symbol(self, str word)
    cpdef str symbol(self, str word)
    cdef str _likeliest_tag(self, long entry)

cdef class LexiconCandidates(Candidates):
    cdef Lexicon lexicon
    cdef long column
    cdef TokenCache cache
    cdef int[::1] entries
    @cython.locals(entry=long)
    cpdef int read(self, Cursor cursor) except -1
    cdef int offer(self, long position) except -1
