cimport cython
from lexicon.base.indexes cimport PairIndex
from lexicon.text.tokenizer.learnt cimport atoms as atomic
from lexicon.text.tokenizer.learnt.atoms cimport Atoms

cdef long LONGEST

@cython.final
cdef class Matches:
    cdef Atoms atoms
    cdef PairIndex index, joinable
    cdef int[::1] sorts, whole, ends, begins, spans, ending_sort, beginning_sort
    @cython.locals(digest=long, atom=long)
    cdef long _add(self, str form) except -1
    cdef bint may_join(self, long atom) except -1
    cdef long sort_of(self, long digest, long length) except -2
    @cython.locals(digest=long, first=long, last=long)
    cdef int find(self) except -1
    cdef int _note(self, long first, long last, long sort) except -1
