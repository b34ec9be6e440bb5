"""Counts to a normalised back-off model. All methods share this; they differ in their discount."""

from collections import Counter, defaultdict
from math import fsum, log
from typing import NamedTuple

from lexicon.base.symbols import END, bare_tag
from lexicon.hmm.ngram import discounts
from lexicon.hmm.ngram.backoff import NO_BACKOFF, BackoffModel
from lexicon.hmm.ngram.counts import Level, Ngram, Ngrams, count_levels
from lexicon.hmm.ngram.discounts import mixture, single, singles

METHODS = (
    *("witten_bell", "absolute", "katz", "kneser_ney"),
    *("presmoothed", "unsmoothed", "deleted_interpolation", "blended"),
)
_BACKS_OFF = ("katz", "presmoothed", "unsmoothed")
_NOT_OPENGRM = ("deleted_interpolation", "blended")
_LEAST_MASS = 1e-9
# For `blended`. From trigrams up, an n-gram seen once is dropped, which halves the model and costs little.
_BLENDED_LOW_DISCOUNT = 0.8
_BLENDED_HIGH_DISCOUNT = 1.0
_BLENDED_K = 2
_KATZ_BINS = 5


class Smoothing(NamedTuple):
    """The options of `compile-lm`. None means the method's default."""

    order: int = 3
    method: str = "witten_bell"
    discount: float | None = None
    witten_bell_k: float | None = None
    bins: int | None = None
    interpolate: bool | None = None
    tag_backoff: bool = False


def _discounts(levels: list[Level], options: Smoothing) -> list[discounts.Discount]:
    """The method's discount for each level."""
    match options.method:
        case "witten_bell":
            return [discounts.witten_bell(options.witten_bell_k or 1)] * len(levels)
        case "absolute" | "kneser_ney":
            return [discounts.absolute(level, options.discount, options.bins or 1) for level in levels]
        case "blended":
            amounts = [_BLENDED_LOW_DISCOUNT] * 2 + [_BLENDED_HIGH_DISCOUNT] * len(levels)
            k = options.witten_bell_k or _BLENDED_K
            chosen = [amount if options.discount is None else options.discount for amount in amounts]
            return [discounts.witten_bell(k, discounts.absolute({}, amount, 1)) for amount in chosen]
        case "katz":
            return [discounts.katz(level, options.bins or _KATZ_BINS) for level in levels]
        case "deleted_interpolation":
            return list(map(discounts.fixed_share, discounts.deleted_interpolation_shares(levels)))
        case "presmoothed":
            return [discounts.presmoothed] * len(levels)
        case _:
            return [discounts.unsmoothed] * len(levels)


def smooth(ngrams: Ngrams, options: Smoothing) -> BackoffModel:
    """The model of those counts, built from the unigrams up."""
    levels = count_levels(ngrams, options.order)
    if options.method in ("kneser_ney", "blended"):
        levels = discounts.continuation_counts(levels)
    discounting = _discounts(levels, options)
    parents: dict[Ngram, Ngram] = {}
    if options.tag_backoff and len(levels) > 1:
        parents = _tag_histories(levels[1])
        unigram_level, pooled = _pooled_counts(levels[1], parents)
        levels = [unigram_level, pooled, *levels[1:]]
        discounting.insert(1, discounting[1])
    interpolate = options.method not in _BACKS_OFF if options.interpolate is None else options.interpolate
    # A mixture of our own needs none of OpenGrm's special cases.
    plain_mixture = interpolate and options.method in _NOT_OPENGRM
    unigrams = singles(levels[0][()])
    total = fsum(unigrams.values())
    probabilities: Level = {(): {symbol: single(count / total) for symbol, count in unigrams.items()}}
    backoff: dict[Ngram, float] = {}
    idle: dict[Ngram, set[str]] = {(): set()}
    for level, discount in zip(levels[1:], discounting[1:]):
        # Most of the longest n-grams keep no count, so it pays to leave them out at once.
        drops_idle = plain_mixture and level is levels[-1]
        for history, counts in level.items():
            following = singles(counts)
            # OpenGrm adds the count of </s> before it rounds it.
            total = single(fsum(following.values()) + counts.get(END, 0) - following.get(END, 0))
            kept, total, spare = discount(following, total)
            if len(following) == len(unigrams) and not plain_mixture:
                # No symbol is left to back off to, and OpenGrm gives the spare mass to </s>.
                heir = END if END in kept else min(kept)
                kept, spare = {**kept, heir: kept[heir] + spare}, 0
            elif not spare and options.method != "unsmoothed":
                total, spare = total + 1, 1
            if drops_idle and not (kept := {symbol: count for symbol, count in kept.items() if count}):
                continue
            lower = probabilities[parents.get(history, history[1:])]
            own = mixture(kept, lower, spare if interpolate else 0, total)
            probabilities[history] = own
            if plain_mixture:
                backoff[history] = log(total / spare)
                idle[history] = {symbol for symbol, count in kept.items() if not count}
            else:
                backoff[history] = _backoff_cost(own, lower, options.method) if spare else NO_BACKOFF
    if plain_mixture:
        probabilities = _without_idle(probabilities, idle)
    costs = {
        history: {symbol: 0.0 - log(p) if p > 0 else NO_BACKOFF for symbol, p in own.items()}
        for history, own in probabilities.items()
    }
    return BackoffModel(costs, {history: backoff[history] for history in costs if history}, parents)


def _tag_histories(bigrams: Level) -> dict[Ngram, Ngram]:
    """For each label that shares its tag with others, a history for the tag. No label ends in a tab."""
    sharing = Counter([bare_tag(label) for (label,) in bigrams])
    return {(label,): (bare_tag(label) + "\t",) for (label,) in bigrams if sharing[bare_tag(label)] > 1}


def _pooled_counts(bigrams: Level, parents: dict[Ngram, Ngram]) -> tuple[Level, Level]:
    """Kneser-Ney's counts for the unigrams and for the tags' histories: each history below counts once."""
    pooled: Level = defaultdict(dict)
    for level in bigrams, pooled:
        for history in [history for history in level if history]:
            lower = pooled[parents.get(history, ())]
            for symbol, count in level[history].items():
                lower[symbol] = lower.get(symbol, 0) + min(count, 1)
    return {(): pooled.pop(())}, dict(pooled)


def _backoff_cost(own: dict[str, float], lower: dict[str, float], method: str) -> float:
    """alpha = (1 - sum of P(w | h)) / (1 - sum of P(w | shorter h)), over the w seen after h."""
    left = max(1 - fsum(own.values()), _LEAST_MASS)
    if left <= 1e-6 and method == "presmoothed":
        return NO_BACKOFF
    return log(max(1 - fsum([lower[symbol] for symbol in own]), _LEAST_MASS) / left)


def _without_idle(probabilities: Level, idle: dict[Ngram, set[str]]) -> Level:
    """Leave out what backing off gives anyway: n-grams that kept no count, unless they lead to a state."""
    needed: Level = {}
    for history, own in reversed(probabilities.items()):
        for symbol in idle[history]:
            if (*history, symbol) not in needed:
                del own[symbol]
        if own:
            needed[history] = own
    return needed
