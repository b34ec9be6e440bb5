cimport cython
from lexicon.automata.flat cimport FlatFst
from lexicon.tables cimport PairIndex

cdef double NEVER

@cython.final
cdef class Machine:
    cdef readonly long states, start
    cdef long state
    cdef int[::1] first_arc, backoff, label, target
    cdef double[::1] final, backoff_cost, cost, floor
    cdef PairIndex index
    cpdef int add_arc(self, long label, double cost, long target) except -1
    cpdef int end_state(self, double final) except -1
    cdef long find(self, long state, long label) noexcept
    cpdef long order(self) except -1
    cpdef double exit_cost(self, long state, bint failure) except? -1
    @cython.locals(arc=long)
    cpdef list arcs(self, long state)

@cython.locals(machine=Machine, label=long, arc=long, state=long)
cpdef Machine read_machine(FlatFst fst, list symbols)
