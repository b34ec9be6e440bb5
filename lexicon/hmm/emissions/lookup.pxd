cimport cython
from lexicon.automata.flat cimport FlatFst, Symbols
from lexicon.automata cimport flat
from lexicon.hmm.emissions cimport classes
from lexicon.base.indexes cimport SpanIndex

cdef double NEVER
cdef bytes CLASS_PREFIX
cdef long LIKELY_SUFFIX
cdef unsigned char COLON, EQUALS, CLOSING, CONTINUATION

@cython.final
cdef class Lexicon:
    cdef readonly FlatFst fst
    cdef SpanIndex entries, shapes
    cdef list suffixes
    cdef object folding
    cdef readonly list symbols, labels, tags
    cdef dict foreseen, suffixes_by_shape
    cdef bint keeps_letters
    cdef readonly bint guesses, folds_case, has_numbers, has_prior
    cdef int[::1] following, label_at, last_arc
    cdef double[::1] prior
    @cython.locals(arc=long)
    cdef int _index_arcs(self) except -1
    @cython.locals(begin=long, end=long, data=bytes)
    cdef int _add_symbol(self, long position, long arc) except -1
    @cython.locals(table=SpanIndex)
    cdef long _add_class(self, bytes data, long begin, long end, long arc) except -2
    cdef int _number_labels(self) except -1
    cdef long label(self, long arc) except -1
    cdef double joint_cost(self, long arc) except? -1
    cdef long likeliest(self, long arc) except -2
    cdef list arcs(self, long arc)
    cpdef list likely_labels(self, str word, double margin)
    cdef list likely_at(self, long arc, double margin)
    cpdef long input_label(self, str word) except -1
    cpdef list word_arcs(self, str word)
    cpdef set words(self)
    cpdef str folded(self, str word)
    cpdef bint lists(self, str folded) except -1
    cpdef long known_entry(self, str folded) except -2
    @cython.locals(data=bytes, spellings=tuple, entry=long)
    cdef long entry(self, str word) except -2
    @cython.locals(small=bytes, spelling=bytes, spellings=tuple, length=long)
    cdef long _letters_entry(self, bytes data) except -2
    @cython.locals(spelling=bytes, relative=long, entry=long)
    cdef long _class_entry(self, bytes data, tuple spellings, str kind) except -2
    cdef SpanIndex _suffix_table(self, str kind)
    @cython.locals(table=SpanIndex, colon=long)
    cdef long _symbol_entry(self, bytes symbol) except -2
    cdef long foreseen_entry(self, str word) except -2
    cdef bint is_guess(self, long entry) except -1
    @cython.locals(table=SpanIndex, start=long, entry=long)
    cdef long _suffix_entry(self, bytes data, str kind) except -2

cdef long _position(Symbols symbols, long key) except -1
@cython.locals(at=long)
cdef long _suffix_colon(bytes data, long begin, long end) except -2
