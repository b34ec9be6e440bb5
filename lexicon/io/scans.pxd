cimport cython
from lexicon.base cimport processor

cdef unsigned char LF

cpdef long count_lines(bytes data) except -1
cpdef bint has_pair(bytes data, bytes pair) except -1

@cython.locals(at=long, end=long)
cpdef bint has_utf8_lines(bytes data) except -1
