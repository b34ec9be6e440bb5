cimport cython

@cython.locals(word=str, mark=str, small=str)
cpdef list split_chunk(str chunk, abbreviations)
@cython.locals(at=long, end=long, token=str)
cdef list _split(str chunk, abbreviations)
cdef long _token_end(str chunk, long at) except -1
cdef bint _has_lone_stop(str chunk, long at) except -1
@cython.locals(end=long, stop=long)
cdef long _abbreviation_end(str chunk, long at, abbreviations) except -1
@cython.locals(plain=str)
cdef list _without_clitics(str word)
