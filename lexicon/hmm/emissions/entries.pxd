cimport cython
from lexicon.automata cimport flat
from lexicon.automata.flat cimport FlatFst, Symbols
from lexicon.base cimport processor
from lexicon.base.indexes cimport SpanIndex

cdef double NEVER
cdef bytes CLASS_PREFIX
cdef long ARC_BYTES, INPUT_AT, OUTPUT_AT, COST_AT, AHEAD
cdef unsigned char COLON, EQUALS, CLOSING

cdef class Entries:
    cdef readonly FlatFst fst
    cdef bytes data
    cdef long first_arc
    cdef SpanIndex by_symbol, shapes, no_suffixes
    cdef list suffixes
    cdef readonly list symbols, labels, tags
    cdef readonly bint guesses, folds_case, has_prior
    cdef int[::1] following, label_at, last_arc
    cdef double[::1] prior
    @cython.locals(arc=long, count=long, view=cython.int[::1])
    cdef _chain_arcs(self)
    @cython.locals(words=long)
    cdef int _index_symbols(self, int[::1] firsts) except -1
    @cython.locals(begin=long, end=long, data=bytes)
    cdef inline int _add_symbol(self, long position, long arc) except -1
    @cython.locals(table=SpanIndex)
    cdef inline long _add_class(self, bytes data, long begin, long end, long arc) except -2
    cdef int _number_labels(self) except -1
    @cython.locals(colon=long)
    cdef long symbol_entry(self, bytes symbol) except -2
    cdef SpanIndex suffix_table(self, bytes shape)
    cdef inline long input(self, long arc) noexcept
    cdef inline double cost(self, long arc) noexcept
    cdef inline long label(self, long arc) except -1
    cdef inline double joint_cost(self, long arc) except? -1
    cdef long likeliest(self, long arc) except -2
    cdef list arcs(self, long arc)
    cdef list likely_at(self, long arc, double margin)
    cpdef set words(self)
    cdef bint is_guess(self, long entry) except -1

cdef bint _is_class(bytes data, long begin, long end) except -1
@cython.locals(at=long)
cdef long _suffix_colon(bytes data, long begin, long end) except -2
cdef long _position(Symbols symbols, long key) except -1
