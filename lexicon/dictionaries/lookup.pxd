cimport cython
from lexicon.automata.flat cimport FlatFst
from lexicon.base cimport processor

cdef long MOST_STEPS, MOST_OUTPUTS, LONGEST_PATH, LONGEST_OUTPUT, EMPTY, DIACRITIC, WILDCARD, ARC_BYTES
cdef long ARCS_PER_STEP, INPUT_AT, OUTPUT_AT, TARGET_AT
cdef unsigned char CONTINUATION

@cython.final
cdef class Lookup:
    cdef FlatFst fst
    cdef readonly long sources
    cdef long identity, steps
    cdef list reads, writes
    cdef dict diacritics, found
    cdef int[::1] first_byte, flag_values, path
    cdef bytes data, word
    cdef double phases
    cdef double[::1] last_phase
    cdef bytearray output
    @cython.locals(fst=FlatFst, state=long, at=long)
    cdef void _check_labels(self)
    cpdef list outputs(self, str word, long source)
    @cython.locals(fst=FlatFst, earlier=long, is_at_end=bint, byte=long, at=long, label=long, first=long, end=long)
    cdef void _visit(self, long state, long read, long written, long depth, long since, double phase)
    cdef void _keep(self, long written)
    @cython.locals(text=bytes, end=long)
    cdef inline long _end_of_match(self, long label, long begin) except -1
    @cython.locals(text=bytes, label=long)
    cdef inline void _follow(self, long at, long begin, long end, long written, long depth, long since, double phase)
    @cython.locals(operator=str, feature=long, value=long, old=long)
    cdef void _follow_diacritic(self, long at, long read, long written, long depth, long since)
    cdef bint _allows(self, str operator, long current, long value) except -1
