cimport cython

@cython.locals(value=long)
cdef long mix(long left, long right) noexcept
cpdef long hash_text(str text) except -1
