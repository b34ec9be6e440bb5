cimport cython
from lexicon.text.tokenizer cimport interface
from lexicon.text.tokenizer.interface cimport Token

cdef long _FIRST_UNSPACED
cdef dict _FUSED
cdef str _FUSED_ENDINGS

@cython.locals(character=Py_UCS4, substring=str, is_word=bint, at=long, begin=long, end=long, size=long, form=str, forms=list, has_stop=bint)
cdef tuple _tokens(str text, long long origin, tokens_of)
cdef bint _may_end(str form) except -1
