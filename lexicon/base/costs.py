"""A cost is -ln of a probability, so costs add along a path and the least is the best."""

# The cost of what cannot happen.
NEVER = float("inf")
# A weight in a model file past this is damage. No probability that a double holds costs a thousandth of it.
LARGEST_COST = 1e6
