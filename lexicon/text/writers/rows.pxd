cimport cython
from lexicon.io.cursor cimport Output
from lexicon.text.tokenizer.paragraphs cimport Passage
from lexicon.text.writers.forms cimport FormCopier
from lexicon.text.writers.interface cimport Writer

cdef unsigned char LF

cdef class RowWriter(Writer):
    cdef FormCopier forms
    cdef Output output
    cdef bytes last_cells
    @cython.locals(token=long, cells=bytes, word=str, start=cython.longlong, end=cython.longlong)
    cpdef bytes write(self, Passage passage)
