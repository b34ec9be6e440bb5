cimport cython

@cython.final
cdef class WordRules:
    cdef frozenset abbreviations, openers
    cdef object clitics
    @cython.locals(start=long, end=long, at=long, verdicts=list)
    cpdef list verdicts(self, str substring)
    cdef list _stretches(self, str substring)
    @cython.locals(at=long, end=long, start=long, stop=long, stretches=list, kind=str)
    cdef list _plain_stretches(self, str text, long origin)
    cdef long _dotted_name_end(self, str text, long at) except -1
    cdef tuple _clitic(self, str text)

@cython.locals(end=long)
cdef tuple _next_token(str text, long at, frozenset abbreviations, long clitic)
@cython.locals(end=long, stop=long)
cdef long _abbreviation_end(str text, long at, frozenset abbreviations) except -1
cdef list _word_parts(str text, long start, long end)
