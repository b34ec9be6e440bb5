cimport cython
from libc cimport math

cdef long SLOT_BITS, MOST_FEATURES
cdef double LEARNING_RATE, MARGIN

cdef class Classifier:
    cdef short[::1] weights
    cdef int[::1] slots
    cdef long feature_count, next_template, options, best, best_score
    cdef list names
    @cython.final
    cdef inline void begin(self, long first_template) noexcept
    @cython.final
    @cython.locals(value=long)
    cdef inline int add(self, str name, long a, long b) except -1
    @cython.final
    @cython.locals(score=long)
    cdef long take_score(self) noexcept
    cdef void end_option(self, long bias)
    cdef long choose(self, long answer) except -1

cdef class ClassifierTrainer(Classifier):
    cdef object kept, first_slot, first_option, answers
    cdef void end_option(self, long bias)
    cdef long choose(self, long answer) except -1

@cython.final
cdef class _Descent:
    cdef int[::1] slots, first_slot, first_option
    cdef double[::1] weights, lag, updates
    cdef long steps
    @cython.locals(right=long, rival=long, option=long)
    cdef int step(self, long choice, long answer) except -1
    @cython.locals(k=long)
    cdef double _score(self, long option) noexcept
    @cython.locals(k=long)
    cdef void _update(self, long option, double rate) noexcept
    @cython.locals(view=cython.short[::1], slot=long)
    cdef averaged(self)
