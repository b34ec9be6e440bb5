cimport cython
from lexicon.text.tokenizer.interface cimport Token

cdef class Writer:
    cdef bint offsets

cdef class RowWriter(Writer):
    cdef str line_end
    @cython.locals(token=Token, sentence=list, tail=str)
    cpdef str write(self, list sentences, bint begins_paragraph)

cdef class ConlluWriter(Writer):
    cdef long sentences
    cdef str comments
    @cython.locals(token=Token, sentence=list, number=long, count=long, part=long)
    cpdef str write(self, list sentences, bint begins_paragraph)
    cdef str _misc(self, Token token)
