# cython: boundscheck=False, initializedcheck=False
"""Learns how a dictionary's tags correspond to the corpus's, from the rare words that are in both.

The model is log-linear, and which of a word's readings is the right one is hidden:

    P(tag | word) ∝ P(tag | the word's kind) × evidence

The evidence is a product over the dictionaries. Each gives the sum, over the word's readings in it, of
exp(the sum of the weights that the reading's features have for the tag).
"""

from __future__ import annotations

import math
from array import array
from collections import defaultdict
from math import fsum
from zlib import crc32

from lexicon.automata.flat import FlatFst
from lexicon.base.arrays import doubles
from lexicon.base.symbols import bare_tag
from lexicon.dictionaries.analyses import Dictionaries
from lexicon.dictionaries.signatures import Signature, Signatures, reading_features
from lexicon.dictionaries.weights import ANY_KIND, PRIOR_PREFIX, TagWeights
from lexicon.hmm.emissions.evidence import RARE, word_kind
from lexicon.hmm.emissions.frequencies import Counts, group_by_word
from lexicon.hmm.emissions.transducer import compile_costs

# Full-batch AdaGrad, with the penalty L2 / 2 times each weight squared.
ITERATIONS, RATE, L2 = 20, 0.7, 0.3
# The weight, in word types, that smooths the tags of one kind of word towards those of all rare words.
KIND_PRIOR, TAG_PRIOR = 20.0, 0.1
# Training holds a score for each reading and tag, and takes no more words once it has this many.
MOST_SCORES = 1 << 24
# Weights are rounded to this step, and the smallest are dropped.
WEIGHT_STEP, LEAST_WEIGHT = 1.0 / 64, 0.1


def learn_correspondence(counts: Counts, dictionary: bytes) -> bytes:
    """From the counts of words and labels, to the FST file that `DictionaryEvidence` reads."""
    words = group_by_word(counts)
    tags = sorted({bare_tag(label) for _, label in counts})
    numbers = {tag: number for number, tag in enumerate(tags)}
    signatures = Signatures(Dictionaries(FlatFst(dictionary, "")))
    # Each word type counts once, since a new word is a new type.
    observed: dict[Signature, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    # In this order, the words up to any point are a fair sample.
    for word in sorted(words, key=lambda word: crc32(word.encode())):
        labels = words[word]
        total = fsum(labels.values())
        if total <= RARE and signatures.size(len(tags)) < MOST_SCORES:
            shares = observed[signatures.of(word, word_kind(word, word.lower() in words))]
            for label, count in labels.items():
                shares[numbers[bare_tag(label)]] += count / total
    priors = _priors(observed, len(tags))
    fitter = CorrespondenceFitter(observed, signatures, priors, len(tags))
    for _ in range(ITERATIONS):
        fitter.step()
    costs = fitter.costs(tags)
    for kind, prior in priors.items():
        costs[PRIOR_PREFIX + kind] = {tag: -math.log(p) for tag, p in zip(tags, prior)}
    return compile_costs(costs, final=math.log(fsum(counts.values())))


def _priors(observed: dict[Signature, dict[int, float]], tags: int) -> dict[str, array[float]]:
    """P(tag | kind of word), among rare words."""
    counts = {kind: [0.0] * tags for kind in [ANY_KIND, *dict.fromkeys(kind for kind, _ in observed)]}
    for (kind, _), shares in observed.items():
        for tag, count in shares.items():
            counts[kind][tag] += count
    overall = [fsum(column) + TAG_PRIOR for column in zip(*counts.values())]
    weight = KIND_PRIOR / fsum(overall)
    priors = {}
    for kind, own in counts.items():
        total = fsum(own) + KIND_PRIOR
        priors[kind] = array("d", [(count + weight * other) / total for count, other in zip(own, overall)])
    return priors


class CorrespondenceFitter:
    """A feature has weights only for the tags that it was seen with."""

    def __init__(
        self,
        observed: dict[Signature, dict[int, float]],
        signatures: Signatures,
        priors: dict[str, array[float]],
        tags: int,
    ) -> None:
        self.observed = observed
        self.priors = priors
        self.tags = tags
        features = list(map(reading_features, signatures.readings))
        seen: dict[str, set[int]] = defaultdict(set)
        for (_, groups), shares in observed.items():
            for feature in {feature for group in groups for number in group for feature in features[number]}:
                seen[feature].update(shares)
        self.weights = TagWeights(tags, sum(map(len, seen.values())))
        for name in sorted(seen):
            self.weights.add_feature(name)
            for tag in sorted(seen[name]):
                self.weights.add_factor(tag, 1.0)
        self.features = [self.weights.features_of(reading) for reading in signatures.readings]
        self.squares = doubles(len(self.weights.tag), 1.0)
        self.gradient = doubles(len(self.weights.tag))
        self.scores = doubles(len(features) * tags)
        self.score_gradients = doubles(len(features) * tags)
        self.posterior = doubles(tags)
        self.sums = doubles(tags * signatures.dictionaries.count)

    def step(self) -> None:
        weights = self.weights
        for reading in range(len(self.features)):
            weights.score(self.features[reading], self.scores, reading)
        for (kind, groups), shares in self.observed.items():
            self._add_score_gradients(self.priors[kind], groups, shares)
        for reading in range(len(self.features)):
            row = reading * self.tags
            for feature in self.features[reading]:
                for at in range(weights.first[feature], weights.first[feature + 1]):
                    self.gradient[at] += (
                        self.score_gradients[row + weights.tag[at]] * self.scores[row + weights.tag[at]]
                    )
            for tag in range(self.tags):
                self.score_gradients[row + tag] = 0.0
        for at in range(len(self.gradient)):
            gradient = self.gradient[at] - L2 * math.log(weights.factor[at])
            self.squares[at] += gradient * gradient
            weights.factor[at] *= math.exp(RATE * gradient / math.sqrt(self.squares[at]))
            self.gradient[at] = 0.0

    def _add_score_gradients(
        self, prior: array[float], groups: tuple[tuple[int, ...], ...], shares: dict[int, float]
    ) -> None:
        """For a reading and a tag, add (the observed count − the expected count) / its dictionary's sum."""
        tags = self.tags
        self.weights.combine(prior, groups, self.scores, self.sums, self.posterior)
        total = 0.0
        for tag in range(tags):
            total += self.posterior[tag]
        scale = -fsum(shares.values()) / total
        for tag in range(tags):
            self.posterior[tag] *= scale
        for tag, count in shares.items():
            self.posterior[tag] += count
        for source in range(len(groups)):
            sums = source * tags
            for tag in range(tags):
                self.sums[sums + tag] = self.posterior[tag] / self.sums[sums + tag]
            for reading in groups[source]:
                for tag in range(tags):
                    self.score_gradients[reading * tags + tag] += self.sums[sums + tag]

    def costs(self, tags: list[str]) -> dict[str, dict[str, float]]:
        """Each feature's weights by tag, negated."""
        weights = self.weights
        costs: dict[str, dict[str, float]] = {}
        for name, feature in weights.numbers.items():
            for at in range(weights.first[feature], weights.first[feature + 1]):
                weight = round(math.log(weights.factor[at]) / WEIGHT_STEP) * WEIGHT_STEP
                if abs(weight) >= LEAST_WEIGHT:
                    costs.setdefault(name, {})[tags[weights.tag[at]]] = -weight
        return costs
