cimport cython
from lexicon.text.tokenizer.boundaries cimport Boundaries

cdef long REMEMBERED, UNASKED, OUTSIDE, INSIDE
cdef bytes _IS_ASCII_MARK

@cython.final
cdef class CharacterSet:
    cdef object pattern
    cdef unsigned char[::1] answers
    @cython.locals(code=long)
    cpdef bint has(self, Py_UCS4 character) except -1
    cpdef bint has_at(self, str text, long at) except -1
    cpdef long skip(self, str text, long at, long most) except -1
    @cython.locals(character=Py_UCS4)
    cpdef bint has_any_past_ascii(self, str text) except -1

cdef CharacterSet TERMINATORS, WORD_CHARACTERS

@cython.locals(text=cython.Py_UCS4[::1], at=long, character=Py_UCS4, is_ascii_mark=cython.p_const_uchar)
cpdef list punctuation(Boundaries boundaries)
cpdef Py_UCS4 character_at(str text, long at) noexcept
cpdef long skip_spaces(str text, long at) noexcept
