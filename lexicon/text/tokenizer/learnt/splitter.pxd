cimport cython
from lexicon.base.indexes cimport PairIndex
from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.segmentation cimport Segmentation
from lexicon.text.tokenizer.learnt.multiwords cimport Analysis, Multiwords
from lexicon.text.tokenizer.learnt cimport atoms as atom_table
from lexicon.text.tokenizer.learnt cimport hashing, multiwords
from lexicon.text.tokenizer.learnt.features cimport TokenizerFeatures
from lexicon.text.tokenizer.learnt.atoms cimport Atoms
from lexicon.text.tokenizer.learnt.tokens cimport Tokens
from lexicon.text.tokenizer.learnt.classifier cimport Classifier
from lexicon.text.tokenizer.learnt.matches cimport Matches

cdef long SPLITS, BINDING, KEPT, NEVER

@cython.final
cdef class ParagraphSplitter:
    cdef Classifier classifier
    cdef Atoms atoms
    cdef Matches matches
    cdef Tokens tokens
    cdef readonly TokenizerFeatures features
    cdef bint runs_on
    cdef PairIndex contradicted
    cdef dict classes
    cdef public object user_rules
    cdef Boundaries boundaries
    cdef Multiwords multiwords
    cdef object analyses_of, gold
    @cython.locals(analysis=Analysis)
    cpdef list _scored_analyses(self, str token)
    @cython.locals(number=long, opening=long, found=Segmentation)
    cpdef Segmentation split(self, str text, long long origin, bint is_sentence, gold)
    @cython.locals(atom=long)
    cdef int _find_tokens(self) except -1
    cdef bint _rule_decides(self, long verdict, long situation, bint answer) except -1
    cdef bint _stays_whole(self, long first) except -1
    @cython.locals(answer=bint, verdict=long)
    cdef bint _divides(self, long atom) except -1
    @cython.locals(answer=bint, verdict=long, atom=long, is_plain=bint)
    cdef bint _ends_sentence(self, long token, long opening) except -1
    @cython.locals(analyses=list, may_divide=bint)
    cdef int _add_token(self, Segmentation found, long number) except -1
    @cython.locals(answer=long, analysis=Analysis, score=long)
    cdef tuple _chosen_words(self, long token, list analyses)
