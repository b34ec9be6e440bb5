"""Flat arrays of numbers, which the compiled loops use with no Python objects."""

from __future__ import annotations

from array import array


def ints(size: int, value: int = 0) -> array[int]:
    return array("i", [value]) * size


def doubles(size: int, value: float = 0.0) -> array[float]:
    return array("d", [value]) * size


def as_floats(integers: array[int]) -> memoryview[float]:
    """The same memory in single precision, so that a label and its cost can lie side by side."""
    return memoryview(integers).cast("B").cast("f")


def more_ints(values: array[int], size: int) -> array[int]:
    larger = ints(size)
    memoryview(larger)[: len(values)] = memoryview(values)
    return larger


def more_doubles(values: array[float], size: int) -> array[float]:
    larger = doubles(size)
    memoryview(larger)[: len(values)] = memoryview(values)
    return larger
