cimport cython
from lexicon.automata.arcs cimport Arcs
from lexicon.base.indexes cimport SpanIndex

@cython.locals(shared=long)
cpdef bytes entry_key(str form, str lemma, str tag)

@cython.final
cdef class MinimalBuilder:
    cdef Arcs arcs
    cdef object inputs, outputs
    cdef SpanIndex register
    cdef list labels, records
    @cython.locals(both=object, form=object, lemma=object)
    cdef list _labels_of(self, bytes key)
    @cython.locals(shared=long)
    cdef int _add(self, list labels) except -1
    cdef int _finish_from(self, long depth) except -1
    @cython.locals(data=bytes, number=long, at=long)
    cdef long _number(self, list record) except -1
