cimport cython
from lexicon.text.lemmatizer cimport edits

cdef double SHORTER_WEIGHT, NEGLIGIBLE, LETTER_WEIGHT

@cython.final
cdef class Lemmatizer:
    cdef readonly tuple fields
    cdef dict own, rows, lemmas, edits, changes
    cdef set all_lemmas
    cdef object ranker, chooser
    cdef bint is_first_format, has_upos
    cdef double confidence
    cdef dict quotes
    cdef dict longest_endings
    cdef void _add_rule(self, tuple tag, str pattern, str replacement, long count)
    cpdef str lemma(self, str word, tuple tag)
    cdef str _own_lemma(self, list spellings, tuple tag)
    @cython.locals(row=list)
    cdef str _seen_lemma(self, list spellings, tuple tag)
    @cython.locals(known=dict, small=str, score=double, total=double)
    cpdef tuple by_rules(self, str word, tuple tag, bint is_careful)
    cdef str _change(self, tuple tag, str case)
    @cython.locals(known=dict)
    cdef str _guess(self, str word, str small, tuple tag)
    @cython.locals(score=double, best_score=double)
    cdef str _best(self, str word, dict scores, dict known)
    @cython.locals(by_ending=dict, rules=list, start=long, share=double, total=double, weight=double)
    cdef void _vote(self, str word, tuple tag, dict scores, set supported)
