cimport cython
from lexicon.base cimport hints

cdef long HASH_BITS, HASH_MASK, MULTIPLIER, SECOND_MULTIPLIER, HEAD_WORDS, CACHE_WORDS, MOST_WORDS

@cython.final
cdef class PairIndex:
    cdef readonly long size
    cdef long shift, mask
    cdef int[:] left, right, number
    cdef void _allocate(self, long bits)
    cdef inline long _slot(self, long left, long right) noexcept
    cdef inline void _store(self, long slot, long left, long right, long number) noexcept
    cdef void _grow(self)
    cpdef long find(self, long left, long right) noexcept
    cpdef long add(self, long left, long right) except -1
    @cython.locals(view=cython.int[::1], slot=long)
    cpdef flat_pairs(self)

@cython.final
cdef class SpanIndex:
    cdef readonly long size
    cdef long used, shift
    cdef object words
    cdef int[::1] slots, digest, length, value
    cdef unsigned char[::1] text
    cpdef void clear(self, long expected)
    cdef void _hold(self, words)
    cdef inline long _after(self, long record, long length) noexcept
    cdef void _spread(self, long bits)
    @cython.locals(slot=long)
    cdef inline void _link(self, long record) noexcept
    cdef long expect(self, bytes data, long begin, long end) except -1
    cdef void approach(self, long digest) noexcept
    cdef long get(self, bytes data, long begin, long end) except -2
    @cython.locals(at=long)
    cdef long get_hashed(self, bytes data, long begin, long end, long digest) except -2
    cdef int put(self, bytes data, long begin, long end, long value) except -1
    cpdef bint is_full(self) noexcept
    cdef int remember(self, bytes data, long begin, long end, long value) except -1
    cpdef long find(self, str text) except -2

@cython.locals(digest=long, at=long)
cdef long span_hash(bytes data, long begin, long end) except -1
