cimport cython

@cython.locals(labels=dict)
cpdef dict group_by_word(counts)
@cython.locals(labels=dict, count=double, total=double)
cpdef dict label_totals(dict words)
@cython.locals(labels=dict, row=dict, count=double, total=double)
cpdef dict relative_frequencies(dict words, dict totals)
