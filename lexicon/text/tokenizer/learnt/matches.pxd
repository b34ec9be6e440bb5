cimport cython
from lexicon.base.indexes cimport PairIndex
from lexicon.text.tokenizer.learnt cimport atoms as atom_table
from lexicon.text.tokenizer.learnt.atoms cimport Atoms

cdef long LONGEST

@cython.final
cdef class Matches:
    cdef Atoms atoms
    cdef PairIndex index, joinable
    cdef int[::1] classes, whole, entry, ends, begins, spans, ending_class, beginning_class
    @cython.locals(hashed=long, atom=long)
    cdef long _add(self, str form) except -1
    cdef bint may_join(self, long atom) except -1
    cdef long class_of(self, long hashed, long length) except -2
    @cython.locals(hashed=long, first=long, last=long, token_class=long)
    cdef int find(self) except -1
    cdef inline int _note(self, long first, long last, long token_class) except -1
