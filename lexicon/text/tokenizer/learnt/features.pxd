from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.learnt.classifier cimport Classifier
from lexicon.text.tokenizer.learnt.multiwords cimport Analysis
from lexicon.text.tokenizer.learnt.tokens cimport Tokens

cdef class TokenizerFeatures:
    cdef Tokens tokens
    cdef int prepare(self, Boundaries boundaries) except -1
    cdef int prepare_sentences(self) except -1
    cdef int gap(self, Classifier classifier, long right) except -1
    cdef long sentence_situation(self, long verdict, long last) except -1
    cdef long end_margin(self, long verdict) except? -1
    cdef int sentence_end(self, Classifier classifier, long last, long opening) except -1
    cdef int analysis(self, Classifier classifier, Analysis analysis) except -1
    cdef int multiword(self, Classifier classifier, long token, long rule) except -1
