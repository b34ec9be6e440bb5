cimport cython
from lexicon.base cimport processor
from lexicon.io.cursor cimport Output
from lexicon.text.tokenizer cimport segmentation
from lexicon.text.tokenizer.segmentation cimport Segmentation

@cython.final
cdef class FormCopier:
    cdef Segmentation tokens
    cdef bytes data
    cdef bint is_ascii
    cdef int[::1] offsets
    cdef Py_UCS4[::1] characters
    @cython.locals(characters=cython.Py_UCS4[::1], offset=long, at=long, code=long)
    cdef void read(self, Segmentation tokens)
    cdef int copy(self, long token, Output output) except -1
