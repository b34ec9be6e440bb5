cimport cython
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.machine cimport Machine

cdef double NEVER, CONTEXT_MARGIN
cdef long SWEEP_AFTER, SPREAD

cdef class Trellis:
    cdef Machine machine
    cdef Guard guard
    cdef int[::1] latest, state, context, twin, back, label
    cdef double[::1] cost, scratch
    cdef long layer, count, best, width, sweep_at, mask
    cdef double beam, bound
    cdef readonly long failed_at
    cdef int _start(self, Candidates candidates, double beam, long width) except -1
    cdef long _node(self, long state, long context) except -1
    cdef int _grow(self) except -1
    cdef double _slack(self, long node) noexcept
    cdef bint _prune(self) except -1
    cdef int _narrow(self) except -1
    cdef double _select(self, long size, long rank) noexcept
    @cython.locals(node=long)
    cdef void _sweep(self) noexcept
    cdef void _relieve_guard(self, Guard guard)
    cdef double _exit_cost(self, long node, bint failure) except? -1
