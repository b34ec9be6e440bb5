cimport cython
from lexicon.base cimport processor
from lexicon.text.tokenizer.segmentation cimport Segmentation

@cython.final
@cython.no_gc
cdef class Passage:
    cdef public Segmentation tokens
    cdef readonly bint begins_paragraph
    cdef readonly str text
    cdef readonly long long origin

@cython.final
cdef class Segmenter:
    cdef object tokenizer, line_ends
    cdef bint is_sentence, is_wrapped
    cdef Py_UCS4[::1] characters
    cdef str text, gap, skipped
    cdef readonly long long origin
    cdef public bint begins_paragraph
    @cython.locals(characters=cython.Py_UCS4[::1], start=long)
    cdef (long, long) _find_end(self, str text, long at, long limit)
    cdef Segmentation _split(self, long begin, long end)
    @cython.locals(end=long)
    cdef long _skip_spaces(self, str text, long at, long size) except -1
    @cython.locals(tokens=Segmentation, settled=cython.longlong, count=long, whole=long, stop=long)
    cdef Segmentation _settled_part(self, long begin, long end)
    @cython.locals(tokens=Segmentation, limit=long, stop=long, through=long, passage=Passage)
    cdef tuple _next_passage(self, str text, long at, long size, bint is_last)
