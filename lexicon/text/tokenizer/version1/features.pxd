cimport cython
from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.learnt cimport atoms as atom_table
from lexicon.text.tokenizer.learnt cimport hashing
from lexicon.text.tokenizer.learnt cimport tokens as token_table
from lexicon.text.tokenizer.learnt.classifier cimport Classifier
from lexicon.text.tokenizer.learnt.features cimport TokenizerFeatures
from lexicon.text.tokenizer.learnt.matches cimport Matches
from lexicon.text.tokenizer.learnt.multiwords cimport Analysis
from lexicon.text.tokenizer.learnt.tokens cimport Tokens

cdef long GAP, SPACED_GAP, SENTENCE_END, MULTIWORD, MANY, NO_OPINION, JOINS, DIVIDES, LONGEST_SUBSTRING

cdef class FeaturesV1(TokenizerFeatures):
    cdef int[::1] by_rules
    cdef object rules_tokens
    @cython.locals(first=long, stop=long, atom=long)
    cdef int prepare(self, Boundaries boundaries) except -1
    @cython.locals(at=long, atom=long, form=str)
    cdef int _note_rules(self, long first, long stop) except -1
    @cython.locals(left=long, by_rules=long, before=long, after=long, shape_before=long, shape_after=long)
    @cython.locals(shape_two_before=long, shape_two_after=long, coarse_before=long, coarse_after=long, spaces=long)
    cdef int gap(self, Classifier classifier, long right) except -1
    @cython.locals(following=long, gap=long, length=long, usual_casing=long, capital=long, closing=long, is_simple=bint)
    cdef int sentence_end(self, Classifier classifier, long last, long opening) except -1
    cdef int multiword(self, Classifier classifier, long token, long rule) except -1
    @cython.locals(size=long, edge=long, sides=long, length=long)
    cdef int analysis(self, Classifier classifier, Analysis analysis) except -1

@cython.locals(token=long, length=long, token_class=long, longer=long, ahead=long, atom=long)
cdef int _growing_token_features(Classifier classifier, Tokens tokens, long right, long coarse) except -1
@cython.locals(ends=long, begins=long, spans=long)
cdef int _known_token_features(Classifier classifier, Matches matches, long right, long coarse) except -1
