# cython: initializedcheck=False
"""Revises the lexicon's arcs for a rare or unknown word by what the dictionaries say about it.

If the lexicon gives P(tag | word) = g for a word that training saw n times, the new probability is

    (n g + GUESS_WEIGHT q) / (n + GUESS_WEIGHT), where q ∝ (g + floor × P(tag | kind of word)) × evidence

and the evidence is the factor that `correspondence` learns.
"""

from __future__ import annotations

import math
from array import array

from lexicon.automata.flat import FlatFst
from lexicon.base.arrays import doubles, more_doubles
from lexicon.base.costs import NEVER
from lexicon.base.symbols import capital_label, plain_label
from lexicon.dictionaries.analyses import Dictionaries
from lexicon.dictionaries.signatures import Reading, Signature, Signatures
from lexicon.dictionaries.weights import read_weights
from lexicon.hmm.emissions import classes
from lexicon.hmm.emissions.lookup import Lexicon

# A word that was seen more often than this keeps its arcs as they are.
RARE = 15
GUESS_WEIGHT = 1.0
# The floor lets a dictionary offer a tag that the word's ending does not suggest. It is lower for a word that
# the dictionaries give no tags.
FLOOR, FLOOR_WITHOUT_TAGS = 0.25, 0.1
# A word gains at most this many tags, each with at least this share of its likeliest tag's probability.
MOST_NEW_TAGS, LEAST_SHARE = 20, 0.004
LEAST_PROBABILITY = 1e-30
# The caches are emptied when they hold this many scores, or this many signatures.
MOST_SCORES, MOST_SIGNATURES = 1 << 22, 50_000


def word_kind(word: str, is_known_in_lower_case: bool) -> str:
    """A coarse shape. The lexicon's guess already allows for it, so the evidence is learnt relative to it."""
    shape = classes.shape(word)
    if shape.startswith("Aa"):
        return "Aa=" if is_known_in_lower_case else "Aa"
    if shape.startswith("AA"):
        return "AA"
    return "a" if shape.startswith("x") else shape[:1]


class FloorTerm:
    """One signature's floor × P(tag | kind of word) × evidence, which is the same for all its words."""

    def __init__(
        self, weight: float, prior: array[float], total: float, best: list[tuple[float, int]]
    ) -> None:
        self.weight = weight
        self.prior = prior
        # The sum over all tags, and the highest values with their tags.
        self.total = total
        self.best = best


class DictionaryEvidence:
    def __init__(self, lexicon: Lexicon, dictionary: FlatFst, weights: FlatFst) -> None:
        self.lexicon = lexicon
        self.dictionaries = Dictionaries(dictionary)
        tags = list(dict.fromkeys(self.lexicon.tags))
        numbers = {tag: number for number, tag in enumerate(tags)}
        self.tags = len(tags)
        self.tag_of = array("i", [numbers[tag] for tag in self.lexicon.tags])
        labels = {label: number for number, label in enumerate(self.lexicon.labels)}
        # The label that a new word has for each tag, or -1 if each of the tag's labels is one word's own.
        self.small_labels = [labels.get(plain_label(tag), labels.get(capital_label(tag), -1)) for tag in tags]
        self.capital_labels = [labels.get(capital_label(tag), n) for tag, n in zip(tags, self.small_labels)]
        self.weights, self.tokens = read_weights(weights, numbers)
        self.damage = weights.fault("the weights are damaged")
        self.sums = doubles(self.tags * self.dictionaries.count)
        self.values = doubles(self.tags)
        self.own = doubles(self.tags)
        self.generation = 0
        self._forget()

    def _forget(self) -> None:
        """`generation` changes, because signatures from before now mean something else."""
        self.signatures = Signatures(self.dictionaries)
        self.floors: dict[Signature, FloorTerm] = {}
        self.scores = doubles(0)  # a row of tags for each reading
        self.scored = 0
        self.generation += 1

    def signature(self, word: str, entry: int) -> Signature | None:
        """Given the word's entry in the lexicon. None if the entry is to be used as it is."""
        if entry < 0 or self._count(entry) > RARE + 0.5:
            return None
        # The weights come from rare words, and say less about `His` than the counts of `his` do.
        small = -1 if word.islower() else self.lexicon.known_entry(word.lower())
        if small >= 0 and self._count(small) > RARE + 0.5:
            return None
        return self._signature(word)

    def _signature(self, word: str) -> Signature:
        if self.signatures.size(self.tags) > MOST_SCORES or len(self.floors) > MOST_SIGNATURES:
            self._forget()
        return self.signatures.of(word, word_kind(word, self.lexicon.lists(word.lower())))

    def readings(self, word: str) -> list[Reading]:
        _, groups = self._signature(word)
        return [self.signatures.readings[number] for group in groups for number in group]

    def word_arcs(self, word: str) -> list[tuple[int, float]]:
        entry = self.lexicon.entry(word)
        signature = self.signature(word, entry)
        return self.lexicon.arcs(entry) if signature is None else self.arcs(entry, signature)

    def _probability(self, entry: int) -> float:
        """P(word), or for an unknown word that of its class."""
        total = 0.0
        while entry >= 0:
            total += math.exp(-self.lexicon.joint_cost(entry))
            entry = self.lexicon.following[entry]
        return total

    def _count(self, entry: int) -> float:
        return 0.0 if self.lexicon.is_guess(entry) else self._probability(entry) * self.tokens

    def arcs(self, entry: int, signature: Signature) -> list[tuple[int, float]]:
        """The labels and costs of a word with that entry and signature. The entry's labels are all kept."""
        kind, groups = signature
        floor = self._floor(signature)
        mass = self._probability(entry)
        count = self._count(entry)
        arcs = self.lexicon.arcs(entry)
        for label, cost in arcs:
            self.own[self.tag_of[label]] += math.exp(-cost - self.lexicon.prior[label]) / mass
        total = floor.total
        for label, cost in arcs:
            tag = self.tag_of[label]
            self.values[tag] = self._evidence(groups, tag)
            total += math.exp(-cost - self.lexicon.prior[label]) / mass * self.values[tag]
        own_share = count / (count + GUESS_WEIGHT)
        scale = (1 - own_share) / total
        revised = []
        highest = scale * floor.best[0][0]
        for label, cost in arcs:
            tag = self.tag_of[label]
            guess = (self.own[tag] + floor.weight * floor.prior[tag]) * self.values[tag]
            probability = max(own_share * self.own[tag] + scale * guess, LEAST_PROBABILITY)
            highest = max(highest, probability)
            revised.append((label, cost - math.log(probability / self.own[tag])))
        labels = self.capital_labels if classes.is_capitalised(kind) else self.small_labels
        for guess, tag in floor.best:
            label = labels[tag]
            if scale * guess >= LEAST_SHARE * highest and self.own[tag] == 0.0 and label >= 0:
                revised.append((label, -math.log(scale * guess * mass) - self.lexicon.prior[label]))
        for label, _ in arcs:
            self.own[self.tag_of[label]] = 0.0
        return revised

    def _evidence(self, groups: tuple[tuple[int, ...], ...], tag: int) -> float:
        product = 1.0
        for readings in groups:
            total = 0.0
            for reading in readings:
                total += self.scores[reading * self.tags + tag]
            product *= total
        return product

    def _floor(self, signature: Signature) -> FloorTerm:
        floor = self.floors.get(signature)
        if floor is None:
            floor = self.floors[signature] = self._new_floor(signature[0], signature[1])
        return floor

    def _new_floor(self, kind: str, groups: tuple[tuple[int, ...], ...]) -> FloorTerm:
        self._score_new_readings()
        weight = FLOOR if self.signatures.has_tags(groups) else FLOOR_WITHOUT_TAGS
        prior = self.weights.prior(kind)
        values = self.values
        self.weights.combine(prior, groups, self.scores, self.sums, values)
        total = highest = 0.0
        for tag in range(self.tags):
            total += values[tag]
            highest = max(highest, values[tag])
        if not 0 < total < NEVER:
            raise self.damage
        best = []
        for tag in range(self.tags):
            if values[tag] >= LEAST_SHARE * highest:
                best.append((weight * values[tag], tag))
        best.sort(reverse=True)
        return FloorTerm(weight, prior, weight * total, best[:MOST_NEW_TAGS])

    def _score_new_readings(self) -> None:
        readings = self.signatures.readings
        if len(readings) * self.tags > len(self.scores):
            self.scores = more_doubles(self.scores, 2 * len(readings) * self.tags)
        while self.scored < len(readings):
            self.weights.score(self.weights.features_of(readings[self.scored]), self.scores, self.scored)
            self.scored += 1
