cimport cython

@cython.locals(counts=dict, window=tuple)
cpdef dict count_ngrams(pieces, long order)
@cython.locals(ngram=tuple, history=tuple, level=dict, following=dict, start=long)
cpdef list count_levels(ngrams, long order)
@cython.locals(following=dict)
cdef void _add(dict level, tuple history, symbol, count)
