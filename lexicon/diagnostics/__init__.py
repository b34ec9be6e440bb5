"""Every check that a file is being read as its author meant.

A malformed line is refused by the code that parses it. This package is for files that parse, but look wrong:
swapped columns, a header row that is read as data, or tags of another tag set.
"""
