cimport cython
from libc cimport math
from lexicon.features.extractor cimport Extractor
from lexicon.loglinear.weights cimport Weights, weight_row
from lexicon.base cimport processor
from lexicon.search.candidates cimport StagedCandidates
from lexicon.io.cursor cimport Cursor

cdef long TOTAL_ROW, FIRST_EDGE_ROW

cdef class FeatureCandidates(StagedCandidates):
    cdef Extractor extractor
    cdef Weights weights
    cdef long groups, slots_per_group, generation, states
    cdef int[::1] order, group_first, group_offset, group_column
    cdef weight_row[::1] found
    cdef int[:] slot_type, slot_fires
    cdef float[::1] sums
    cdef double[::1] odds, history_odds
    cdef double best
    cpdef void prepare(self, Cursor cursor)
    @cython.locals(keys=long, found=long, slot=long)
    cdef long _find(self, long begin, long end, long position) except -1
    cdef void _sum_all(self, long position)
    @cython.locals(pair=long, first=long)
    cdef bint _sum(self, long begin, long end, long position, long row) except -1
    cdef long _group_sum(self, long group, long position) except -2
    @cython.locals(best=float)
    cpdef void stage(self, long position)
    cpdef double normaliser(self, long state) except? -1
