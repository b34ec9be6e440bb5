cimport cython

@cython.final
cdef class Distributions:
    cdef long count
    cdef int[::1] first, tag
    cdef double[::1] share
    cdef long start(self) except -1
    cdef int append(self, long tag, double share) except -1
    @cython.locals(at=long)
    cdef double share_of(self, long number, long tag) except -1
    @cython.locals(at=long, best=long)
    cdef long likeliest(self, long number) except -1

@cython.final
cdef class Mix:
    cdef Distributions stored
    cdef long size
    cdef int[::1] listed, is_listed
    cdef double[::1] weight
    cdef int clear(self) except -1
    cdef inline int add(self, long tag, double weight) except -1
    @cython.locals(at=long)
    cdef int add_stored(self, long number, double weight) except -1
    cdef int add_mix(self, Mix other) except -1
    cdef long store(self) except -1
    @cython.locals(k=long, least=double, total=double)
    cdef long store_likely(self, double least_share, long most) except -1
