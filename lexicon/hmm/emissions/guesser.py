# cython: wraparound=True
"""Guesses for unknown words, learned from rare ones, and the smoothing of rare words with them.

Suffix classes back off through ever shorter suffixes to the word's shape (Brants 2000). Each word
type counts once, since a new word is a new type.
"""

from __future__ import annotations

from collections import defaultdict
from math import fsum
from sys import intern
from typing import NamedTuple

from lexicon.base.symbols import PRIOR, UNKNOWN, bare_tag, capital_label, escape, plain_label
from lexicon.hmm.emissions import classes
from lexicon.hmm.emissions.frequencies import ByWord, Table, label_totals, relative_frequencies

Distribution = dict[str, float]

# Unknown words are taken to be like those seen this often or less.
RARE = 30
LONGEST_SUFFIX = 8
# Weights of a prior, in word types or in tokens.
PARENT_WEIGHT = 5.0
GUESS_WEIGHT = 0.3
# The guess for a known word: how much comes from its tags' companions, and from its other spelling.
COMPANION_SHARE = 0.4
SPELLING_SHARE = 0.4
# A longer suffix is not worth its rows if its words all have a tag that is this likely already.
SETTLED = 0.8


class Reach(NamedTuple):
    """Which labels a guess offers."""

    # The share of the likeliest one's probability that each needs, for a class and for a known word.
    least_share: float
    least_known: float
    most_labels: int


NARROW = Reach(0.01, 0.004, 20)
# Any word may turn up in a title or a name, and there the context decides.
WIDE = Reach(0.001, 0.0001, 100)


def _add(total: Distribution, part: Distribution, weight: float) -> None:
    for label, value in part.items():
        held = total.get(label, 0.0)
        total[label] = held + weight * value


def _normalised(counts: Distribution) -> Distribution:
    total = fsum(counts.values())
    return {label: count / total for label, count in counts.items()}


def _likeliest(counts: Distribution) -> str:
    return max(counts, key=counts.__getitem__)


def _smoothed(counts: Distribution, parent: Distribution, reach: Reach) -> Distribution:
    """(C(tag, class) + k P(tag | parent)) / (C(class) + k), without its unlikely labels."""
    mixed = {label: PARENT_WEIGHT * p for label, p in parent.items()}
    _add(mixed, counts, 1.0)
    least = reach.least_share * max(mixed.values())
    total = fsum(mixed.values())
    kept = {label: value / total for label, value in mixed.items() if value >= least}
    if len(kept) > reach.most_labels:
        return {
            label: kept[label]
            for label in sorted(kept, key=mixed.__getitem__, reverse=True)[: reach.most_labels]
        }
    return kept


class StandIns(NamedTuple):
    small: str
    capitalised: str

    def label(self, is_capitalised: bool) -> str:
        return self.capitalised if is_capitalised else self.small


class Guesser:
    """`guesses` maps each class symbol to P(tag | class). Words that a cut-off `dropped` still teach it."""

    def __init__(self, words: ByWord, dropped: ByWord, reach: Reach = NARROW) -> None:
        self.reach = reach
        self.words = words
        totals = label_totals(words)
        self.tag_of = {label: intern(bare_tag(label)) for label in totals}
        self.stand_ins = _stand_ins(totals)
        seen = dropped | words
        self.tags = {word: self._shares(counts) for word, counts in seen.items()}
        frequency = {word: fsum(counts.values()) for word, counts in seen.items()}
        most = max(RARE, min(map(frequency.__getitem__, words)))
        rare = {word: shares for word, shares in self.tags.items() if shares and frequency[word] <= most}
        everything: Distribution = {}
        by_shape = defaultdict(list)
        for word, shares in rare.items():
            by_shape[classes.shape(word)].append((word.lower(), shares))
            _add(everything, shares, 1.0)
        self.guesses = {UNKNOWN: _smoothed(everything, {}, reach)}
        for kind, members in by_shape.items():
            self._learn_suffixes(kind, "", members, self.guesses[UNKNOWN])
        self._learn_spellings(rare)
        self.companions = self._learn_companions()

    def _shares(self, counts: Distribution) -> Distribution:
        """P(tag | word), from the counts of the word's labels."""
        shares: Distribution = {}
        total = fsum(counts.values())
        for label, count in counts.items():
            if (tag := self.tag_of.get(label) or bare_tag(label)) in self.stand_ins:
                shares[tag] = shares.get(tag, 0.0) + count / total
        return shares

    def _learn_suffixes(
        self, kind: str, suffix: str, members: list[tuple[str, Distribution]], parent: Distribution
    ) -> None:
        """Guess for the words of one shape that end in `suffix`, and then for each suffix one longer."""
        counts: Distribution = {}
        longer: dict[str, list[tuple[str, Distribution]]] = {}
        divides = len(members) > 1 and len(suffix) < LONGEST_SUFFIX
        for member in members:
            word, shares = member
            _add(counts, shares, 1.0)
            if divides and len(word) > len(suffix):
                longer.setdefault(word[-len(suffix) - 1 :], []).append(member)
        if suffix and len(counts) == 1 and parent.get(_likeliest(counts), 0.0) > SETTLED:
            return
        guess = _smoothed(counts, parent, self.reach)
        self.guesses[classes.suffix_class(kind, suffix) if suffix else classes.shape_class(kind)] = guess
        for ending, group in longer.items():
            self._learn_suffixes(kind, ending, group, guess)

    def _learn_spellings(self, rare: ByWord) -> None:
        """How a word's tag differs from that of its other spelling: `Bush` against `bush`."""
        evidence: dict[tuple[str, str], Distribution] = defaultdict(dict)
        for word, shares in rare.items():
            if relative := classes.other_spelling(word, self.words):
                _add(evidence[classes.shape(word), _likeliest(self.tags[relative])], shares, 1.0)
        for kind in sorted({kind for kind, _ in evidence}):
            for tag in self.stand_ins:
                parent = {tag: 0.5}
                _add(parent, self.guesses[classes.shape_class(kind)], 0.5)
                guess = _smoothed(evidence.get((kind, tag), {}), parent, self.reach)
                self.guesses[classes.case_class(kind, tag)] = guess

    def _learn_companions(self) -> dict[str, Distribution]:
        """For each tag, the other tags that its words turn out to have: those seen once, held out."""
        evidence: dict[str, Distribution] = defaultdict(dict)
        for counts in self.words.values():
            for label, count in counts.items():
                if count <= 1 and len(counts) > 1:
                    rest = self._shares({other: n for other, n in counts.items() if other != label})
                    for tag, share in rest.items():
                        _add(evidence[tag], {self.tag_of[label]: count}, share)
        return {tag: _smoothed(counts, {tag: 1.0}, self.reach) for tag, counts in evidence.items()}

    def smoothed_counts(self, word: str) -> Distribution:
        """C(tag, word) + k P(tag | guess), scaled back to the word's own count."""
        counts = self.words[word]
        total = fsum(counts.values())
        if total * self.reach.least_known > GUESS_WEIGHT:
            return counts
        kind = classes.shape(word)
        symbol = classes.longest_suffix_class(word, kind, self.guesses)
        guess: Distribution = {}
        _add(guess, self.guesses.get(symbol) or self.guesses[UNKNOWN], 1 - COMPANION_SHARE)
        for tag, share in self.tags[word].items():
            _add(guess, self.companions.get(tag) or {tag: 1.0}, COMPANION_SHARE * share)
        if relative := classes.other_spelling(word, self.words):
            _add(guess, self.tags[relative], SPELLING_SHARE)
        own = {self.tag_of[label]: label for label in counts}
        least = self.reach.least_known * max(counts.values()) / GUESS_WEIGHT
        capital = classes.is_capitalised(kind)
        mixed = dict(counts)
        for tag, p in guess.items():
            if tag in own:
                mixed[own[tag]] += GUESS_WEIGHT * p
            elif p >= least:
                mixed[self.stand_ins[tag].label(capital)] = GUESS_WEIGHT * p
        scale = total / fsum(mixed.values())
        return {label: count * scale for label, count in mixed.items()}


def _stand_ins(totals: Distribution) -> dict[str, StandIns]:
    """Each tag's labels for a new word. If all its labels are words' own, it borrows a rare word's."""
    by_tag = defaultdict(list)
    for label in sorted(totals):
        by_tag[intern(bare_tag(label))].append(label)
    stand_ins = {}
    for tag, labels in by_tag.items():
        shared = [label for label in (plain_label(tag), capital_label(tag)) if label in totals]
        choices = shared or [max(labels, key=lambda label: (totals[label] <= RARE, totals[label]))]
        stand_ins[tag] = StandIns(choices[0], choices[-1])
    return stand_ins


def guessing_table(words: ByWord, dropped: ByWord, reach: Reach) -> Table:
    """A class counts as a word seen once: P(class | tag) = P(tag | class) / C(tag)."""
    guesser = Guesser(words, dropped, reach)
    smoothed = {word: guesser.smoothed_counts(word) for word in words}
    totals = label_totals(smoothed)
    table = relative_frequencies(smoothed, totals)
    symbols = {label: escape(label) for label in totals}
    labels = [
        {tag: pair.label(capital) for tag, pair in guesser.stand_ins.items()} for capital in (False, True)
    ]
    for symbol, guess in guesser.guesses.items():
        label_of = labels[classes.is_capitalised(symbol.removeprefix("<unk:"))]
        table[symbol] = row = {}
        for tag, p in guess.items():
            label = label_of[tag]
            row[symbols[label]] = min(p / totals[label], 1.0)
    table[PRIOR] = {symbols[label]: p for label, p in _normalised(totals).items()}
    return table
