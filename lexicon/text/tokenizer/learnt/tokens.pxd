cimport cython
from lexicon.text.tokenizer.learnt cimport atoms as atom_table
from lexicon.text.tokenizer.learnt cimport hashing
from lexicon.text.tokenizer.learnt.atoms cimport Atoms
from lexicon.text.tokenizer.learnt.matches cimport Matches

cdef long ENDING, CASING_MASK

cpdef long class_number(long tag, long casing) noexcept

@cython.final
cdef class Tokens:
    cdef Atoms atoms
    cdef Matches matches
    cdef long stop
    cdef int[::1] first, hash, entry, classes, is_whole, shape, coarse, punctuation, spaced
    cdef int clear(self) except -1
    cdef int begin(self, long atom) except -1
    cdef int extend(self, long atom) except -1
    @cython.locals(token=long, entry=long, length=long)
    cdef int close(self) except -1
    cdef long ending(self, long token) except -1
