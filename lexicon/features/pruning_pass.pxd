cimport cython
from lexicon.search.decoder cimport Decoder
from lexicon.search.scaled_lattice cimport ScaledLattice
from lexicon.io.cursor cimport Cursor

cdef double NEVER
cdef long WINDOW, OVERLAP, STEPS, AHEAD

@cython.final
cdef class PruningPass:
    cdef Decoder decoder
    cdef ScaledLattice lattice
    cdef readonly list tags
    cdef readonly bint has_posteriors
    cdef double beam
    cdef bytes data
    cdef dict row_at
    cdef long rows
    cdef double[::1] grade_from, posterior
    cdef int[::1] step_grade, chosen, first, all_first, open_tag, grade
    @cython.locals(earlier=long)
    cpdef void read(self, Cursor cursor)
    @cython.locals(ahead=Cursor)
    cdef void _sum_ahead(self, Cursor cursor)
    cdef void _add_sentence(self, Cursor cursor)
    @cython.locals(begin=long, end=long, first=long, last=long, window=Cursor)
    cdef void _sum_windows(self, Cursor cursor)
    @cython.locals(row=long)
    cdef int _sum(self, Cursor cursor, long first, long begin, long end) except -1
    @cython.locals(begin=long, end=long, best=long, tag=long, edge=long)
    cdef int _open_tags(self, long row, long position) except -1
    @cython.locals(at=long, grade=long, step=long)
    cdef inline void _add(self, long row, long tag) noexcept
    @cython.locals(view=cython.int[::1], row=long, at=long, place=long)
    cpdef graded_tags(self, long length, list numbers)
