cimport cython

@cython.locals(value=double)
cdef void _add(dict total, dict part, double weight)
@cython.locals(mixed=dict, least=double, total=double)
cdef dict _smoothed(dict counts, dict parent, reach)
