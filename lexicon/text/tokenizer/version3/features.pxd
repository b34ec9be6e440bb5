cimport cython
from lexicon.base.indexes cimport PairIndex
from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.learnt cimport atoms as atom_table
from lexicon.text.tokenizer.learnt cimport hashing
from lexicon.text.tokenizer.learnt cimport tokens as token_table
from lexicon.text.tokenizer.learnt.classifier cimport Classifier
from lexicon.text.tokenizer.learnt.tokens cimport Tokens
from lexicon.text.tokenizer.version1 cimport features as version1
from lexicon.text.tokenizer.version1.features cimport FeaturesV1
from lexicon.text.tokenizer.version3 cimport sentences
from lexicon.text.tokenizer.version3.substrings cimport SubstringScanner

cdef long GAP, SENTENCE_END, LETTERS, SPLITS, GOES_ON, SHORT_QUOTATION, END_MARGIN

cdef class FeaturesV3(FeaturesV1):
    cdef SubstringScanner scanner
    cdef Boundaries boundaries
    cdef PairIndex letters
    cdef int[::1] is_verb, letter_classes
    cdef int[::1] begins_words, ends_words, letter_tag
    cdef int[::1] is_enclosed, last_verb, verb_ahead
    @cython.locals(start=long, atom=long, verdict=long)
    cdef int prepare(self, Boundaries boundaries) except -1
    @cython.locals(start=long, end=long, at=long)
    cdef int _note_enclosed(self, str text, list pairs) except -1
    @cython.locals(atom=long)
    cdef int _note_letters(self) except -1
    @cython.locals(token=long, is_verb=bint, has_verb=bint)
    cdef int prepare_sentences(self) except -1
    cdef int gap(self, Classifier classifier, long right) except -1
    @cython.locals(left=long, length=long, inner=long, tags=long)
    cdef int _letter_features(self, Classifier classifier, long right) except -1
    @cython.locals(is_attached=bint, is_joined=bint)
    cdef long sentence_situation(self, long verdict, long last) except -1
    cdef long end_margin(self, long verdict) except? -1
    @cython.locals(verbs=long, casing=long)
    cdef int sentence_end(self, Classifier classifier, long last, long opening) except -1
