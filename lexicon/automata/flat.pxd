cimport cython

cdef double NEVER, LARGEST_COST

@cython.final
cdef class FlatFst:
    cdef readonly bytes data
    cdef readonly str name
    cdef readonly dict input_symbols, output_symbols
    cdef readonly long start, states
    cdef long at
    cdef int[::1] fields, offsets
    cdef float[::1] weights
    cdef long _skip(self, long size) except -1
    @cython.locals(value=long)
    cdef long _integer(self, long size) except -2
    cdef str _text(self)
    cdef dict _symbols(self)
    @cython.locals(at=long, end=long, arc=long)
    cdef void _read_states(self)
    cdef inline int _check_weight(self, long at) except -1
    cpdef double final(self, long state)
    @cython.locals(arc=long)
    cpdef list arcs(self, long state)
