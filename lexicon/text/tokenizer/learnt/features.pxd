from lexicon.text.tokenizer.learnt.classifier cimport Classifier
from lexicon.text.tokenizer.learnt.tokens cimport Tokens

cdef class TokenizerFeatures:
    cdef Tokens tokens
    cdef int prepare(self) except -1
    cdef int gap(self, Classifier classifier, long right) except -1
    cdef int sentence_end(self, Classifier classifier, long last, long opening) except -1
    cdef int analysis(self, Classifier classifier, analysis) except -1
    cdef int multiword(self, Classifier classifier, long token, long rule) except -1
