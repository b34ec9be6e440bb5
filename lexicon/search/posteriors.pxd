cimport cython
from lexicon.search.decoder cimport Decoder
from lexicon.search.lattice cimport Lattice
from lexicon.io.cursor cimport Cursor, Output
from lexicon.base.indexes cimport PairIndex

cdef double NEVER, NEGLIGIBLE

@cython.final
cdef class Posteriors:
    cdef Decoder decoder
    cdef readonly Lattice lattice
    cdef double[::1] confidences
    cpdef int compute(self) except -1
    @cython.locals(k=long, total=double, is_chosen=long)
    cpdef double confidence(self, long position) except? -1
    @cython.locals(edge=long)
    cpdef dict distribution(self, long position)
    cpdef int annotate(self, Cursor cursor, Output output) except -1

@cython.final
cdef class PairSums:
    cdef PairIndex index
    cdef double[::1] sums
    cdef int add(self, long left, long right, double amount) except -1

@cython.final
cdef class ExpectedCounts:
    cdef long end
    cdef readonly PairSums emissions, transitions
    @cython.locals(edge=long, word=long)
    cpdef int add(self, Lattice lattice, list words) except -1
