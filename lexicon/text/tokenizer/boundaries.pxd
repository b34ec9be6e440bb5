cimport cython
from lexicon.base cimport processor

cdef long _SPLITS

@cython.final
cdef class Boundaries:
    cdef readonly str text
    cdef Py_UCS4[::1] characters
    cdef readonly int[::1] tokens, sentences
    @cython.locals(at=long)
    cpdef void read(self, str text)
    cpdef bint joins(self, long at) except -1
    @cython.locals(at=long)
    cpdef void join(self, long start, long end, int inside)
    @cython.locals(at=long)
    cpdef void fill_sentences(self, long start, long end, int rule)
