cimport cython
from lexicon.base cimport processor
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.machine cimport Machine
from lexicon.search.trellis cimport Trellis

cdef double NEVER
cdef long MANY

cdef class Viterbi(Trellis):
    cdef int[::1] path
    cdef double[::1] offered
    cdef readonly long failed_at
    @cython.locals(may_merge=bint, is_narrow=bint)
    cdef double search(self, Candidates candidates, double beam, long width) except? -1
    @cython.locals(state=long, arc=long, node=long, count=long, bound=double)
    cdef void _follow_moves(self, Machine machine, long moves) noexcept
    @cython.locals(k=long, state=long)
    cdef int _advance_by_arcs(self, Candidates candidates) except -1
    @cython.locals(slot=long)
    cdef inline int _follow_offered(self, long node) except -1
    cdef int _arrive(self, long node, double leaving, double step, long label, long back) except -1
    cdef inline bint _improve(self, long node, double cost, long label, long back) noexcept
    cdef inline void _set_path(self, long node, double cost, long label, long back) noexcept
    cdef bint _wins_tie(self, long label, long back, long rival) noexcept
    @cython.locals(is_tie=bint, winner=long)
    cdef double _finish(self, long length) except? -1
    @cython.locals(position=long)
    cdef int _trace(self, long node, long length) except -1
