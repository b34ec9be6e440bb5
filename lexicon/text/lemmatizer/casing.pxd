cimport cython
from lexicon.text.lemmatizer cimport edits

@cython.locals(at=long)
cdef bint _is_small_from(str word, long start) except -1
cpdef str case_of(str word)
cpdef str lowered(str text)
cpdef str recased(str lemma, str word, str change)
