cimport cython

@cython.locals(word=str, mark=str, small=str)
cpdef list split_substring(str substring, abbreviations)
@cython.locals(at=long, end=long, token=str)
cdef list _split(str substring, abbreviations)
cdef long _token_end(str substring, long at) except -1
cdef bint _has_lone_stop(str substring, long at) except -1
@cython.locals(end=long, stop=long)
cdef long _abbreviation_end(str substring, long at, abbreviations) except -1
@cython.locals(plain=str)
cdef list _without_clitics(str word)
