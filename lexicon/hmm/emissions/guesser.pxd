cimport cython
from lexicon.hmm.emissions cimport classes

cdef long LONGEST_SUFFIX
cdef double PARENT_WEIGHT, GUESS_WEIGHT, COMPANION_SHARE, SPELLING_SHARE

@cython.locals(value=double, held=double)
cdef void _add(dict total, dict part, double weight)
@cython.locals(mixed=dict, kept=dict, least=double, total=double, value=double, p=double)
cdef dict _smoothed(dict counts, dict parent, reach)

@cython.final
cdef class Guesser:
    cdef object reach
    cdef readonly dict words, tag_of, stand_ins, tags, guesses, companions
    @cython.locals(total=double, count=double)
    cdef dict _shares(self, dict counts)
    @cython.locals(word=str, longer=dict, counts=dict, divides=bint)
    cdef void _learn_suffixes(self, str kind, str suffix, list members, dict parent)
    @cython.locals(counts=dict, guess=dict, own=dict, mixed=dict, total=double, least=double, scale=double)
    @cython.locals(share=double, p=double, count=double)
    cpdef dict smoothed_counts(self, str word)

@cython.locals(guesser=Guesser, totals=dict, symbols=dict, label_of=dict, guess=dict, row=dict)
cpdef dict guessing_table(dict words, dict dropped, reach)
