cimport cython
from lexicon.base cimport processor
from lexicon.base.indexes cimport SpanIndex

cdef unsigned char LF

@cython.final
cdef class DistinctLines:
    cdef SpanIndex index
    cdef double[::1] counts
    @cython.locals(view=cython.int[::1])
    cpdef tuple number(self, bytes data)
    cpdef list totals(self)
