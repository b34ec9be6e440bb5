cimport cython
from libc cimport math
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.machine cimport Machine
from lexicon.search.trellis cimport Trellis

cdef double NEVER
cdef double add_costs(double a, double b) noexcept

@cython.final
cdef class Lattice(Trellis):
    cdef bint summing, keep_edges
    cdef int[::1] first_edge, source, target, edge_label
    cdef double[::1] weight, backward
    cdef readonly long length
    cdef long edges
    cdef readonly double total
    cpdef double build(self, Candidates candidates, double beam, long width) except? -1
    cdef double _forward(self, Candidates candidates, double beam, long width) except? -1
    cdef inline double _combine(self, double a, double b) noexcept
    @cython.locals(k=long, toll=double)
    cdef int _advance(self, Candidates candidates) except -1
    cdef inline int _follow(self, long node, long label, double cost, long context) except -1
    cdef inline int _add_edge(self, long source, long target, long label, double cost) except -1
    cdef int _reset_backward(self, double value) except -1
    @cython.locals(edge=long)
    cpdef int to_posteriors(self) except -1
    @cython.locals(edge=long)
    cpdef int find_completions(self) except -1
    cpdef double completion(self, long node) noexcept
    cpdef double arrival(self, long node) noexcept
    cpdef list edges_at(self, long position)
    cdef long _first_from(self, long node) noexcept
    cdef list _listed(self, long begin, long end)
