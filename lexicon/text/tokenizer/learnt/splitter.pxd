cimport cython
from lexicon.text.tokenizer cimport interface as segmented
from lexicon.text.tokenizer.interface cimport Token
from lexicon.text.tokenizer.learnt cimport atoms as atomic
from lexicon.text.tokenizer.version1 cimport features
from lexicon.text.tokenizer.learnt.atoms cimport Atoms
from lexicon.text.tokenizer.version1.features cimport Tokens
from lexicon.text.tokenizer.learnt.classifier cimport Judge
from lexicon.text.tokenizer.learnt.matches cimport Matches

cdef long FIRST_OWN_KIND, LONGEST_CHUNK

@cython.final
cdef class Splitter:
    cdef Judge judge
    cdef Atoms atoms
    cdef Matches matches
    cdef Tokens tokens
    cdef bint has_multiwords, runs_on
    cdef object multiwords, options_of, rules_tokens, answers
    @cython.locals(kind=long)
    cdef void _give_own_cues(self, own_cues)
    @cython.locals(number=long, opening=long)
    cpdef list split(self, str text, long long origin, bint is_sentence, answers)
    @cython.locals(atom=long)
    cdef int _find_tokens(self) except -1
    @cython.locals(first=long, stop=long, atom=long)
    cdef void _ask_rules(self)
    @cython.locals(at=long, atom=long, form=str)
    cdef void _note_rules(self, long first, long stop)
    @cython.locals(answer=bint)
    cdef bint _divides(self, long atom) except -1
    @cython.locals(answer=bint, following=long, atom=long, is_plain=bint)
    cdef bint _ends_sentence(self, long token, long opening) except -1
    @cython.locals(token=Token, space_after=bint, options=list)
    cdef Token _token(self, long number, long long origin)
    @cython.locals(answer=long)
    cdef tuple _chosen_words(self, long token, list options)
