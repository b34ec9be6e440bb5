cimport cython
from libc cimport math
from lexicon.dictionaries.analyses cimport Dictionaries
from lexicon.dictionaries.signatures cimport Signatures
from lexicon.dictionaries.weights cimport TagWeights
from lexicon.hmm.emissions cimport classes
from lexicon.hmm.emissions.lookup cimport Lexicon

cdef double GUESS_WEIGHT, FLOOR, FLOOR_WITHOUT_TAGS, LEAST_SHARE, LEAST_PROBABILITY, NEVER
cdef long MOST_SCORES, MOST_SIGNATURES

@cython.locals(shape=str)
cpdef str word_kind(str word, bint is_known_in_lower_case)

@cython.final
cdef class FloorTerm:
    cdef double weight, total
    cdef double[::1] prior
    cdef list best

@cython.final
cdef class DictionaryEvidence:
    cdef Lexicon lexicon
    cdef Dictionaries dictionaries
    cdef Signatures signatures
    cdef TagWeights weights
    cdef long tags, scored, generation
    cdef double tokens
    cdef int[::1] tag_of
    cdef list small_labels, capital_labels
    cdef dict floors
    cdef object damage
    cdef double[::1] scores, sums, values, own
    cdef void _forget(self)
    cdef tuple signature(self, str word, long entry)
    cdef tuple _signature(self, str word)
    cpdef list word_arcs(self, str word)
    cdef double _probability(self, long entry) except? -1
    cdef double _count(self, long entry) except? -1
    @cython.locals(floor=FloorTerm, tag=long, label=long, cost=double, guess=double, highest=double, total=double)
    @cython.locals(own_share=double, scale=double, probability=double)
    cdef list arcs(self, long entry, tuple signature)
    @cython.locals(readings=tuple, reading=long, product=double, total=double)
    cdef double _evidence(self, tuple groups, long tag) except? -1
    cdef FloorTerm _floor(self, tuple signature)
    @cython.locals(values=cython.double[::1], tag=long, weight=double, total=double, highest=double)
    cdef FloorTerm _new_floor(self, str kind, tuple groups)
    cdef void _score_new_readings(self)
