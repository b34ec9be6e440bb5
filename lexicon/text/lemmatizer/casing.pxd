from lexicon.text.lemmatizer cimport edits

cpdef str case_of(str word)
cpdef str lowered(str text)
cpdef str recased(str lemma, str word, str change)
