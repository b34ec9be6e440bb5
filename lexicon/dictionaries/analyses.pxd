cimport cython
from lexicon.dictionaries.lookup cimport Lookup

@cython.final
cdef class Dictionaries:
    cdef readonly Lookup lookup
    cdef readonly long count
    cdef bint has_combining_marks
    @cython.locals(found=list, small=str, source=long, before=long)
    cpdef list analyses(self, str word)
    @cython.locals(tail=list, at=long)
    cdef void _add_tail(self, str word, long source, list found)
    cpdef bint lists(self, str word, long source) except -1
    @cython.locals(outputs=list)
    cdef list _outputs(self, str word, long source)
    @cython.locals(output=str, lemma=str, may_hold_tags=bint, at=long)
    cdef void _add(self, str word, long source, str spelling, list found)
