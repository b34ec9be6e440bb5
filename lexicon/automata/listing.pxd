cimport cython
from libc cimport math
from lexicon.base cimport processor

cdef double UNITS, SMALLEST, LARGEST, NEARLY
cdef unsigned char ZERO, SPACE

@cython.final
cdef class Listing:
    cdef bytearray buffer
    cdef long digits, size
    cpdef int add_arc(self, long source, long target, long word, long label, double cost) except -1
    @cython.locals(p=double)
    cpdef int add_loops(self, long word, dict probabilities, dict labels) except -1
    @cython.locals(digits=long, at=long)
    cdef int _write_number(self, long long number) except -1
    cdef int _write_cost(self, double cost) except -1
    cdef inline int _write(self, bytes data) except -1
    cdef inline int _reserve(self, long size) except -1
