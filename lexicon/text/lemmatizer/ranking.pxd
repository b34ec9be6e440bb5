cimport cython
from libc cimport math
from lexicon.text.lemmatizer cimport casing, edits
from lexicon.text.lemmatizer.evidence cimport LetterModel, UnchangedWords
from lexicon.text.lemmatizer.voting cimport Votes

cdef double UNCHANGED_WEIGHT, LEAST_PROBABILITY
cdef long SHORTEST_KNOWN, SHORTEST_ELSEWHERE, LONGEST_ACRONYM

@cython.final
cdef class LemmaRanker:
    cdef list words
    cdef double confidence
    cdef dict lemmas, letter_models
    cdef bint edits_often
    cdef Votes undoubled, credible
    cdef set common_lemmas, endings, classes_with_acronyms
    cdef UnchangedWords unchanged, unchanged_names
    @cython.locals(row=list, word=str, lemma=str, known=dict, small=str)
    cdef void _prepare(self)
    cdef bint is_acronym(self, str word, str word_class) except -1
    @cython.locals(place=long, best=long, lemma=str, doubted=double, weight=double)
    cdef str choose(self, str word, str word_class, dict known, Votes votes, bint is_name)
    @cython.locals(place=long, lemma=str, is_doubled=bint)
    cdef void _undouble(self, str word, Votes votes, dict known)
    cdef bint _is_credible(self, str word, str lemma, dict known, bint is_supported) except -1
    cdef double _familiarity(self, str lemma, dict known) except -1
    @cython.locals(letters=LetterModel, shared=long, place=long, all_votes=double, all_weight=double, lemma=str)
    cdef void _reweight(self, Votes votes, str word_class)
