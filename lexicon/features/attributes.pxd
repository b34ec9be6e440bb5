cimport cython
from lexicon.hmm.emissions.lookup cimport Lexicon

@cython.locals(character=Py_UCS4)
cpdef str word_shape(str word)
cpdef str likely_tags(str word, Lexicon lexicon, dict known)
@cython.locals(character=Py_UCS4)
cpdef list parts(str word)
