cimport cython
from lexicon.automata.flat cimport FlatFst

cdef double NEVER, LARGEST_COST
cdef long MOST_SLOTS, LONGEST_CHAIN

@cython.final
cdef class Machine:
    cdef readonly long states, start
    cdef long state, room
    cdef bint backs_off, is_exact
    cdef int[:] first_arc, slot_mask, backoff, arc_label, arc_target, arc_dominates
    cdef unsigned long long[::1] filters
    cdef float[:] backoff_cost, arc_cost
    cdef double[::1] final, floor
    @cython.locals(size=long)
    cdef int _lay_out(self, list sizes, long labels) except -1
    cdef inline long _checked(self, long state) except -1
    @cython.locals(bit=cython.ulonglong)
    cpdef int add_arc(self, long label, double cost, long target) except -1
    cpdef int add_backoff(self, double cost, long target) except -1
    cpdef int end_state(self, double final) except -1
    cdef inline long _slot(self, long state, long label) noexcept
    cdef long find(self, long state, long label) noexcept
    @cython.locals(spent=double, cost=double, target=long)
    cdef bint dominates(self, long state, long arc) noexcept
    @cython.locals(arc=long)
    cpdef int back_off_exactly(self) except -1
    @cython.locals(state=long)
    cpdef int charge_ending(self, double cost) except -1
    @cython.locals(state=long)
    cpdef long order(self) except -1
    cpdef double exit_cost(self, long state, bint failure) except? -1
    @cython.locals(arc=long)
    cpdef list arcs_from(self, long state)

@cython.locals(machine=Machine, label_at=cython.int[::1], label=long, arc=long, state=long)
cpdef Machine read_machine(FlatFst fst, list symbols)
@cython.locals(machine=Machine, view=cython.float[::1], at=long, state=long, label=long)
cpdef Machine bigram_machine(weights, long labels)
