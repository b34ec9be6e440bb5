cimport cython
from lexicon.base.indexes cimport PairIndex
from lexicon.text.lemmatizer cimport edits

cdef double SHORTER_WEIGHT, NEGLIGIBLE, LETTER_WEIGHT
cdef long LONG_ENDING, NOT_A_SUFFIX

@cython.final
cdef class Rule:
    cdef list pattern, replacement
    cdef str ending, added
    cdef double weight
    cdef bint is_supported
    cdef long edit, cut
    cdef bint fits(self, str word) except -1
    cdef str applied(self, str word)

@cython.final
cdef class Votes:
    cdef list lemmas
    cdef double[::1] score
    cdef int[::1] is_supported, edit
    cdef int clear(self) except -1
    @cython.locals(place=long)
    cdef long add(self, str lemma, double score, bint is_supported) except -1
    @cython.locals(place=long)
    cdef void add_rule(self, Rule rule, str word, double score)
    @cython.locals(total=double, place=long)
    cdef double total(self) except? -1

@cython.final
cdef class Ending:
    cdef Ending shorter
    cdef list rules

@cython.final
cdef class RuleTrie:
    cdef PairIndex children
    cdef list endings
    @cython.locals(node=long, child=long, letter=Py_UCS4, ending=Ending)
    cdef void _add(self, Rule rule)
    @cython.locals(node=long, at=long, child=long, ending=Ending, rule=Rule, share=double, total=double)
    cdef void vote(self, str word, Votes votes)
