cimport cython
from lexicon.hmm.emissions.candidates cimport LexiconCandidates
from lexicon.hmm.emissions.evidence cimport DictionaryEvidence
from lexicon.io.cursor cimport Cursor

cdef double NEVER
cdef long MOST_CANDIDATES

cdef class DictionaryCandidates(LexiconCandidates):
    cdef DictionaryEvidence evidence
    cdef dict places
    cdef long generation
    cpdef void prepare(self, Cursor cursor)
    cdef long _word_place(self, str word) except -1
    @cython.locals(best=long, least=double, number=long, label=long, cost=double, place=long)
    cdef long _copy_arcs(self, list arcs) except -1
