"""Training rows as NumPy arrays."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from lexicon.loglinear.vectors import Tables

Array = np.ndarray[Any, Any]
# A longer sentence is cut up. A CRF takes one step for each, and a file may have no empty lines.
LONGEST_STEP = 200


class Tokens(NamedTuple):
    """Each one's features, a row of a table; and its label, or -1 for one that training never saw.

    Each sentence has one of `starts`. Token i has the guide's open tags from `open_first[i]` to
    `open_first[i + 1]`, its guess first.
    """

    table: Array
    gold: Array
    starts: Array
    open_first: Array
    open_tag: Array
    open_grade: Array

    @property
    def rows(self) -> Array:
        return self.table.reshape(len(self.gold), -1)

    @property
    def guesses(self) -> Array:
        guesses: Array = self.open_tag[self.open_first[:-1]]
        return guesses


def as_ints(values: Any) -> Array:
    return np.ascontiguousarray(values, np.int32)


def offsets(sizes: Any) -> Array:
    return as_ints(np.append(0, np.cumsum(sizes)))


def as_tokens(tables: Tables, golds: list[list[int]]) -> Tokens:
    starts = offsets([len(gold) for gold in golds])
    row, tag, grade = np.frombuffer(b"".join(tables.opinions), np.int32).reshape(-1, 3).T
    sizes = [len(opinions) // 3 for opinions in tables.opinions]
    owners = row + np.repeat(starts[: len(sizes)], sizes)
    cuts = [np.arange(begin, end, LONGEST_STEP) for begin, end in pairwise(starts.tolist())]
    starts = as_ints(np.concatenate([*cuts, starts[-1:]]))
    table = np.frombuffer(bytearray().join(tables.features), np.int32)
    open_first = offsets(np.bincount(owners, minlength=starts[-1]))
    return Tokens(
        table, as_ints(np.concatenate(golds)), starts, open_first, as_ints(tag.copy()), as_ints(grade.copy())
    )
