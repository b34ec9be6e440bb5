cimport cython

cdef long SHORTEST_STEM

@cython.final
cdef class Multiwords:
    cdef object vocabulary
    cdef dict rules
    cdef long longest_prefix, longest_suffix
    @cython.locals(group=dict, room=long, begin=long, end=long)
    cpdef dict by_rule(self, str form)
