cimport cython

@cython.locals(shared=long)
cpdef long shared_prefix(str one, str other) except -1
@cython.locals(prefix=str, suffix=str, begin=long, end=long, inner=long)
cpdef str apply_edit(list pattern, list replacement, str word)
