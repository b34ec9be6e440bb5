"""Counts of words and labels, and their relative frequencies."""

from collections import defaultdict
from collections.abc import Mapping

from lexicon.base.symbols import escape

Counts = Mapping[tuple[str, str], float]
# Keys are symbols: words and labels escaped, beside the reserved symbols.
Table = dict[tuple[str, str], float]
ByWord = dict[str, dict[str, float]]


def group_by_word(counts: Counts) -> ByWord:
    """Sorted, so that sums do not depend on the order of the input."""
    words: ByWord = defaultdict(dict)
    for (word, label), count in sorted(counts.items()):
        if count > 0:
            words[word][label] = count
    return dict(words)


def label_totals(words: ByWord) -> dict[str, float]:
    totals: dict[str, float] = defaultdict(float)
    for labels in words.values():
        for label, count in labels.items():
            totals[label] += count
    return dict(totals)


def relative_frequencies(words: ByWord, totals: dict[str, float]) -> Table:
    """P(word | tag) = C(tag, word) / C(tag)."""
    symbols = {label: escape(label) for label in totals}
    table = {}
    for word, labels in words.items():
        symbol = escape(word)
        for label, count in labels.items():
            table[symbol, symbols[label]] = count / totals[label]
    return table
