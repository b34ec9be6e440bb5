"""An order for counted names that does not depend on the order of the input."""

from collections import Counter


def ranked(counts: Counter[str]) -> list[str]:
    """The commonest first; among equals, sorted."""
    return sorted(counts, key=lambda name: (-counts[name], name))
