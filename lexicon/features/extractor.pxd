cimport cython
from lexicon.features.pruning_pass cimport PruningPass
from lexicon.io.cursor cimport Cursor
from lexicon.base cimport processor
from lexicon.base.indexes cimport SpanIndex
from lexicon.features.space cimport FeatureSpace

cdef long MOST_TYPES, START_VALUE, END_VALUE, CONTINUATION

cdef struct atom_source:
    int offset, column, place, has_edge

@cython.final
cdef class Extractor:
    cdef FeatureSpace space
    cdef readonly PruningPass pruning_pass
    cdef object fold
    cdef long column, columns, tag_column, guess_column, guesses, stride, generation, types, length, begin, end
    cdef int[::1] first_atom, guess_values, cells, values, affix
    cdef atom_source[::1] atoms
    cdef unsigned long long[::1] keys
    cdef bint is_full
    cdef list functions, caches
    @cython.locals(cache=SpanIndex, number=long, row=long, value=long)
    cdef int read(self, Cursor cursor) except -1
    @cython.locals(text=str, small=str, data=bytes, place=long)
    cdef long _new_type(self, str field, long column) except -1
    @cython.locals(at=long, step=long)
    cdef bint _locate_affix(self, bytes data, long affix) except -1
    cdef inline long _value(self, long number, long position) noexcept
    @cython.locals(atom=long)
    cdef processor.UInt64 key(self, long template, long position) noexcept
    @cython.locals(atom=long, node=long)
    cdef long feature(self, long template, long position) except -2
    @cython.locals(view=cython.int[::1])
    cpdef features(self, Cursor cursor, list tags)
