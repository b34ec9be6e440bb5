cimport cython
from lexicon.base.indexes cimport PairIndex

cdef long CONTEXT, TAIL, LONG_WORD, OUTCOME, NO_CONTEXT, IS_LONG, FIRST_LETTER, ROOT, ABSENT
cdef double LETTER_PRIOR, UNCHANGED_PRIOR, ANY_LETTER
cdef str START, END

@cython.final
cdef class CountTrie:
    cdef PairIndex children
    cdef int[::1] count
    cdef long add(self, long node, long symbol) except -1
    cdef long child(self, long node, long symbol) noexcept
    cdef double smoothed(self, long node, long outcome, double prior, double weight) except -1

@cython.final
cdef class LetterModel:
    cdef CountTrie trie
    @cython.locals(at=long, length=long, node=long, two_letters=long, outcome=long)
    cdef void _add(self, str text)
    @cython.locals(at=long, length=long, node=long, two_letters=long, letter=long, product=double, text=str)
    cdef double probability(self, str lemma, long shared) except -1

@cython.final
cdef class UnchangedWords:
    cdef CountTrie trie
    @cython.locals(length=long, node=long, two_letters=long)
    cdef void _add(self, str word, bint is_unchanged)
    @cython.locals(length=long, node=long, two_letters=long, probability=double)
    cdef double probability(self, str word) except -1
