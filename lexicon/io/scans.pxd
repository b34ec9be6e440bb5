cimport cython
from lexicon.base cimport processor

cdef unsigned char LF

@cython.locals(text=cython.p_const_uchar, count=long, in_block=cython.uchar, begin=long, at=long)
cpdef long count_lines(bytes data) except -1

@cython.locals(text=cython.p_const_uchar, first=cython.uchar, second=cython.uchar, found=cython.uchar)
cpdef bint has_pair(bytes data, bytes pair) except -1

@cython.locals(at=long, end=long)
cpdef bint has_utf8_lines(bytes data) except -1
