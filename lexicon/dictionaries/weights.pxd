cimport cython
from libc cimport math
from lexicon.automata.flat cimport FlatFst

cdef double LARGEST_WEIGHT

@cython.final
cdef class TagWeights:
    cdef long tags
    cdef readonly dict numbers
    cdef dict priors
    cdef int[::1] first, tag
    cdef double[::1] factor
    @cython.locals(feature=long)
    cdef void add_feature(self, str name)
    cdef void add_factor(self, long tag, double factor)
    cpdef list features_of(self, tuple reading)
    cdef prior(self, str kind)
    @cython.locals(row=long, tag=long, feature=long, at=long)
    cdef void score(self, list features, double[::1] scores, long reading)
    @cython.locals(tags=long, row=long, tag=long, source=long, reading=long)
    cdef void combine(self, double[::1] prior, tuple groups, double[::1] scores, double[::1] sums, double[::1] products)

@cython.locals(weights=TagWeights, arc=long, at=long, feature=long, last=long, tag=long, cost=double, tags=dict, names=dict)
cpdef tuple read_weights(FlatFst fst, dict numbers)
