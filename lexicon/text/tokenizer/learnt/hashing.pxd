cimport cython

@cython.locals(value=long)
cdef long mix(long left, long right) noexcept
