cimport cython
from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.version3 cimport scanning
from lexicon.text.tokenizer.version3.scanning cimport CharacterSet

cdef long HASH_MASK, LONGEST_WORD, _IN_WORD, _IN_UNSPACED, _BEFORE_STOP, _BEFORE_SIGN
cdef CharacterSet _PLAIN_LETTERS, _UNSPACED_LETTERS, _PLAIN_SIGNS

@cython.final
cdef class SubstringScanner:
    cdef object verdicts
    cdef int[::1] places
    cdef long hash
    cdef unsigned char[::1] may_be_listed
    cdef set listed
    cdef str taken_initials
    @cython.locals(text=cython.Py_UCS4[::1], size=long, begin=long, end=long, word_end=long, is_word=bint)
    cpdef void mark(self, Boundaries boundaries)
    @cython.locals(hashed=long, at=long, letter=Py_UCS4)
    cdef inline long _read_word(self, Boundaries boundaries, long begin) except -1
    cdef inline bint _is_ordinary(self, str text, long begin, long end) except -1
    @cython.locals(at=long, word_end=long, last=long, has_letters=bint, skeleton=list)
    cdef void _mark_substring(self, Boundaries boundaries, long begin, long end)
    @cython.locals(at=long, is_negated=bint, is_clitic=bint, keeps_spelling=bint, initial=Py_UCS4)
    cdef void _add_word(self, list skeleton, str text, long begin, long end)
    @cython.locals(verdicts=list, verdict=int, place=long, at=long)
    cdef void _apply(self, Boundaries boundaries, str skeleton, long end)

cdef long _extended(long hashed, Py_UCS4 letter) noexcept
cdef bint _is_plain_letter(Py_UCS4 character) except -1
@cython.locals(before=Py_UCS4, character=Py_UCS4, at=long, is_unspaced=bint, has_unspaced=bint, has_dot_or_hyphen=bint)
cdef bint _has_skeleton(str text, long begin, long end) except -1
