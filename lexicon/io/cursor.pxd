cimport cython
from lexicon.base cimport processor

cdef unsigned char TAB, LF, HYPHEN, POINT, ZERO
cdef bytes DOCUMENT_START
cdef long MOST_TOKENS, SPARE_BYTES, SHARE_BYTES

@cython.final
cdef class Cursor:
    cdef bytes data
    cdef bint has_tabs, marks_documents
    cdef int[::1] starts
    cdef readonly long length, first_row
    cdef long gap, begin, end
    @cython.locals(at=long, length=long)
    cpdef bint advance(self) except -1
    cpdef Cursor following(self)
    cdef inline bint _separates(self, bytes data, long at) except -1
    @cython.locals(at=long, stop=long)
    cdef inline bint locate(self, long row, long column) except -1
    cdef bint _locate_among(self, long at, long stop, long column) except -1
    cdef int _refuse_missing(self, long row, long column) except -1
    cdef int require(self, long row, long column) except -1
    cdef int require_tag(self, long row, long token_column, long tag_column) except -1
    cdef str text(self)
    cpdef list column(self, long column)

@cython.final
cdef class Cells:
    cdef bytearray data
    cdef int[::1] first
    cdef long count
    @cython.locals(begin=long, cell=bytes)
    cpdef void append(self, str text)
    @cython.locals(size=long, row=long)
    cdef inline long size_of(self, int[::1] numbers, long count) noexcept

@cython.final
cdef class Output:
    cdef bytearray buffer
    cdef long size
    cdef inline int _reserve(self, long size) except -1
    cdef int _grow(self, long size) except -1
    cdef inline int copy(self, bytes data, long begin, long end) except -1
    cpdef int write(self, bytes data) except -1
    cpdef bytes take(self)
    cdef int add(self, unsigned char byte) except -1
    @cython.locals(more=bint)
    cpdef void annotate_all(self, Cursor cursor, annotate, bint keeps_lines)
    cpdef int copy_gap(self, Cursor cursor) except -1
    cdef inline int copy_row(self, Cursor cursor, long row) except -1
    cdef int replace_field(self, Cursor cursor, long row, bytes field) except -1
    cdef inline int end_row(self) except -1
    @cython.locals(begin=long, end=long)
    cdef int append_cells(self, Cursor cursor, Cells cells, int[::1] numbers) except -1
    @cython.locals(begin=long, end=long, steps=cython.uint)
    cdef int append_cells_and_shares(self, Cursor cursor, Cells cells, int[::1] numbers, double[::1] shares) except -1
