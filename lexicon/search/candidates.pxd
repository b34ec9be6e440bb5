from lexicon.streams.cursor cimport Cursor

cdef class Candidates:
    cdef int[::1] labels
    cdef float[::1] costs
    cdef long begin, end
    cdef double horizon
    cdef readonly long length
    cdef readonly bint locally_normalised
    cpdef int read(self, Cursor cursor) except -1
    cdef int offer(self, long position) except -1
    cdef double normaliser(self, long state) except? -1
    @cython.locals(k=long)
    cpdef list at(self, long position)

cdef class Revised(Candidates):
    cdef Candidates source
    cpdef int read(self, Cursor cursor) except -1
    cdef int offer(self, long position) except -1
    cdef double normaliser(self, long state) except? -1
