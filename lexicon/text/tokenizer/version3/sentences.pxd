cimport cython
from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.version3 cimport lists, quotes, scanning
from lexicon.text.tokenizer.version3.quotes cimport Marks
from lexicon.text.tokenizer.version3.scanning cimport CharacterSet

cdef CharacterSet _BEGINS_STOP, _BEFORE_WORD, _SMALL_LETTERS
cdef long MOST_OPENING_MARKS, LONGEST_WORD, LONGEST_VERB, LONGEST_PLAIN_WORD, _IN_ENDING, _IN_FOOTNOTE, _PLAIN_END

@cython.locals(at=long, done=long, following=long)
cpdef Marks mark_sentences(Boundaries boundaries)
@cython.locals(following=long)
cdef long _after_plain_end(Boundaries boundaries, str text, long at) except -1
cdef bint _is_lone_stop(str text, long at) except -1
cdef bint _is_plain_mark(str text, long at) except -1
@cython.locals(following=long, has_footnote=bint, follows_end=bint)
cdef void _mark_stop(Boundaries boundaries, str kind, long start, long end, Marks marks)
@cython.locals(breaks_off=bint)
cdef void _mark_fragment(Boundaries boundaries, long hyphen)
@cython.locals(may_be_footnote=bint, has_footnote=bint)
cdef (long, bint) _after_trailer(str text, long at, Marks marks)
cdef void _attach(Boundaries boundaries, long at, int rule)
@cython.locals(is_capital=bint, is_small=bint, has_trailer=bint, is_glued=bint)
cdef tuple _decide(Boundaries boundaries, str kind, long start, long end, long following)
cdef str _small_word_after(str text, long at)
cpdef bint may_open(str text, long start, long end) except -1
@cython.locals(start=long)
cdef tuple _word_before(str text, long at)
@cython.locals(word=str, small=str, earlier=str)
cdef str _after_abbreviation(Boundaries boundaries, long stop, str following)
