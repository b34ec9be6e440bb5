cimport cython

cdef long SPACE, LETTER, DIGIT, MARK, OTHER, CASELESS, SMALL, CAPITAL, BASE, MASK

@cython.final
cdef class Characters:
    cdef frozenset unspaced_scripts
    cdef long count
    cdef int[::1] record_of
    cdef int[::1] kind, case, group, stands_alone, hash, power
    cdef long record(self, Py_UCS4 character) except -1
    @cython.locals(hashed=long, power=long)
    cdef long _describe(self, str character) except -1
