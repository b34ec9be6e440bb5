"""P(word | tag) from counts: the table that `probs` prints and `compile-lexicon` reads."""

from math import fsum

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import EPSILON, UNKNOWN, escape
from lexicon.hmm.emissions.frequencies import Counts, Table, group_by_word, label_totals, relative_frequencies
from lexicon.hmm.emissions.guesser import NARROW, WIDE, guessing_table

UNKNOWN_MODELS = ("uniform", "none", "suffix", "wide")
_REACHES = {"suffix": NARROW, "wide": WIDE}


def emission_table(counts: Counts, unknown: str = "uniform", cutoff: float = 0) -> Table:
    """The rows of the words seen more than `cutoff` times, and those for unknown words."""
    seen = group_by_word(counts)
    words = {word: labels for word, labels in seen.items() if fsum(labels.values()) > cutoff}
    if not words:
        raise LexiconError(f"no word is seen more than {cutoff:g} times; lower --cutoff, or give more data")
    totals = label_totals(words)
    if unknown in _REACHES:
        table = guessing_table(
            words, {word: seen[word] for word in seen if word not in words}, _REACHES[unknown]
        )
    else:
        table = relative_frequencies(words, totals)
    if unknown == "uniform":
        table.update({(UNKNOWN, escape(label)): 1 / len(totals) for label in totals})
    # A tag that lost every word keeps its symbol, or the lexicon would not compose with the LM.
    offered = {label for _, label in table}
    labels = {escape(label) for _, label in counts}
    table.update({(EPSILON, label): 0.0 for label in labels - offered})
    return table
