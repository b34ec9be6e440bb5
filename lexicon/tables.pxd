cimport cython

@cython.final
cdef class PairIndex:
    cdef readonly long size
    cdef long shift, mask
    cdef int[::1] cells
    cdef void _allocate(self, long bits)
    cdef inline long _cell(self, long left, long right) noexcept
    cdef inline void _store(self, long cell, long left, long right, long number) noexcept
    cdef void _grow(self)
    cpdef long find(self, long left, long right) noexcept
    cpdef long add(self, long left, long right) except -1

@cython.final
cdef class TokenCache:
    cdef readonly long size
    cdef long mask, used, digest, vacant
    cdef int[::1] cells
    cdef unsigned char[::1] text
    cpdef void clear(self)
    @cython.locals(digest=long, at=long)
    cdef long get(self, bytes data, long begin, long end) except -2
    cdef void put(self, bytes data, long begin, long end, long value)
