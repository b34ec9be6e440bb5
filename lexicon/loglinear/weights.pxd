cimport cython
from lexicon.base cimport processor

cdef double LARGEST_COST
cdef long PAIR_WORDS, DENSE, DENSE_FROM_ONE_IN, DENSE_FROM, AHEAD

cdef struct weight_row:
    processor.UInt64 key
    int begin, end

@cython.final
cdef class Weights:
    cdef int[::1] first
    cdef int[:] part
    cdef weight_row[::1] rows
    cdef long shift
    cdef float[:] weight
    cdef float[::1] dense
    cdef readonly long parts
    @cython.locals(words=cython.int[::1])
    cdef int _read_spans(self, first_words, long features, long size) except -1
    @cython.locals(pair=long, size=long, bits=long)
    cdef int _spread(self, unsigned long long[::1] keys) except -1
    cdef inline bint _is_dense(self, long feature) noexcept
    @cython.locals(place=long, empty=long, slot=long)
    cdef inline int _add_row(self, processor.UInt64 key, long begin, long end) except -1
    @cython.locals(k=long)
    cpdef list of(self, long feature)
