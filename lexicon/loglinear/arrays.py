"""Training rows as NumPy arrays."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from lexicon.features.vectors import FeatureTables

Array = np.ndarray[Any, Any]
# A longer sentence is cut up, because a CRF updates once per sentence and a file may have no empty lines.
LONGEST_STEP = 200


class TokenArrays(NamedTuple):
    """`table` has a row of features for each token, and `gold` its label, or -1 if training never saw that.

    `starts` has the first token of each sentence. The unpruned tags of token i are in `open_tag` and
    `open_grade` from `open_first[i]` to `open_first[i + 1]`, with the HMM's guess first.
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


def as_arrays(tables: FeatureTables, golds: list[list[int]]) -> TokenArrays:
    starts = offsets([len(gold) for gold in golds])
    row, tag, grade = np.frombuffer(b"".join(tables.graded_tags), np.int32).reshape(-1, 3).T
    sizes = [len(graded_tags) // 3 for graded_tags in tables.graded_tags]
    owners = row + np.repeat(starts[: len(sizes)], sizes)
    cuts = [np.arange(begin, end, LONGEST_STEP) for begin, end in pairwise(starts.tolist())]
    starts = as_ints(np.concatenate([*cuts, starts[-1:]]))
    table = np.frombuffer(bytearray().join(tables.features), np.int32)
    open_first = offsets(np.bincount(owners, minlength=starts[-1]))
    return TokenArrays(
        table, as_ints(np.concatenate(golds)), starts, open_first, as_ints(tag.copy()), as_ints(grade.copy())
    )
