cimport cython

cdef double LARGEST_COST
cdef long PAIR_WORDS, DENSE, DENSE_FROM_ONE_IN

@cython.final
cdef class Weights:
    cdef int[::1] first
    cdef int[:] part, begin, end
    cdef float[:] weight
    cdef float[::1] dense
    cdef readonly long parts
    @cython.locals(words=cython.int[::1])
    cdef int _read_spans(self, first_words, long features, long size) except -1
    @cython.locals(pair=long)
    cdef int _spread(self, long features) except -1
    @cython.locals(k=long)
    cpdef list of(self, long feature)
