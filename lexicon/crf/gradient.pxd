cimport cython
from libc cimport math

cdef long MOST_NODES, RANDOM_MASK
cdef double NEVER, NARROWEST_BEAM, LEAST_GRADIENT, LARGEST_EXPONENT

@cython.final
cdef class SentenceTrainer:
    cdef int[::1] row_first, row_part, part_first, part_list, tag_of
    cdef int[::1] table, gold, starts, open_first, open_tag, open_grade
    cdef int[::1] offered, tag_grade, part_is_listed, listed, changed, first, fired, fired_count, label, grade
    cdef int[::1] back
    cdef float[::1] weights, squares
    cdef double[::1] offered_score, by_part, gradient, transition_gradient, odds, total, score, alpha, beta
    cdef long labels, parts, transitions_at, grades_at, templates, least_grade, outside, dropped_below, random
    cdef long start, length, links, changed_count
    cdef double beam, margin, miss_margin, rate
    cdef bint is_learning
    cdef int _reserve(self, long length) except -1
    @cython.locals(k=long, position=long, loss=double)
    cpdef double learn(self, float[::1] weights, float[::1] squares, int[::1] order) except? -1
    @cython.locals(sentence=long, position=long, node=long)
    cpdef int predict(self, float[::1] weights, int[::1] labels) except -1
    @cython.locals(link=long, position=long, source=long, node=long, score=double)
    cdef void _find_best_paths(self) noexcept
    cdef inline long _gold_at(self, long position) noexcept
    @cython.locals(count=long, k=long, label=long, has_gold=bint)
    cdef long _offer(self, long token, long gold) noexcept
    @cython.locals(k=long)
    cdef inline long _list_parts(self, long label, long count) noexcept
    @cython.locals(row=long, into=long, count=long, template=long)
    cdef void _fire(self, long position) noexcept
    @cython.locals(count=long, k=long, into=long, at=long, begin=long, end=long)
    cdef void _sum_weights(self, long position, long offered) noexcept
    cdef inline long _grade_of(self, long label) noexcept
    @cython.locals(best=double, score=double, k=long, at=long, label=long)
    cdef double _score_offered(self, long offered, long gold) noexcept
    @cython.locals(beam=double, count=long, k=long)
    cdef double _least_kept(self, long offered, double best) noexcept
    @cython.locals(token=long, gold=long, node=long, room=long, k=long)
    cdef void _add_nodes(self, long position) noexcept
    cdef void _add_edge(self, long position) noexcept
    @cython.locals(weight=double, p=long, q=long, row=long)
    cdef inline double _transition(self, long before, long label) noexcept
    @cython.locals(position=long, begin=long, end=long, node=long, source=long, loss=double, total=double, score=double)
    cdef double _forward(self, long sentence) except? -1
    cdef inline bint _is_gold(self, long position, long source, long node) noexcept
    @cython.locals(link=long, position=long, source=long, node=long, onward=double, gradient=double)
    cdef void _backward(self) noexcept
    @cython.locals(p=long, q=long, pair=long)
    cdef void _add_transition_gradient(self, long before, long label, double gradient) noexcept
    cdef inline void _update(self, long weight, double gradient) noexcept
    @cython.locals(k=long)
    cdef void _update_transitions(self) noexcept
    @cython.locals(count=long, node=long, label=long, gradient=double, k=long, into=long, at=long, begin=long, end=long)
    cdef void _update_features(self, long position) noexcept
