cimport cython
from lexicon.base cimport processor
from lexicon.base.indexes cimport SpanIndex

cdef unsigned char LF

@cython.locals(text=cython.p_const_uchar, count=int)
cpdef long count_lines(bytes data) except -1

@cython.locals(text=cython.p_const_uchar, first=cython.uchar, second=cython.uchar, found=cython.uchar)
cpdef bint has_pair(bytes data, bytes pair) except -1

@cython.final
cdef class DistinctLines:
    cdef SpanIndex index
    cdef double[::1] counts
    @cython.locals(view=cython.int[::1])
    cpdef tuple number(self, bytes data)
    cpdef list totals(self)
