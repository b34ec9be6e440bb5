"""What each smoothing method takes from the counts. The definitions are OpenGrm's (Roark et al. 2012).

A method maps one history's counts and their total to the counts kept, a new total, and the part of
that total which is spared for the shorter history.
"""

import math
from collections import Counter
from collections.abc import Callable
from math import fsum

from lexicon.base import processor
from lexicon.hmm.ngram.counts import Level

Following = dict[str, float]
Discount = Callable[[Following, float], tuple[Following, float, float]]
# OpenGrm's discounts for when an estimate is not positive, and for when the counts allow none.
EPSILON_DISCOUNT = 0.001
DEFAULT_DISCOUNT = 0.6


def single(value: float) -> float:
    """The value after a round trip through a single-precision -ln, which is how OpenGrm keeps it.

    A back-off weight divides two differences from 1, which magnifies that rounding. Rounding at the same
    points gives OpenGrm's models, and normalises the weights as the file holds them.
    """
    return math.exp(processor.single(math.log(value))) if value > 0 else 0.0


def singles(following: Following) -> Following:
    return {symbol: count if count == 1 else single(count) for symbol, count in following.items()}


def mixture(kept: Following, lower: Following, mix: float, total: float) -> Following:
    """P(w | h) = (kept(h, w) + mix * P(w | shorter h)) / total."""
    own = {}
    for symbol, count in kept.items():
        shorter = lower[symbol]
        own[symbol] = single((count + mix * shorter) / total)
    return own


def _rounded(count: float) -> int:
    return int(count + 0.5)


def _counts_of_counts(level: Level) -> Counter[int]:
    return Counter([_rounded(count) for following in level.values() for count in following.values()])


def _keeping(kept: Following, total: float) -> tuple[Following, float, float]:
    return kept, total, max(total - fsum(kept.values()), 0.0)


def unsmoothed(following: Following, total: float) -> tuple[Following, float, float]:
    return following, total, 0


def presmoothed(following: Following, total: float) -> tuple[Following, float, float]:
    """Spare what the history's own count exceeds the total by; from whole data, only rounding."""
    whole = fsum(map(round, following.values()))
    spare = max(single(whole) - total, 0) if abs(whole - total) < 1e-5 * total else 0
    return following, total + spare, spare


def _types(following: Following) -> float:
    for count in following.values():
        if count < 1:
            return fsum([min(count, 1) for count in following.values()])
    return len(following)


def witten_bell(k: float, first: Discount = unsmoothed) -> Discount:
    """Spare k more for each type seen after the history. A count below 1 is that fraction of a type."""

    def discount(following: Following, total: float) -> tuple[Following, float, float]:
        kept, total, spare = first(following, total)
        extra = k * _types(following)
        return kept, total + extra, spare + extra

    return discount


def absolute(level: Level, fixed: float | None, bins: int) -> Discount:
    """c - D_c, with D_r = r - (r + 1) Y n_{r+1} / n_r and Y = n_1 / (n_1 + 2 n_2) (Chen and Goodman 1998)."""
    n = _counts_of_counts(level)
    base = next((r for r in range(1, bins + 1) if n[r] and n[r + 1]), 0)

    def estimate(r: int) -> float:
        if not base:
            return DEFAULT_DISCOUNT
        y = base * n[base] / (base * n[base] + (base + 1) * n[base + 1])
        amount = r - ((r + 1) * y * n[r + 1] or 1) / (n[r] or 1)
        return amount if amount > 0 else EPSILON_DISCOUNT

    amounts = [estimate(r) if fixed is None else fixed for r in range(1, bins + 1)]
    return lambda following, total: _keeping(_less(following, amounts), total)


def _less(following: Following, amounts: list[float]) -> Following:
    """Each count less its bin's amount. One of 1 or under keeps the share that 1 would."""
    least = amounts[0]
    kept = {}
    for symbol, count in following.items():
        if count <= 1:
            kept[symbol] = count * max(1 - least, 0.0)
        else:
            amount = amounts[min(_rounded(count), len(amounts)) - 1]
            kept[symbol] = max(count - amount, 0.0)
    return kept


def katz(level: Level, bins: int) -> Discount:
    """c * d_c, with d_r = (r*/r - m) / (1 - m), r* = (r + 1) n_{r+1} / n_r, m = (k + 1) n_{k+1} / n_1."""
    n = _counts_of_counts(level)
    base = next((r for r in range(1, bins + 1) if n[r]), bins + 1)
    m = (bins + 1) * n[bins + 1] / (base * n[base]) if n[base] else float("nan")

    def ratio(r: int) -> float:
        d = ((r + 1) * (n[r + 1] or 1) / (n[r] or 1) / r - m) / (1 - m if m < 1 else 1)
        return d if r <= bins and 0 < d < 1 else 1 - EPSILON_DISCOUNT

    ratios = [ratio(max(r, 1)) for r in range(bins + 2)]
    return lambda following, total: _keeping(
        {s: c * ratios[min(_rounded(c), bins + 1)] for s, c in following.items()}, total
    )


def fixed_share(share: float) -> Discount:
    return lambda following, total: _keeping({s: c * share for s, c in following.items()}, total)


def continuation_counts(levels: list[Level]) -> list[Level]:
    """Kneser-Ney: below the top order, an n-gram counts once for each distinct symbol before it."""
    result = [dict(level) for level in levels]
    for length in range(1, len(levels)):
        for history in {longer[1:] for longer in levels[length]}:
            result[length - 1][history] = dict.fromkeys(levels[length - 1][history], 0.0)
        for history, following in levels[length].items():
            lower = result[length - 1][history[1:]]
            for symbol, count in following.items():
                lower[symbol] += min(count, 1.0)
    return result


def deleted_interpolation_shares(levels: list[Level]) -> list[float]:
    """Brants 2000: each n-gram votes, by its count, for the order with the best (c - 1) / (C(h) - 1).

    Order k's share of what orders 1 to k hold is l_k / (l_1 + ... + l_k).
    """
    totals = {history: fsum(following.values()) for level in levels for history, following in level.items()}
    extended = {history[1:] for history in totals if history}
    votes = [1.0] * len(levels)  # one each to start, so that no order is shut out
    for history in [history for history in totals if history not in extended]:
        chain = [history[len(history) - length :] for length in range(len(history) + 1)]
        for symbol, count in levels[len(history)][history].items():
            held_out = [
                (levels[len(h)][h][symbol] - 1) / (totals[h] - 1) if totals[h] > 1 else 0 for h in chain
            ]
            votes[held_out.index(max(held_out))] += count
    return [vote / fsum(votes[: length + 1]) for length, vote in enumerate(votes)]
