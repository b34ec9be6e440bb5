cimport cython
from lexicon.text.lemmatizer cimport casing
from lexicon.text.lemmatizer.ranking cimport LemmaRanker
from lexicon.text.lemmatizer.voting cimport RuleTrie, Votes

cdef long SHORTHAND

@cython.final
cdef class TagRules:
    cdef tuple tag
    cdef list tries
    cdef dict changes, known

@cython.final
cdef class Lemmatizer:
    cdef readonly tuple fields
    cdef dict own, rows, lemmas, rule_rows, tries, edit_numbers, changes
    cdef set all_lemmas
    cdef LemmaRanker ranker
    cdef Votes votes
    cdef object chooser
    cdef readonly object rules_of
    cdef bint is_first_format, has_upos
    cdef double confidence
    cdef dict quotes
    @cython.locals(row=list, lemma=str, rows=list, known=dict)
    cdef void _index(self, list words, list rules)
    cpdef str lemma(self, str word, tuple tag)
    @cython.locals(found=str, small=str, typed=str, plain=str)
    cdef str lemma_by(self, str word, TagRules rules)
    cdef str _own_lemma(self, list spellings, tuple tag)
    @cython.locals(row=list)
    cdef str _seen_lemma(self, str spelling, tuple tag)
    @cython.locals(rules=TagRules, votes=Votes, place=long)
    cpdef tuple by_rules(self, str word, tuple tag, bint is_careful)
    @cython.locals(trie=RuleTrie, total=double, place=long, rows=list, row=list, is_name=bint)
    cdef str _elect(self, str word, str small, TagRules rules, bint is_careful)
    @cython.locals(known=dict, best=str, change=str)
    cdef str _guess(self, str word, str small, TagRules rules)
    @cython.locals(score=double, best_score=double, place=long)
    cdef str _best(self, str word, dict known)
