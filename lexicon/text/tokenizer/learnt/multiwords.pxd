cimport cython
from lexicon.text.tokenizer.learnt cimport hashing
from lexicon.text.tokenizer.learnt.atoms cimport Atoms

cdef long SHORTEST_STEM, WELL_KNOWN, ASCII, HASHES

@cython.final
cdef class Analysis:
    cdef readonly str form, stem_word, stem_tag
    cdef readonly tuple words
    cdef readonly object rule
    cdef readonly long rule_hash, count_in_training, total

cdef long _small(Py_UCS4 character) noexcept
cdef long _extended(long hashed, long code) noexcept
cpdef bint is_always_whole(dict seen) except -1

@cython.final
cdef class Multiwords:
    cdef object vocabulary
    cdef dict rules
    cdef long longest_prefix, longest_suffix
    cdef bint any_were_seen
    cdef unsigned char[::1] was_divided, first_pairs, last_pairs
    @cython.locals(hashed=long, at=long)
    cdef bint may_divide(self, Atoms atoms, long start, long end) except -1
    @cython.locals(form=str, seen=dict, found=dict, total=long, analysis=Analysis)
    cpdef list analyses(self, str token)
    @cython.locals(group=dict, room=long, begin=long, end=long)
    cpdef dict by_rule(self, str form)

cpdef tuple spelled(tuple words, str token)
