cimport cython
from lexicon.text.tokenizer cimport interface

@cython.locals(size=long, start=long, end=long, has_spaces=bint, splits=int)
cdef list _sentences(str text, int[::1] tokens, int[::1] sentences, long long origin, bint is_sentence)
