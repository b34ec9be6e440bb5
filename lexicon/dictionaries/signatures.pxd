cimport cython
from lexicon.dictionaries.analyses cimport Dictionaries

@cython.final
cdef class Signatures:
    cdef readonly Dictionaries dictionaries
    cdef readonly list readings
    cdef dict numbers
    @cython.locals(found=list, groups=list, numbers=dict)
    cpdef tuple of(self, str word, str kind)
    cpdef long size(self, long tags) except -1
    cdef bint has_tags(self, tuple groups) except -1
    cdef _number(self, tuple reading)
