cimport cython

@cython.locals(character=Py_UCS4, digit=bint, letter=bint, hyphen=bint)
cpdef str shape(str word)
cpdef str letters_shape(bint is_small, bint is_capitals)
cpdef bint is_capitalised(str kind) except -1
cpdef str shape_class(str kind)
cpdef str suffix_class(str kind, str suffix)
cpdef str case_class(str kind, str tag)
cpdef other_spelling(str word, known)
@cython.locals(start=long, lowered=str)
cpdef str longest_suffix_class(str word, str kind, known)
