cimport cython
from lexicon.dictionaries.analyses cimport Dictionaries

cdef double LEAST_VOTE

@cython.final
cdef class Candidacy:
    cdef readonly list traits
    cdef readonly dict tags
    cdef list analyses
    cdef void describe_analyses(self)

cdef str _cleaned(str lemma, str word)

@cython.final
cdef class LemmaChooser:
    cdef readonly Dictionaries dictionaries
    cdef dict weights
    @cython.locals(candidates=dict, candidacy=Candidacy, row=dict, score=double, best_score=double)
    cpdef str choose(self, str word, tuple tag, rules)
    @cython.locals(found=dict, votes=dict, known=dict, candidacy=Candidacy, lemma=str, small=str, vote=double)
    cpdef dict candidates(self, str word, tuple tag, rules)
    cdef list _lemmas_in(self, str word, str lemma, str rest)
    @cython.locals(lemma=str, vote=double, lemmas=dict)
    cdef void _add_real_words(self, dict found, str word, dict votes, set listing, set lemmatizing)
