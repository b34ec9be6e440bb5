cimport cython
from lexicon.base cimport processor
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.layers cimport Layers
from lexicon.search.machine cimport Machine

cdef double NEVER, CONTEXT_MARGIN
cdef long SPREAD, NARROW

cdef struct move_record:
    double cost
    int node, label, state, column

cdef class Trellis(Layers):
    cdef Machine machine
    cdef Guard guard
    cdef bint backs_off_exactly, adds_steps_apart, may_gather
    cdef int[::1] latest
    cdef move_record[::1] moves
    cdef long mask
    cdef double beam, bound, horizon
    cdef int _start(self, Candidates candidates, double beam, long width) except -1
    cdef bint _stage(self, Candidates candidates, long position) except -1
    @cython.locals(turn=long, node=long)
    cdef int _advance(self, Candidates candidates, long leader) except -1
    @cython.locals(k=long, toll=double)
    cdef inline int _expand(self, long node, Candidates candidates) except -1
    @cython.locals(state=long, arc=long)
    cdef inline int _follow(self, long node, long label, double leaving, double cost, long context) except -1
    cdef inline bint _may_back_off(self, Machine machine, long arc, long label) noexcept
    cdef inline bint _is_in_beam(self, double cost) noexcept
    cdef int _arrive(self, long node, double leaving, double step, long label, long back) except -1
    @cython.locals(twin=long, node=long)
    cdef inline long _node(self, long state, long context) except -1
    @cython.locals(moves=long, turn=long, node=long, k=long, row=long, lower_row=long, column=long)
    cdef long _gather(self, Machine machine, Candidates candidates, long leader) except -1
    cdef bint _prune(self) except -1
    cdef double _exit_cost(self, long node) except? -1
