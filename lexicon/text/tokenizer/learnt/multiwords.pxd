cimport cython

cdef long SHORTEST_STEM, ASCII

@cython.final
cdef class Multiwords:
    cdef object vocabulary
    cdef dict rules
    cdef long longest_prefix, longest_suffix
    cdef set divided
    cdef unsigned char[::1] first_pairs, last_pairs
    @cython.locals(form=str)
    cdef bint may_divide(self, str token) except -1
    @cython.locals(group=dict, room=long, begin=long, end=long)
    cpdef dict by_rule(self, str form)
