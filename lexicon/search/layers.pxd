cimport cython
from lexicon.base cimport processor
from lexicon.search.guard cimport Guard

cdef double NEVER
cdef long SWEEP_AFTER

cdef struct node_record:
    double cost
    int state, context, twin, back, label, place

cdef class Layers:
    cdef node_record[::1] nodes
    cdef double[::1] scratch
    cdef long layer, count, best, width, sweep_at
    cdef void _clear(self, long width) noexcept
    @cython.locals(nodes=node_record[::1])
    cdef int _grow(self) except -1
    cdef int _narrow(self) except -1
    cdef double _select(self, long size, long rank) noexcept
    @cython.locals(node=long)
    cdef void _sweep(self) noexcept
    cdef void _move(self, long node, long place) noexcept
    cdef void _relieve_guard(self, Guard guard)
