"""P(word | tag) from counts: the table that `probs` prints and `compile-lexicon` reads."""

from math import fsum

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import EPSILON, UNKNOWN, escape
from lexicon.hmm.emissions.frequencies import (
    Counts,
    Table,
    group_by_word,
    label_totals,
    labels_of,
    relative_frequencies,
)
from lexicon.hmm.emissions.guesser import CASED, NARROW, WIDE, guessing_table

UNKNOWN_MODELS = ("uniform", "none", "suffix", "cased", "wide")
_REACHES = {"suffix": NARROW, "cased": CASED, "wide": WIDE}


def emission_table(counts: Counts, unknown: str = "uniform", cutoff: float = 0) -> Table:
    """The rows of the words seen more than `cutoff` times, and those for unknown words."""
    seen = group_by_word(counts)
    words = {word: labels for word, labels in seen.items() if fsum(labels.values()) > cutoff}
    if not words:
        raise LexiconError(f"no word is seen more than {cutoff:g} times; lower --cutoff, or give more data")
    if unknown in _REACHES:
        table = guessing_table(
            words, {word: seen[word] for word in seen if word not in words}, _REACHES[unknown]
        )
    else:
        table = relative_frequencies(words, label_totals(words))
    if unknown == "uniform":
        labels = sorted(labels_of(table))
        table[UNKNOWN] = dict.fromkeys(labels, 1 / len(labels))
    # A tag that lost every word keeps its symbol, or the lexicon would not compose with the LM.
    if lost := set(map(escape, {label for _, label in counts} - labels_of(words))):
        table[EPSILON] = dict.fromkeys(lost, 0.0)
    return table
