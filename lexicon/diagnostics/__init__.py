"""The checks for input that parses but looks wrong, such as swapped columns or a header read as data.

A malformed line is refused by the code that parses it. `evaluate` and `reformat` also warn about their own
results, such as a score that is too good, and those warnings stay with the code that computes them.
"""
