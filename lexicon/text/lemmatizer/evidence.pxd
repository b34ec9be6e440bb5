cimport cython

cdef long CONTEXT, TAIL, LONG_WORD
cdef double LETTER_PRIOR, UNCHANGED_PRIOR, ANY_LETTER
cdef str START, END

@cython.locals(length=long)
cdef list _contexts(str text, long at)
@cython.locals(length=long)
cdef list _edges(str word)
