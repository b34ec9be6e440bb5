cimport cython
from lexicon.base cimport processor
from lexicon.io.cursor cimport Output

cdef unsigned char TAB, LF, SPACE, HASH, ZERO, NINE

@cython.final
cdef class _Line:
    cdef bytes data
    cdef int[::1] starts
    cdef long width, form, id, begin, stop, count
    @cython.locals(text=cython.p_const_uchar, end=long, tabs=long)
    cdef bint advance(self) except -1
    @cython.locals(at=long)
    cdef bint is_word(self) except -1
    cdef bint gives_no_row(self) except -1

@cython.locals(wanted=cython.int[::1], view=cython.longlong[::1], line=_Line, output=Output, count=long, k=long)
@cython.locals(number=cython.longlong)
cpdef tuple word_rows(bytes data, long long first_line, names, columns)
@cython.locals(runs=cython.int[::1], starts=cython.int[::1], line=_Line, output=Output, is_whole=bint)
@cython.locals(parts=long, before=long, after=long, run=long, count=long, part=long, copied=long, column=long)
cpdef bytes filled(bytes data, bytes rows, bytes tagged, names, columns)
