"""Counts of words and labels, and their relative frequencies."""

from collections.abc import Iterator, Mapping
from itertools import chain

from lexicon.base.symbols import escape

Counts = Mapping[tuple[str, str], float]
ByWord = dict[str, dict[str, float]]
# Probabilities by word and label, as symbols: those are escaped, beside the reserved ones.
Table = ByWord


def group_by_word(counts: Counts) -> ByWord:
    """Sorted, so that sums do not depend on the order of the input."""
    words: ByWord = {}
    for (word, label), count in counts.items():
        if count > 0:
            words.setdefault(word, {})[label] = count
    ordered = {}
    for word in sorted(words):
        labels = words[word]
        ordered[word] = dict(sorted(labels.items())) if len(labels) > 1 else labels
    return ordered


def label_totals(words: ByWord) -> dict[str, float]:
    totals: dict[str, float] = {}
    for labels in words.values():
        for label, count in labels.items():
            total = totals.get(label, 0.0)
            totals[label] = total + count
    return totals


def relative_frequencies(words: ByWord, totals: dict[str, float]) -> Table:
    """P(word | tag) = C(tag, word) / C(tag)."""
    symbols = {label: escape(label) for label in totals}
    table: Table = {}
    for word, labels in words.items():
        table[escape(word)] = row = {}
        for label, count in labels.items():
            total = totals[label]
            row[symbols[label]] = count / total
    return table


def labels_of(table: ByWord) -> set[str]:
    return set(chain.from_iterable(table.values()))


def table_rows(table: Table) -> Iterator[tuple[tuple[str, str], float]]:
    return (((word, label), p) for word, row in table.items() for label, p in row.items())
