cimport cython
from libc cimport math
from lexicon.base cimport processor

cpdef double single(double value) noexcept
@cython.locals(count=double)
cpdef dict singles(dict following)
@cython.locals(count=double, shorter=double)
cpdef dict mixture(dict kept, dict lower, double mix, double total)
cdef tuple _keeping(dict kept, double total)
@cython.locals(count=double)
cdef double _types(dict following) except -1
@cython.locals(least=double, count=double, amount=double)
cdef dict _less(dict following, list amounts)
