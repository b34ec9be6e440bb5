cimport cython

@cython.locals(pattern=str, replacement=str, count=str)
cdef str _fault(list row, long width, bint is_rule)
