cimport cython
from lexicon.text.tokenizer.learnt cimport hashing

cdef long SHORTEST_STEM, WELL_KNOWN, ASCII

@cython.final
cdef class Analysis:
    cdef readonly str form, stem_word, stem_tag
    cdef readonly tuple words
    cdef readonly object rule
    cdef readonly long rule_hash, count_in_training, total

cpdef bint is_always_whole(dict seen) except -1

@cython.final
cdef class Multiwords:
    cdef object vocabulary
    cdef dict rules
    cdef long longest_prefix, longest_suffix
    cdef set divided
    cdef unsigned char[::1] first_pairs, last_pairs
    @cython.locals(form=str)
    cdef bint may_divide(self, str token) except -1
    @cython.locals(form=str, seen=dict, found=dict, total=long, analysis=Analysis)
    cpdef list analyses(self, str token)
    @cython.locals(group=dict, room=long, begin=long, end=long)
    cpdef dict by_rule(self, str form)

cpdef tuple spelled(tuple words, str token)
