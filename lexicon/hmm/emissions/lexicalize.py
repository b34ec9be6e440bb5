"""Tags that carry their word, which puts that word into the n-gram model; and token folding."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from lexicon.base.symbols import NUMBER, capital_label, plain_label, refine
from lexicon.hmm.emissions.classes import is_capitalised, is_number, shape
from lexicon.streams.rows import Row


def fold(token: str, lower: bool) -> str:
    return NUMBER if is_number(token) else token.lower() if lower else token


class Lexicalization(NamedTuple):
    """A row's tag carries its word if `everything`, the tag or the word's rank says so."""

    everything: bool = False
    tags: tuple[str, ...] = ()
    top: int = 0
    min_count: int = 1
    extra_column: int | None = None
    capitals: bool = False

    @property
    def needs_counts(self) -> bool:
        return self.top > 0 or self.min_count > 1

    def labeller(self, rows: Counter[Row], column: int) -> Callable[[Row], str]:
        """Words of equal frequency rank in sorted order."""
        words: Counter[str] = Counter()
        pairs: Counter[tuple[str, str]] = Counter()
        for row, count in rows.items():
            if row:
                words[row[column]] += count
                pairs[row[column], row[-1]] += count
        top = set(sorted(words, key=lambda word: (-words[word], word))[: self.top])

        def label(row: Row) -> str:
            word, tag = row[column], row[-1]
            chosen = self.everything or tag in self.tags or word in top
            if not chosen or (self.min_count > 1 and pairs[word, tag] < self.min_count):
                return (
                    capital_label(tag) if self.capitals and is_capitalised(shape(word)) else plain_label(tag)
                )
            return (
                refine(tag, word) if self.extra_column is None else refine(tag, word, row[self.extra_column])
            )

        return label
