cimport cython
from libc cimport math
from lexicon.base cimport processor
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.machine cimport Machine
from lexicon.search.trellis cimport Trellis

cdef double NEVER
cdef double add_costs(double a, double b) noexcept

cdef struct edge_record:
    double weight
    int source, target, label, padding

cdef class Lattice(Trellis):
    cdef bint summing, keep_edges
    cdef int[::1] first_edge
    cdef edge_record[::1] edges
    cdef double[::1] backward
    cdef long edge_count
    cdef readonly long length
    cdef readonly double total
    cpdef double build(self, Candidates candidates, double beam, long width) except? -1
    cdef double _forward(self, Candidates candidates, double beam, long width) except? -1
    @cython.locals(state=long, column=long, node=long, count=long, bound=double)
    cdef int _follow_moves(self, Machine machine, long moves) except -1
    cdef int _arrive(self, long node, double cost, long label, long back) except -1
    cdef inline int _reserve_edges(self, long count) except -1
    @cython.locals(edges=edge_record[::1])
    cdef int _more_edges(self) except -1
    cdef inline void _add_edge(self, long source, long target, long label, double weight) noexcept
    @cython.locals(odds=double)
    cdef int _share_out(self, long first) except -1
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
