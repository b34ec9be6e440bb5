"""N-gram counts. A table has one width: short histories are padded with `<s>`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from lexicon.base.symbols import END, START, escape

Ngram = tuple[str, ...]
Ngrams = Mapping[Ngram, float]
# For each history, what follows it. Level k of a list of these has the histories of length k.
Level = dict[Ngram, dict[str, float]]


def count_ngrams(pieces: Iterable[list[str]], order: int) -> dict[Ngram, float]:
    """`pieces` join into one run of items, with an empty string after each sentence."""
    windows: Counter[Ngram] = Counter()
    carried = [""] * (order - 1)
    for piece in pieces:
        items = carried + piece
        windows.update(zip(*[items[shift:] for shift in range(order)]))
        carried = items[len(items) - order + 1 :]
    counts: dict[Ngram, float] = defaultdict(int)
    symbols = {window[-1]: escape(window[-1]) for window in windows} | {"": END}
    for window, count in windows.items():
        start = _sentence_start(window[:-1])
        counts[(START,) * start + tuple(map(symbols.__getitem__, window[start:]))] += count
    return dict(counts)


def _sentence_start(history: Ngram) -> int:
    """How many of its items come before the sentence, and so are to be padding."""
    if "" not in history:
        return 0
    return len(history) - history[::-1].index("")


def count_levels(ngrams: Ngrams, order: int) -> list[Level]:
    """Counts for each order up to `order`. Sorted, so that sums do not depend on the input's order."""
    levels: list[Level] = [defaultdict(dict) for _ in range(order)]
    for ngram in sorted(ngrams, key="\t".join):
        if (count := ngrams[ngram]) > 0:
            # No longer than the order allows, and with one <s> at most.
            history = ngram[max(len(ngram) - order, ngram.count(START) - 1, 0) : -1]
            following = levels[len(history)][history]
            following[ngram[-1]] = following.get(ngram[-1], 0) + count
    for length in range(order - 1, 0, -1):
        for history, following in levels[length].items():
            lower = levels[length - 1][history[1:]]
            for symbol, count in following.items():
                lower[symbol] = lower.get(symbol, 0) + count
    return [dict(level) for level in levels if level]
