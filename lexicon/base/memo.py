"""A cache for a tool that streams. `lru_cache` bounds the number of its keys, but a key may be megabytes."""

from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")
# In characters of the keys, each of which counts for ENTRY_SIZE more.
BUDGET = 8 << 20
ENTRY_SIZE = 56


class _Memo(dict[Key, Value]):
    def __init__(self, function: Callable[[Key], Value], weight: int) -> None:
        self.function = function
        self.weight = weight
        self.size = 0

    def __missing__(self, key: Key) -> Value:
        if self.size > BUDGET:
            self.clear()
            self.size = 0
        self.size += ENTRY_SIZE + self.weight * len(str(key))
        self[key] = value = self.function(key)
        return value


def memoized(function: Callable[[Key], Value], weight: int = 1) -> Callable[[Key], Value]:
    """The function of a string, or of a tuple of them, with a cache that empties when it is full.

    A key counts `weight` times, for a function whose values are that much larger.
    """
    return _Memo(function, weight).__getitem__
