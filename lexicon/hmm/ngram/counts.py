# cython: wraparound=True
"""N-gram counts. A table has one width: short histories are padded with `<s>`."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import filterfalse

from lexicon.base.symbols import END, START, escape

Ngram = tuple[str, ...]
Ngrams = Mapping[Ngram, float]
# For each history, what follows it. Level k of a list of these has the histories of length k.
Level = dict[Ngram, dict[str, float]]


def count_ngrams(pieces: Iterable[list[str]], order: int) -> dict[Ngram, float]:
    """`pieces` join into one run of items, with an empty string after each sentence."""
    windows: Counter[Ngram] = Counter()
    seen: set[str] = set()
    carried = [""] * (order - 1)
    for piece in pieces:
        seen.update(piece)
        items = carried + piece
        windows.update(zip(*[items[shift:] for shift in range(order)]))
        carried = items[len(items) - order + 1 :]
    symbols = {item: escape(item) for item in seen} | {"": END}
    respelt = {item for item, symbol in symbols.items() if item != symbol}
    # Most windows are their own n-grams. The others all leave first, as one may be spelled like another's.
    counts: dict[Ngram, float] = dict(windows)
    for window, count in [
        (window, counts.pop(window)) for window in filterfalse(respelt.isdisjoint, windows)
    ]:
        start = _sentence_start(window[:-1])
        ngram = (START,) * start + tuple(map(symbols.__getitem__, window[start:]))
        counts[ngram] = counts.get(ngram, 0) + count
    return counts


def _sentence_start(history: Ngram) -> int:
    """How many of its items come before the sentence, and so are to be padding."""
    if "" not in history:
        return 0
    return len(history) - history[::-1].index("")


def count_levels(ngrams: Ngrams, order: int) -> list[Level]:
    """Counts for each order up to `order`."""
    # Fractions are sorted, so that their sums do not depend on the input's order.
    are_whole = set(map(type, ngrams.values())) == {int}
    levels: list[Level] = [{} for _ in range(order)]
    for ngram, count in ngrams.items() if are_whole else sorted(ngrams.items(), key=_spelling):
        if count > 0:
            # No longer than the order allows, and with one <s> at most.
            start = max(len(ngram) - order, ngram.count(START) - 1 if ngram[0] == START else 0)
            _add(levels[len(ngram) - 1 - start], ngram[start:-1], ngram[-1], count)
    for length in range(order - 1, 0, -1):
        level = levels[length]
        for history, following in level.items():
            shorter = history[1:]
            for symbol, count in following.items():
                _add(levels[length - 1], shorter, symbol, count)
    return [level for level in levels if level]


def _spelling(item: tuple[Ngram, float]) -> str:
    return "\t".join(item[0])


def _add(level: Level, history: Ngram, symbol: str, count: float) -> None:
    following = level.get(history)
    if following is None:
        level[history] = {symbol: count}
    else:
        following[symbol] = following.get(symbol, 0) + count
