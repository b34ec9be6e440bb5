cimport cython

@cython.final
@cython.no_gc
cdef class Token:
    cdef readonly str form
    cdef readonly long long start, end
    cdef public bint space_after
    cdef public tuple words

@cython.locals(token=Token)
cpdef Token new_token(str form, long long start, long long end, bint space_after)

@cython.locals(token=Token, forms=list, starts=list, ends=list)
cpdef tuple word_columns(list sentence)
