cimport cython
from lexicon.base cimport processor

cdef long LONGEST_KEY, CACHED_SPANS, CACHED_TEXT, MOST_TEXT, SLOTS_A_PAGE
cdef processor.UInt64 LONG_MARK

cdef struct pair_slot:
    int left, right, count

cdef struct span_slot:
    processor.UInt64 key
    int value, begin

@cython.final
cdef class PairIndex:
    cdef readonly long size
    cdef long shift, mask
    cdef pair_slot[::1] slots
    cdef void _allocate(self, long bits)
    cdef inline long _home(self, processor.UInt64 left, processor.UInt64 right) noexcept
    cdef inline long _slot(self, long left, long right) noexcept
    cdef void _grow(self)
    cpdef long find(self, long left, long right) noexcept
    cpdef long add(self, long left, long right) except -1
    @cython.locals(view=cython.int[::1], slot=long)
    cpdef flat_pairs(self)

@cython.final
cdef class SpanIndex:
    cdef readonly long size
    cdef long used, shift, mask
    cdef span_slot[::1] slots
    cdef bytearray text
    cpdef void clear(self, long expected)
    cdef void _allocate(self, long bits)
    cdef inline long _home(self, processor.UInt64 key) noexcept
    cdef inline long _slot(self, bytes data, long begin, long end, processor.UInt64 key) noexcept
    cdef inline bint _has_text(self, long slot, bytes data, long begin, long end) noexcept
    cdef void _grow(self)
    cdef processor.UInt64 expect(self, bytes data, long begin, long end) noexcept
    cdef long get(self, bytes data, long begin, long end) noexcept
    cdef long get_keyed(self, bytes data, long begin, long end, processor.UInt64 key) noexcept
    cdef long put(self, bytes data, long begin, long end, long value) except -2
    cdef int _keep_text(self, bytes data, long begin, long end) except -1
    cpdef bint is_full(self) noexcept
    cdef int remember(self, bytes data, long begin, long end, long value) except -1
    cpdef long find(self, str text) except -2

@cython.locals(length=cython.ulonglong, state=cython.ulonglong)
cdef processor.UInt64 span_key(bytes data, long begin, long end) noexcept
