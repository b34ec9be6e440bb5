cimport cython
from lexicon.hmm.emissions cimport classes
from lexicon.hmm.emissions.mixing cimport Distributions, Mix

cdef long LONGEST_SUFFIX
cdef double PARENT_WEIGHT, COMPANION_SHARE, SPELLING_SHARE

@cython.final
cdef class Guesser:
    cdef bint favours_names
    cdef double least_share, least_known
    cdef long most_labels, rare
    cdef tuple guess_weights
    cdef dict words, tag_of, tags
    cdef readonly dict guesses
    cdef readonly list tag_names
    cdef list stand_ins, companions
    cdef Distributions stored
    cdef Mix counts, mixed
    @cython.locals(total=double, count=double)
    cdef long _shares(self, dict counts) except -1
    @cython.locals(shares=long)
    cdef dict _rare_words(self, dict seen)
    cdef void _count(self, distributions)
    cdef long _smoothed(self, long parent, double weight) except -1
    @cython.locals(word=str, longer=dict, member=tuple)
    cdef void _learn_suffixes(self, str kind, str suffix, list members, long parent)
    @cython.locals(counts=dict, at=long, rest=long)
    cdef list _learn_companions(self)
    @cython.locals(number=long, at=long)
    cpdef dict guess(self, str symbol, list names)
    @cython.locals(shares=long, at=long)
    cdef void _mix_guess(self, str word, str kind)
    @cython.locals(counts=dict, own=dict, stand_ins=list, total=double, least=double, scale=double, count=double, weight=double)
    cpdef dict smoothed_counts(self, str word)

@cython.locals(guesser=Guesser, totals=dict, symbols=dict, row=dict, stand_ins=list)
@cython.locals(number=long, at=long, total=double)
cpdef dict guessing_table(dict words, dict dropped, reach)
