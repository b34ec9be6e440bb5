cimport cython

@cython.final
cdef class WordRules:
    cdef object abbreviations, clitics, openers, verdicts
    @cython.locals(text=str, is_plain=bint, word_end=long, rule=long, at=long, begin=long, size=long)
    cpdef void mark(self, boundaries)
    cdef long _before_mark(self, str text, long begin, long end) except -1

@cython.locals(end=long)
cdef tuple _next_token(str text, long at, frozenset abbreviations, long clitic)
@cython.locals(end=long, stop=long)
cdef long _abbreviation_end(str text, long at, frozenset abbreviations) except -1
