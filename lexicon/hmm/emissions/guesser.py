# cython: wraparound=True
"""Guesses for unknown words, learned from rare ones, and the smoothing of rare words with them.

Suffix classes back off through ever shorter suffixes to the word's shape (Brants 2000). Each word
type counts once, since a new word is a new type.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from math import fsum
from typing import NamedTuple

from lexicon.base.symbols import PRIOR, UNKNOWN, bare_tag, capital_label, escape, plain_label
from lexicon.hmm.emissions import classes
from lexicon.hmm.emissions.frequencies import ByWord, Table, label_totals, labels_of, relative_frequencies
from lexicon.hmm.emissions.mixing import Distributions, Mix

LONGEST_SUFFIX = 8
# By default, a word is rare if it is seen this often or less.
RARE = 30
# The weight of a class's parent, in word types.
PARENT_WEIGHT = 5.0
# A name's ending says less about its tag: `Pequod` is not a noun just because `Dogwood` is.
NAME_PARENT_WEIGHT = 20.0
# The guess for a known word: how much comes from its tags' companions, and from its other spelling.
COMPANION_SHARE = 0.4
SPELLING_SHARE = 0.4
# For a new word such as `Bath`: the weight of the guess for names, if the evidence from `bath` has weight 1.
NAME_WEIGHT = 0.5
# A longer suffix is not worth its rows if its words all have a tag that is this likely already.
SETTLED = 0.8


class Reach(NamedTuple):
    """Which labels a guess offers, and how much it counts."""

    # The share of the likeliest one's probability that each needs, for a class and for a known word.
    least_share: float
    least_known: float
    most_labels: int
    # Whether a new word with a capital is guessed from the words that are never seen without one.
    favours_names: bool = False
    # Unknown words are taken to be like those seen this often or less.
    rare: int = RARE
    # The weight of the guess for a known word, in tokens: for a lower-case word, and for one with a capital.
    guess_weights: tuple[float, float] = (0.3, 0.3)


NARROW = Reach(0.01, 0.004, 20)
CASED = NARROW._replace(favours_names=True, rare=15, guess_weights=(0.4, 0.5))
# Any word may turn up in a title or a name, and there the context decides.
WIDE = Reach(0.001, 0.0001, 100)


class StandIns(NamedTuple):
    small: str
    capitalised: str


class Guesser:
    """Words that a cut-off `dropped` still teach it. Tags and distributions go by their numbers in here."""

    def __init__(self, words: ByWord, dropped: ByWord, reach: Reach = NARROW) -> None:
        self.least_share = reach.least_share
        self.least_known = reach.least_known
        self.most_labels = reach.most_labels
        self.favours_names = reach.favours_names
        self.rare = reach.rare
        self.guess_weights = reach.guess_weights
        self.words = words
        totals = label_totals(words)
        stand_ins = _stand_ins(totals)
        self.tag_names = list(stand_ins)
        self.stand_ins = [
            [pair.small for pair in stand_ins.values()],
            [pair.capitalised for pair in stand_ins.values()],
        ]
        numbers = dict(zip(stand_ins, range(len(stand_ins))))
        seen = dropped | words
        self.tag_of = {label: numbers.get(bare_tag(label), -1) for label in labels_of(seen)}
        self.stored = Distributions()
        self.counts = Mix(self.stored, len(stand_ins))
        self.mixed = Mix(self.stored, len(stand_ins))
        self.tags = {word: self._shares(counts) for word, counts in seen.items()}  # P(tag | word)
        self.guesses: dict[str, int] = {}  # P(tag | class), by the class's symbol
        rare = self._rare_words(seen)
        self._learn_shapes(rare)
        self._learn_spellings(rare)
        self.companions = self._learn_companions()

    def _shares(self, counts: dict[str, float]) -> int:
        """P(tag | word), from the counts of the word's labels."""
        total = fsum(counts.values())
        self.counts.clear()
        for label, count in counts.items():
            if self.tag_of[label] >= 0:
                self.counts.add(self.tag_of[label], count / total)
        return self.counts.store()

    def _rare_words(self, seen: ByWord) -> dict[str, int]:
        """Those that have a tag, with their shares."""
        frequency = {word: fsum(counts.values()) for word, counts in seen.items()}
        most = max(self.rare, min(map(frequency.__getitem__, self.words)))
        rare = {}
        for word, shares in self.tags.items():
            if self.stored.first[shares] < self.stored.first[shares + 1] and frequency[word] <= most:
                rare[word] = shares
        return rare

    def _count(self, distributions: Iterable[int]) -> None:
        self.counts.clear()
        for number in distributions:
            self.counts.add_stored(number, 1.0)

    def _smoothed(self, parent: int, weight: float) -> int:
        """(C(tag, class) + k P(tag | parent)) / (C(class) + k), for `counts`, without its unlikely tags."""
        self.mixed.clear()
        self.mixed.add_stored(parent, weight)
        self.mixed.add_mix(self.counts)
        return self.mixed.store_likely(self.least_share, self.most_labels)

    def _is_name_like(self, kind: str) -> bool:
        return self.favours_names and classes.is_capitalised(kind)

    def _learn_shapes(self, rare: dict[str, int]) -> None:
        by_shape: dict[str, list[tuple[str, int]]] = defaultdict(list)
        for word, shares in rare.items():
            kind = classes.shape(word)
            members = by_shape[kind]
            # `Knowledge` would be guessed from `knowledge`, so it says nothing about `Cambridge`.
            if not (self._is_name_like(kind) and classes.other_spelling(word, self.words)):
                members.append((word.lower(), shares))
        self._count(rare.values())
        self.guesses[UNKNOWN] = self._smoothed(self.stored.start(), PARENT_WEIGHT)
        for kind, members in by_shape.items():
            self._learn_suffixes(kind, "", members, self.guesses[UNKNOWN])

    def _learn_suffixes(self, kind: str, suffix: str, members: list[tuple[str, int]], parent: int) -> None:
        """Guess for the words of one shape that end in `suffix`, and then for each suffix one longer."""
        self.counts.clear()
        for _, shares in members:
            self.counts.add_stored(shares, 1.0)
        if suffix and self.counts.size == 1 and self.stored.share_of(parent, self.counts.listed[0]) > SETTLED:
            return
        weight = NAME_PARENT_WEIGHT if self._is_name_like(kind) else PARENT_WEIGHT
        guess = self._smoothed(parent, weight)
        self.guesses[classes.suffix_class(kind, suffix) if suffix else classes.shape_class(kind)] = guess
        if len(members) > 1 and len(suffix) < LONGEST_SUFFIX:
            longer: dict[str, list[tuple[str, int]]] = {}
            for member in members:
                word = member[0]
                if len(word) > len(suffix):
                    longer.setdefault(word[-len(suffix) - 1], []).append(member)
            for letter, group in longer.items():
                self._learn_suffixes(kind, letter + suffix, group, guess)

    def _learn_spellings(self, rare: dict[str, int]) -> None:
        """How a word's tag differs from that of its other spelling: `Bush` against `bush`."""
        evidence = defaultdict(list)
        for word, shares in rare.items():
            if relative := classes.other_spelling(word, self.words):
                evidence[classes.shape(word), self.stored.likeliest(self.tags[relative])].append(shares)
        for kind in sorted({kind for kind, _ in evidence}):
            for tag, name in enumerate(self.tag_names):
                self.mixed.clear()
                self.mixed.add(tag, 0.5)
                self.mixed.add_stored(self.guesses[classes.shape_class(kind)], 0.5)
                self._count(evidence[kind, tag])
                if self._is_name_like(kind) and evidence[kind, tag]:
                    weight = NAME_WEIGHT * len(evidence[kind, tag])
                    self.counts.add_stored(self.guesses[classes.shape_class(kind)], weight)
                parent = self.mixed.store()
                self.guesses[classes.case_class(kind, name)] = self._smoothed(parent, PARENT_WEIGHT)

    def _learn_companions(self) -> list[int]:
        """For each tag, the other tags that its words turn out to have: those seen once, held out."""
        evidence = defaultdict(list)
        for counts in self.words.values():
            for label, count in counts.items():
                if count <= 1 and len(counts) > 1:
                    rest = self._shares({other: n for other, n in counts.items() if other != label})
                    for at in range(self.stored.first[rest], self.stored.first[rest + 1]):
                        evidence[self.stored.tag[at]].append(
                            (self.tag_of[label], self.stored.share[at] * count)
                        )
        companions = []
        for tag in range(len(self.tag_names)):
            alone = self.stored.start()
            self.stored.append(tag, 1.0)
            self.counts.clear()
            for other, weight in evidence[tag]:
                self.counts.add(other, weight)
            companions.append(self._smoothed(alone, PARENT_WEIGHT))
        return companions

    def guess(self, symbol: str, names: list[str]) -> dict[str, float]:
        """P(tag | class), with each tag under its name in that list."""
        number = self.guesses[symbol]
        guess = {}
        for at in range(self.stored.first[number], self.stored.first[number + 1]):
            guess[names[self.stored.tag[at]]] = self.stored.share[at]
        return guess

    def _mix_guess(self, word: str, kind: str) -> None:
        """`mixed` gets the guess for a known word: by its class, its tags' companions and its spelling."""
        symbol = classes.longest_suffix_class(word, kind, self.guesses)
        self.mixed.clear()
        self.mixed.add_stored(self.guesses.get(symbol, self.guesses[UNKNOWN]), 1 - COMPANION_SHARE)
        shares = self.tags[word]
        for at in range(self.stored.first[shares], self.stored.first[shares + 1]):
            self.mixed.add_stored(
                self.companions[self.stored.tag[at]], COMPANION_SHARE * self.stored.share[at]
            )
        if relative := classes.other_spelling(word, self.words):
            self.mixed.add_stored(self.tags[relative], SPELLING_SHARE)

    def smoothed_counts(self, word: str) -> dict[str, float]:
        """C(tag, word) + k P(tag | guess), scaled back to the word's own count."""
        counts = self.words[word]
        total = fsum(counts.values())
        weight = self.guess_weights[word != word.lower()]
        if total * self.least_known > weight:
            return counts
        kind = classes.shape(word)
        self._mix_guess(word, kind)
        own = {self.tag_of[label]: label for label in counts}
        least = self.least_known * max(counts.values()) / weight
        stand_ins = self.stand_ins[classes.is_capitalised(kind)]
        smoothed = dict(counts)
        for k in range(self.mixed.size):
            tag = self.mixed.listed[k]
            if tag in own:
                smoothed[own[tag]] += weight * self.mixed.weight[tag]
            elif self.mixed.weight[tag] >= least:
                smoothed[stand_ins[tag]] = weight * self.mixed.weight[tag]
        scale = total / fsum(smoothed.values())
        return {label: count * scale for label, count in smoothed.items()}


def _stand_ins(totals: dict[str, float]) -> dict[str, StandIns]:
    """Each tag's labels for a new word. If all its labels are words' own, it borrows a rare word's."""
    by_tag = defaultdict(list)
    for label in sorted(totals):
        by_tag[bare_tag(label)].append(label)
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
    stored = guesser.stored
    for symbol, number in guesser.guesses.items():
        table[symbol] = row = {}
        stand_ins = guesser.stand_ins[classes.is_capitalised(symbol.removeprefix("<unk:"))]
        for at in range(stored.first[number], stored.first[number + 1]):
            label = stand_ins[stored.tag[at]]
            total = totals[label]
            row[symbols[label]] = min(stored.share[at] / total, 1.0)
    total = fsum(totals.values())
    table[PRIOR] = {symbols[label]: count / total for label, count in totals.items()}
    return table
