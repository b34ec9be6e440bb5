from lexicon.text.tokenizer.paragraphs cimport Passage

cdef class Writer:
    cdef public bint offsets
    cdef public object source_map
    cpdef bytes write(self, Passage passage)
    cpdef tuple locate(self, long long start, long long end)
