cimport cython
from lexicon.base cimport processor
from lexicon.loglinear.candidates cimport FeatureCandidates
from lexicon.features.extractor cimport Extractor
from lexicon.features.pruning_pass cimport PruningPass
from lexicon.loglinear.weights cimport Weights

cdef double NEVER, CLOSED_COST
cdef long MOST_OFFERED, FEW_PARTS

cdef class PrunedCandidates(FeatureCandidates):
    cdef PruningPass pruning_pass
    cdef long least_grade
    cdef double baseline
    cdef double[::1] grade_weight, score
    cdef int[::1] tag_of, tag_grade, group_row, listed, is_listed, part_first, part_list
    @cython.locals(count=long, k=long, best=double, least=double)
    cpdef void stage(self, long position)
    @cython.locals(score=double, k=long)
    cdef double _score_of(self, long label, long grade) noexcept
    @cython.locals(label=long, excess=double)
    cdef void _hold_back_closed(self, long guess) noexcept
    @cython.locals(k=long)
    cdef void _note_grades(self, long position, bint are_wanted) noexcept
    @cython.locals(label=long)
    cdef long _score_all(self, long position) except -1
    @cython.locals(count=long, k=long)
    cdef long _score_open(self, long position) except -1
    @cython.locals(parts=long, k=long, at=long, found=long, groups=long, first=long, pair=long)
    cdef void _sum_open(self, long position, long count)
