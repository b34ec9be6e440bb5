cimport cython
from lexicon.text.tokenizer.paragraphs cimport Passage
from lexicon.text.tokenizer.segmentation cimport Token
from lexicon.text.writers.interface cimport Writer

cdef class JsonWriter(Writer):
    cdef object document
    cdef list text, tokens, places, sentences
    @cython.locals(token=Token, sentence=list, start=cython.longlong, end=cython.longlong)
    cpdef bytes write(self, Passage passage)
