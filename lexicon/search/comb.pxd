cimport cython
from lexicon.base cimport processor

cdef long LOOK_BACK

@cython.final
cdef class Comb:
    cdef int[::1] first, keys
    cdef readonly int[::1] column, offset
    cdef readonly long size
    cdef long key_count
    cdef unsigned long long[::1] taken
    @cython.locals(view=cython.int[::1], at=long)
    cdef int _number_columns(self) except -1
    @cython.locals(bits=long, offset=long, row=long)
    cdef int _place_rows(self) except -1
    @cython.locals(clashes=cython.ulonglong, at=long)
    cdef long _first_fit(self, long row, long offset) except -1
    @cython.locals(bit=cython.ulonglong, at=long)
    cdef int _take(self, long row, long offset) except -1
