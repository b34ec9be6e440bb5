cimport cython

@cython.locals(line=str, row=list, kind=str, seen=dict)
cdef _read_vocabulary(bytes names)
@cython.locals(pairs=cython.int[::1], view=cython.short[::1], at=long)
cdef _read_weights(bytes body)
