cimport cython

@cython.locals(at=long, character=Py_UCS4)
cpdef list punctuation(str text, str ascii_marks)
@cython.locals(at=long, start=long, character=Py_UCS4, last=Py_UCS4)
cpdef list short_substrings(str text, long longest)
