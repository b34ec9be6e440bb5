cimport cython
from libc cimport math
from lexicon.loglinear.extractor cimport Extractor
from lexicon.search.candidates cimport Candidates
from lexicon.streams.cursor cimport Cursor

@cython.final
cdef class Weights:
    cdef int[::1] first, cells, spans
    cdef float[::1] values, dense
    cdef readonly long labels
    @cython.locals(at=long)
    cdef int _check(self, long features) except -1
    @cython.locals(at=long)
    cdef int _spread(self, long features) except -1
    @cython.locals(at=long)
    cpdef list of(self, long feature)

cdef class Scorer(Candidates):
    cdef Extractor extractor
    cdef Weights weights
    cdef long count, groups, loose, capacity, generation
    cdef int[::1] order, layout, owner, found, ends
    cdef float[::1] sums
    cdef double[::1] odds, history_odds
    cdef double best
    cpdef int read(self, Cursor cursor) except -1
    @cython.locals(at=long, first=long)
    cdef bint _sum(self, long begin, long end, long position, long into) except -1
    @cython.locals(best=float, fires=long)
    cdef int offer(self, long position) except -1
    cdef double normaliser(self, long state) except? -1
