cimport cython
from lexicon.text.tokenizer.learnt cimport atoms as atomic
from lexicon.text.tokenizer.learnt.atoms cimport Atoms
from lexicon.text.tokenizer.learnt.classifier cimport Judge
from lexicon.text.tokenizer.learnt.matches cimport Matches

cdef long MANY, ENDING, SPACED_KINDS, NO_OPINION, JOINS, DIVIDES, CASING_BITS

cpdef long sort_number(long tag, long casing) noexcept

@cython.final
cdef class Tokens:
    cdef Atoms atoms
    cdef Matches matches
    cdef long stop
    cdef int[::1] by_rules, first, digest, sort, is_whole, shape, coarse, signs, spaced
    cdef int clear(self) except -1
    cdef int begin(self, long atom) except -1
    cdef int extend(self, long atom) except -1
    cdef int close(self) except -1
    cdef long ending(self, long token) except -1

@cython.locals(left=long, kind=long, before=long, after=long, shape_before=long, shape_after=long)
cdef int gap_cues(Judge judge, Tokens tokens, long right) except -1
@cython.locals(token=long, length=long, sort=long, longer=long, ahead=long, atom=long)
cdef int _growing_token_cues(Judge judge, Tokens tokens, long right, long kind, long coarse) except -1
@cython.locals(ends=long, begins=long, spans=long)
cdef int _known_token_cues(Judge judge, Matches matches, long right, long kind, long coarse) except -1
@cython.locals(following=long, gap=long, length=long, capital=long, closing=long, is_simple=bint)
cdef int ending_cues(Judge judge, Tokens tokens, long last, long opening) except -1
cdef int multiword_cues(Judge judge, Tokens tokens, long token, long rule) except -1
