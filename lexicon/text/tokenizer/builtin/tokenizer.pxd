cimport cython
from lexicon.text.tokenizer.boundaries cimport Boundaries
from lexicon.text.tokenizer.segmentation cimport Segmentation

@cython.locals(size=long, start=long, end=long, has_spaces=bint, splits=int, found=Segmentation)
cdef Segmentation _cut(Boundaries boundaries, long long origin, bint is_sentence)
