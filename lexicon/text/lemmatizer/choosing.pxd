cimport cython
from lexicon.dictionaries.analyses cimport Dictionaries

cdef double LEAST_VOTE

@cython.final
cdef class CandidateFeatures:
    cdef readonly list traits
    cdef readonly dict tags
    cdef readonly list analyses
    cpdef bint fits(self, dict mismatches) except -1
    cdef void describe_analyses(self)

cdef bint _is_plausible(str word, str lemma, double vote, bint is_supported) except -1
cpdef str cleaned_lemma(str lemma, str word)

@cython.final
cdef class LemmaChooser:
    cdef readonly Dictionaries dictionaries
    cdef dict weights, placeholders
    @cython.locals(candidates=dict, features=CandidateFeatures, row=dict, score=double, best_score=double)
    cpdef str choose(self, str word, tuple tag, rules)
    @cython.locals(found=dict, votes=dict, known=dict, features=CandidateFeatures, lemma=str, small=str, vote=double)
    cpdef dict candidates(self, str word, tuple tag, rules)
    cdef list _lemmas_in(self, str word, str lemma, str rest)
    @cython.locals(lemma=str, lemmas=dict)
    cdef void _add_real_words(self, dict found, str word, list others, set listing, set lemmatizing)
