"""Flat arrays of numbers, which the compiled loops use with no Python objects."""

from __future__ import annotations

from array import array

from lexicon.base.typed import Any


def ints(size: int, value: int = 0) -> array[int]:
    return array("i", [value]) * size


def doubles(size: int, value: float = 0.0) -> array[float]:
    return array("d", [value]) * size


def as_floats(integers: array[int] | memoryview) -> memoryview[float]:
    """The same memory, read in single precision."""
    return memoryview(integers).cast("B").cast("f")


def record_fields(records: array[int] | memoryview, kinds: str) -> list[Any]:
    """A view of each field of some records: `i` in `kinds` for an integer, and `f` for single precision.

    Each view is indexed by a record's number, as a separate array would be. But a record's fields lie
    side by side, so one trip to memory brings them all.
    """
    views: dict[str, Any] = {"i": memoryview(records), "f": as_floats(records)}
    return [views[kind][place :: len(kinds)] for place, kind in enumerate(kinds)]


def new_records(count: int, kinds: str, value: int = 0) -> list[Any]:
    """The `record_fields` of new records, whose integers are `value`."""
    return record_fields(ints(count * len(kinds), value), kinds)


def more_ints(values: array[int], size: int) -> array[int]:
    """A copy with room for `size`."""
    larger = ints(size)
    memoryview(larger)[: len(values)] = memoryview(values)
    return larger


def more_doubles(values: array[float], size: int) -> array[float]:
    larger = doubles(size)
    memoryview(larger)[: len(values)] = memoryview(values)
    return larger
