cimport cython
from lexicon.base cimport processor
from lexicon.text.tokenizer.learnt cimport characters, hashing
from lexicon.text.tokenizer.learnt.characters cimport Characters

cdef long PADDING, LONG_RUN, LINE_FEED, CARRIAGE_RETURN, ZERO_WIDTH_JOINER

@cython.final
cdef class Atoms:
    cdef Characters characters
    cdef str text
    cdef Py_UCS4[::1] codes
    cdef long stop
    cdef bint follows_joiners
    cdef int[::1] start, end, spaced, hash, shape, coarse, is_capital, is_small, kind
    @cython.locals(at=long, record=long)
    cpdef void read(self, str text)
    cdef inline long _record(self, long at) except -1
    @cython.locals(hashed=long, length=long, case=long, at=long, record=long)
    cdef inline long _add(self, long start, long first) except -1
    cdef bint _is_joined(self, long at, long record) except -1
    @cython.locals(at=long, code=long)
    cdef bint _is_wrapped(self, long atom) except -1
    cdef bint has_unspaced_script(self, long first, long stop) except -1
    @cython.locals(at=long, hashed=long)
    cdef long ending(self, long atom, long letters) except -1
    cdef long group(self, long atom) except -1
    cdef long punctuation_bit(self, long atom) except -1
    cdef long extended(self, long hashed, long atom) except -1
    cdef bint has_gaps(self, long first, long stop) except -1
    @cython.locals(begin=long)
    cdef str form(self, long first, long stop)
