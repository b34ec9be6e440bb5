cimport cython
from lexicon.text.tokenizer.interface cimport Token
from lexicon.text.writers.interface cimport Writer

cdef class RowWriter(Writer):
    cdef str line_end
    @cython.locals(token=Token, sentence=list, tail=str, start=cython.longlong, end=cython.longlong)
    cpdef str write(self, passage)
