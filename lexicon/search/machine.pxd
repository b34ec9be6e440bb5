cimport cython
from lexicon.automata.flat cimport FlatFst
from lexicon.base cimport processor
from lexicon.search.comb cimport Comb

cdef double NEVER, LARGEST_COST
cdef long MOST_SLOTS, LONGEST_CHAIN

cdef struct state_record:
    int first, backoff
    float backoff_cost

cdef struct arc_record:
    int source, target
    float cost

@cython.final
cdef class Machine:
    cdef readonly long states, start
    cdef long state, depth
    cdef bint backs_off, backs_off_gainfully, is_exact, is_listed
    cdef state_record[::1] table
    cdef arc_record[::1] arcs, added
    cdef int[::1] sizes, column, listed, first_listed, arc_label, first_arc, last_source
    cdef unsigned char[::1] is_asked, is_dominant
    cdef double[::1] final, floor
    cdef inline long _checked(self, long state) except -1
    cpdef int add_arc(self, long label, double cost, long target) except -1
    cpdef int add_backoff(self, double cost, long target) except -1
    cpdef int end_state(self, double final) except -1
    @cython.locals(comb=Comb, arc=long)
    cdef int _lay_out(self) except -1
    @cython.locals(slots=long, place=long, arc=long)
    cdef void list_labels(self)
    cdef int require_built(self) except -1
    cdef long find(self, long state, long label) noexcept
    @cython.locals(spent=double, cost=double, target=long)
    cdef bint dominates(self, long arc, long label) noexcept
    cpdef int back_off_exactly(self) except -1
    @cython.locals(state=long)
    cpdef int charge_ending(self, double cost) except -1
    @cython.locals(state=long)
    cpdef long order(self) except -1
    cpdef double exit_cost(self, long state, bint failure) except? -1
    @cython.locals(arc=long)
    cpdef list arcs_from(self, long state)

@cython.locals(machine=Machine, label_at=cython.int[::1], label=long, number=long, state=long)
cpdef Machine read_machine(FlatFst fst, list symbols)
@cython.locals(machine=Machine, view=cython.float[::1], at=long, state=long, label=long)
cpdef Machine bigram_machine(weights, long labels)
