cimport cython

@cython.locals(text=str, at=long, done=long, following=long)
cpdef mark_sentences(boundaries)
@cython.locals(following=long)
cdef long _after_plain_end(boundaries, str text, long at) except -1
cdef long _skip_spaces(str text, long at) except -1
