cimport cython
from lexicon.base.indexes cimport SpanIndex
from lexicon.hmm.emissions cimport classes
from lexicon.hmm.emissions.entries cimport Entries

cdef long LIKELY_SUFFIX
cdef unsigned char CONTINUATION

@cython.final
cdef class Lexicon(Entries):
    cdef object folding
    cdef dict recent
    cdef bint keeps_letters
    cdef readonly bint has_numbers
    cpdef list likely_labels(self, str word, double margin)
    cpdef long input_label(self, str word) except -1
    cpdef list word_arcs(self, str word)
    cpdef str folded(self, str word)
    cpdef bint lists(self, str folded) except -1
    cpdef long known_entry(self, str folded) except -2
    cdef long entry(self, str word) except -2
    cdef long recent_entry(self, str word) except -2
    @cython.locals(data=bytes, spellings=tuple, entry=long)
    cdef long _find_entry(self, str word) except -2
    @cython.locals(small=bytes, spelling=bytes, spellings=tuple, length=long, table=SpanIndex)
    cdef long _letters_entry(self, bytes data) except -2
    @cython.locals(spelling=bytes, relative=long, entry=long)
    cdef long _class_entry(self, bytes data, tuple spellings, str kind) except -2
    @cython.locals(table=SpanIndex, start=long, entry=long)
    cdef long _suffix_entry(self, bytes data, str kind) except -2
