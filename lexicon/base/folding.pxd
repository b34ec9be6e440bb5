cimport cython

cdef str _MARKS
cdef dict _ALIKE

@cython.locals(character=Py_UCS4)
cdef bint _has_mark(str word) except -1
cdef str _plain(str word)
cpdef list other_spellings(str word)
