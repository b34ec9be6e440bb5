"""An order for counted names that does not depend on the order of the input."""

from collections.abc import Mapping


def ranked(counts: Mapping[str, int]) -> list[str]:
    """The commonest first; among equals, sorted."""
    return sorted(sorted(counts), key=counts.__getitem__, reverse=True)
