cimport cython
from lexicon.base cimport processor
from lexicon.base.indexes cimport PairIndex, SpanIndex

@cython.final
cdef class FeatureSpace:
    cdef readonly list templates, values
    cdef readonly object word_data
    cdef readonly long roots
    cdef SpanIndex numbers
    cdef readonly PairIndex trie
    cdef int[::1] saved
    cdef public bint growing
    cpdef long value(self, str text) except -2
    cdef long span_value(self, bytes data, long begin, long end) except -2
    cpdef long child(self, long node, long value) except -2
    @cython.locals(parent=cython.int[:], value=cython.int[:], view=cython.ulonglong[::1], node=long)
    cpdef restore(self, list values, pairs)
    @cython.locals(at=long)
    cpdef void link(self)
    cpdef long size(self) except -1
