cimport cython
from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.version3 cimport scanning

cdef long LONGEST_MARKER
cdef str _BULLETS

@cython.locals(at=long, start=long)
cpdef list find_markers(str text, list places)
@cython.locals(mark=Py_UCS4, start=long, letters=long, is_roman=bint)
cdef long _marker_start(str text, long at) except -2
cdef bint _is_first_on_line(str text, long at) except -1
cpdef void mark_lists(Boundaries boundaries, list places)
