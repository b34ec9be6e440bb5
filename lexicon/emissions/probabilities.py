"""P(word | tag) from counts: the table that `probs` prints and `compile-lexicon` reads."""

from collections import defaultdict
from collections.abc import Mapping
from math import fsum

from lexicon.errors import LexiconError
from lexicon.symbols import EPSILON, UNKNOWN, escape

Counts = Mapping[tuple[str, str], float]
# Keys are symbols: words and labels escaped, beside the reserved symbols.
Table = dict[tuple[str, str], float]
ByWord = dict[str, dict[str, float]]
UNKNOWN_MODELS = ("uniform", "none", "suffix")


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


def emission_table(counts: Counts, unknown: str = "uniform", cutoff: float = 0) -> Table:
    seen = group_by_word(counts)
    words = {word: labels for word, labels in seen.items() if fsum(labels.values()) > cutoff}
    if not words:
        raise LexiconError(f"no word is seen more than {cutoff:g} times; lower --cutoff, or give more data")
    totals = label_totals(words)
    if unknown == "suffix":
        from lexicon.emissions.guesser import guessing_table

        table = guessing_table(words, {word: seen[word] for word in seen if word not in words})
    else:
        table = relative_frequencies(words, totals)
    if unknown == "uniform":
        table.update({(UNKNOWN, escape(label)): 1 / len(totals) for label in totals})
    # A tag that lost every word keeps its symbol, or the lexicon would not compose with the LM.
    offered = {label for _, label in table}
    labels = {escape(label) for _, label in counts}
    table.update({(EPSILON, label): 0.0 for label in labels - offered})
    return table
