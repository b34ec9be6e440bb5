cimport cython
from lexicon.loglinear.guide cimport Guide
from lexicon.streams.cursor cimport Cursor
from lexicon.base.indexes cimport PairIndex, SpanIndex

cdef long MOST_TYPES, START_VALUE, END_VALUE

@cython.final
cdef class FeatureSpace:
    cdef readonly list templates, values
    cdef readonly object knowledge
    cdef readonly long roots
    cdef SpanIndex numbers
    cdef readonly PairIndex trie
    cdef public bint growing
    cpdef long value(self, str text) except -2
    cpdef long child(self, long node, long value) except -2
    @cython.locals(parent=cython.int[:], value=cython.int[:], node=long)
    cpdef void restore(self, list values, pairs)
    cpdef long size(self) except -1

@cython.final
cdef class Extractor:
    cdef FeatureSpace space
    cdef readonly Guide guide
    cdef object fold
    cdef long column, columns, tag_column, guess_column, guesses, stride, generation, types, length
    cdef int[::1] first_atom, guess_values, cells, values
    cdef int[:] atom_offset, atom_column, atom_place, atom_has_edge
    cdef bint is_full
    cdef list functions, caches
    @cython.locals(cache=SpanIndex, number=long, row=long, value=long)
    cdef int read(self, Cursor cursor) except -1
    @cython.locals(text=str)
    cdef long _new_type(self, str field, long column) except -1
    @cython.locals(atom=long, value=long, node=long)
    cdef long feature(self, long template, long position) except -2
    @cython.locals(view=cython.int[::1])
    cpdef features(self, Cursor cursor, list tags)
