cimport cython
from lexicon.text.tokenizer.interface cimport Token
from lexicon.text.writers.interface cimport Writer

cdef class JsonWriter(Writer):
    cdef object document
    cdef list text, tokens, places, sentences
    @cython.locals(token=Token, sentence=list, start=cython.longlong, end=cython.longlong)
    cpdef str write(self, passage)
