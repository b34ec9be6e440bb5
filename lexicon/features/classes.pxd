cimport cython

cdef long TAB, LF

@cython.final
cdef class WordClasses:
    cdef readonly bytes data
    cdef str last_word
    cdef list last_classes
    cpdef str of(self, str word, long table)
    @cython.locals(data=bytes, low=long, high=long, begin=long, end=long, order=long)
    cdef list _row(self, bytes word)
    @cython.locals(at=long)
    cdef long _compare(self, bytes word, long begin) except? -1
