cimport cython
from lexicon.base cimport processor

cdef double NEVER, LARGEST_COST
cdef long STATE_BYTES, ARC_BYTES, INPUT_AT, OUTPUT_AT, COST_AT, TARGET_AT
cdef processor.UInt64 TOP_BITS

@cython.locals(bits=cython.ulonglong)
cpdef bint is_ascii(bytes data, long begin, long end) except -1

@cython.final
cdef class Symbols:
    cdef bytes data
    cdef long size
    cdef int[::1] begins, ends, keys
    cdef dict scattered
    cdef bint are_in_order
    cdef long position(self, long key) except -1
    cdef str name(self, long position)
    cpdef dict names(self)

@cython.final
cdef class FlatFst:
    cdef readonly bytes data
    cdef readonly str name
    cdef readonly Symbols inputs, outputs
    cdef readonly long start, states
    cdef long at, properties_at, body_at
    cdef int[::1] first_arc, arc_count
    cdef inline long _skip(self, long size) except -1
    cdef inline long _integer(self, long size) except -2
    cdef str _text(self)
    cdef str _decoded(self, long begin)
    @cython.locals(symbols=Symbols)
    cdef Symbols _symbols(self)
    @cython.locals(first=long, count=long)
    cdef void _read_states(self)
    cdef inline int _check_arcs(self, bytes data, long begin, long end) except -1
    cdef inline long arc_at(self, long state, long number) except -1
    cdef inline long input_at(self, long at) noexcept
    cdef inline long output_at(self, long at) noexcept
    cdef inline double cost_at(self, long at) noexcept
    cdef inline long target_at(self, long at) noexcept
    cdef inline int _check_cost(self, double cost) except -1
    @cython.locals(count=long, number=long)
    cdef long labelled_arcs(self, long state) except -1
    cpdef double final(self, long state)
    @cython.locals(number=long)
    cpdef list arcs(self, long state)
