cimport cython
from lexicon.base cimport processor

cdef long FIELDS, SPACE_AFTER, ENDS_SENTENCE, HAS_FORM, HAS_WORDS

@cython.final
@cython.no_gc
cdef class Token:
    cdef readonly str form
    cdef readonly long long start, end
    cdef readonly bint space_after
    cdef readonly tuple words

@cython.final
@cython.no_gc
cdef class Segmentation:
    cdef readonly str text
    cdef readonly long long origin
    cdef readonly long count
    cdef bytearray memory
    cdef int *spans
    cdef dict forms, multiwords
    cdef list source_starts, source_ends
    cdef int add(self, long start, long end, bint space_after) except -1
    cdef int set_form(self, str form) except -1
    cdef int set_words(self, tuple words) except -1
    cdef int set_space_after(self, bint space_after) except -1
    cdef int end_sentence(self) except -1
    cdef int keep_first(self, long count) except -1
    cpdef void map_offsets(self, list starts, list ends)
    @cython.locals(at=long)
    cdef long long start(self, long token) noexcept
    @cython.locals(at=long)
    cdef long long end(self, long token) noexcept
    cdef bint space_after(self, long token) except -1
    cdef bint ends_sentence(self, long token) except -1
    cdef str form(self, long token)
    cdef tuple words(self, long token)
    @cython.locals(token=Token, number=long)
    cpdef list sentences(self)

@cython.locals(token=Token, forms=list, starts=list, ends=list)
cpdef tuple word_columns(list sentence)
