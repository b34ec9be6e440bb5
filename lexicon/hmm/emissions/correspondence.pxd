cimport cython
from libc cimport math
from lexicon.dictionaries.weights cimport TagWeights

cdef double RATE, L2

@cython.final
cdef class CorrespondenceFitter:
    cdef object observed
    cdef dict priors
    cdef long tags
    cdef list features
    cdef TagWeights weights
    cdef double[::1] squares, gradient, scores, score_gradients, posterior, sums
    @cython.locals(weights=TagWeights, reading=long, row=long, feature=long, at=long, tag=long, gradient=double)
    cpdef void step(self)
    @cython.locals(tags=long, tag=long, source=long, sums=long, reading=long, total=double, scale=double, count=double)
    cdef void _add_score_gradients(self, double[::1] prior, tuple groups, shares)
    @cython.locals(weights=TagWeights, at=long)
    cpdef dict costs(self, list tags)
