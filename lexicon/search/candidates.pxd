cimport cython
from lexicon.base cimport processor
from lexicon.io.cursor cimport Cursor

cdef double NEVER

cdef struct candidate:
    int label
    float cost, handicap

# Every method is cpdef, so that a Python subclass overrides it for compiled callers too.
cdef class Candidates:
    cdef candidate[::1] items
    cdef long begin, end
    cdef bint is_laid_out
    cdef int[::1] row_begin, row_end
    cdef double horizon
    cdef readonly long label_count
    cdef public long length
    cdef public bint locally_normalised, is_revised
    @cython.locals(items=candidate[::1])
    cpdef void reserve(self, long count)
    cpdef void read(self, Cursor cursor)
    cpdef void prepare(self, Cursor cursor)
    cpdef offer(self, long position)
    cpdef void stage(self, long position)
    cpdef double normaliser(self, long state) except? -1

cdef class StagedCandidates(Candidates):
    cpdef void stage(self, long position)
    @cython.locals(k=long)
    cpdef offer(self, long position)

cdef class Revised(Candidates):
    cdef readonly Candidates source
    cpdef void read(self, Cursor cursor)
    cpdef offer(self, long position)
    cpdef double normaliser(self, long state) except? -1
