cimport cython
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.machine cimport Machine
from lexicon.search.trellis cimport Trellis

cdef double NEVER
cdef long MANY

@cython.final
cdef class Viterbi(Trellis):
    cdef int[::1] path
    @cython.locals(may_merge=bint)
    cdef double search(self, Candidates candidates, double beam, long width) except? -1
    cdef double[::1] offered
    cdef int _advance(self, Candidates candidates) except -1
    @cython.locals(k=long, arc=long, first=long, mask=long, label=long, origin=long, state=long)
    cdef inline int _expand(self, long node, Candidates candidates) except -1
    cdef inline int _relax(self, long state, long context, double cost, long label, long back) except -1
    @cython.locals(k=long, arc=long, state=long, begin=long, cost=double)
    cdef int _advance_by_arcs(self, Candidates candidates) except -1
    cdef inline bint _improve(self, long node, double cost, long label, long back) noexcept
    cdef inline bint _beats(self, double cost, long label, long back, long rival, double rival_cost) noexcept
    @cython.locals(position=long)
    cdef double _finish(self, long length) except? -1
