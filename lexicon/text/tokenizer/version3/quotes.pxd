cimport cython
from lexicon.text.tokenizer.version3 cimport scanning
from lexicon.text.tokenizer.version3.scanning cimport CharacterSet

cdef CharacterSet _QUOTES_AND_BRACKETS, _AFTER_QUOTE
cdef dict _CLOSERS
cdef long DEEPEST

@cython.final
@cython.no_gc
cdef class Marks:
    cdef readonly set opening, closing, unsure
    cdef readonly list pairs, unclosed
    @cython.locals(partner=long, place=long, start=long, is_bracket=bint, unclosed=list)
    cdef void _add(self, str text, long at)
    @cython.locals(mark=Py_UCS4, before=Py_UCS4, touches_left=bint, touches_right=bint, kind=str)
    cdef bint _opens(self, str text, long at, bint has_partner) except -1

@cython.locals(at=long, marks=Marks)
cpdef Marks find_marks(str text, list places)
@cython.locals(before=Py_UCS4)
cdef bint _is_mark(str text, long at) except -1
@cython.locals(character=Py_UCS4)
cdef bint _ends_quote(str text, long at) except -1
cdef bint _closes(str opener, str mark) except -1
