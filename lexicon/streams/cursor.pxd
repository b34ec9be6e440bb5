cimport cython

cdef unsigned char TAB, LF, HYPHEN, CAPITAL_D
cdef bytes DOCUMENT_START
cdef long MOST_TOKENS

@cython.final
cdef class Cursor:
    cdef bytes data
    cdef bint marks_documents
    cdef int[::1] starts
    cdef readonly long length, first_row
    cdef long gap, begin, end
    @cython.locals(at=long, length=long)
    cpdef bint advance(self) except -1
    cdef inline long _next_line(self, long at) except -1
    cdef inline bint _separates(self, long at) except -1
    @cython.locals(at=long, stop=long)
    cdef bint locate(self, long row, long column) except -1
    cdef int require(self, long row, long column) except -1
    cdef int require_tag(self, long row, long token_column, long tag_column) except -1
    cdef str text(self)
    cpdef list column(self, long column)

@cython.final
cdef class Output:
    cdef unsigned char[::1] buffer
    cdef long size
    @cython.locals(source=cython.p_const_uchar)
    cdef inline int copy(self, bytes data, long begin, long end) except -1
    cdef int _grow(self, long capacity) except -1
    cpdef int write(self, bytes data) except -1
    cpdef int copy_gap(self, Cursor cursor) except -1
    cdef int copy_row(self, Cursor cursor, long row) except -1
    cdef int append_cell(self, Cursor cursor, long row, bytes cell) except -1
    cdef int replace_field(self, Cursor cursor, long row, bytes field) except -1
    cdef int end_row(self) except -1
