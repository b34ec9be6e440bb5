cimport cython
from libc cimport math
from lexicon.base cimport processor
from lexicon.search.candidates cimport Candidates
from lexicon.search.guard cimport Guard
from lexicon.search.lattice cimport Lattice
from lexicon.search.machine cimport Machine

cdef double NEVER

cdef class ScaledLattice(Lattice):
    cdef int _step(self, Candidates candidates, long position) except -1
    @cython.locals(state=long, column=long, node=long, count=long, edge=long, bound=double)
    cdef int _follow_moves(self, Machine machine, long moves) except -1
    cdef int _arrive(self, long node, double leaving, double step, long label, long back) except -1
    @cython.locals(odds=double)
    cdef inline void _share_out(self, long first)
    @cython.locals(edge=long)
    cpdef int to_posteriors(self) except -1
