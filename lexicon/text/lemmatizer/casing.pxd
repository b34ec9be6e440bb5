cpdef str case_of(str word)
cpdef str lowered(str text)
