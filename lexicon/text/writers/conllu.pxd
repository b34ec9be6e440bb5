cimport cython
from lexicon.text.tokenizer.interface cimport Token
from lexicon.text.writers.interface cimport Writer

cdef class ConlluWriter(Writer):
    cdef long sentences
    cdef bint records_spacing
    cdef str comments
    @cython.locals(token=Token, sentence=list, number=long, count=long, part=long)
    cpdef str write(self, passage)
    cdef str _misc(self, Token token, dict spacing)

@cython.locals(token=Token, text=str, origin=cython.longlong, end=long, following=long, place=long)
cdef dict _unusual_spacing(passage)
