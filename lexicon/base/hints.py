"""A hint to the processor. This module is never compiled: in C, its .pxd stands in for it."""


def prefetch(item: int) -> None:
    """Given an item of an array, start to load it into the cache, and do not wait."""
