cimport cython
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.machine cimport Machine
from lexicon.search.trellis cimport Trellis

cdef double NEVER

@cython.final
cdef class Viterbi(Trellis):
    cdef int[::1] path
    cdef double search(self, Candidates candidates, double beam, long width) except? -1
    cdef int _back_off(self) except -1
    cdef int _advance(self, Candidates candidates) except -1
    cdef inline bint _relax(self, long state, long context, double cost, long label, long back) except -1
    cdef inline bint _beats(self, double cost, long label, long back, long rival, double rival_cost) noexcept
    @cython.locals(position=long)
    cdef double _finish(self, long length) except? -1
