cimport cython
from lexicon.io.cursor cimport Output
from lexicon.text.tokenizer.paragraphs cimport Passage
from lexicon.text.tokenizer.segmentation cimport Segmentation
from lexicon.text.writers.forms cimport FormCopier
from lexicon.text.writers.interface cimport Writer

cdef bytes _EMPTY_FIELDS, _BEFORE_SPACE, _TOUCHING
cdef list _IDS
cdef unsigned char LF, SPACE

cdef class ConlluWriter(Writer):
    cdef long sentences
    cdef bint records_spacing
    cdef bytes comments
    cdef FormCopier forms
    cdef Output output
    @cython.locals(first=long, token=long)
    cpdef bytes write(self, Passage passage)
    @cython.locals(token=long)
    cdef int _write_text(self, Segmentation tokens, long first, long stop) except -1
    @cython.locals(token=long, number=long, count=long, word=str)
    cdef int _write_words(self, Passage passage, long first, long stop) except -1
    @cython.locals(start=cython.longlong, end=cython.longlong, items=list)
    cdef bytes _last_fields(self, Passage passage, long token)

@cython.locals(end=long, following=long)
cdef str _spaces_after(Passage passage, long token)
