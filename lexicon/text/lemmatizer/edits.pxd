cimport cython

@cython.locals(begin=long, end=long, inner=long)
cpdef str apply_edit(list pattern, list replacement, str word)
