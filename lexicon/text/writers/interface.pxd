from lexicon.text.tokenizer.interface cimport Token

cdef class Writer:
    cdef public bint offsets
    cdef public object source_map
    cpdef str write(self, passage)
    cpdef tuple locate(self, Token token)
