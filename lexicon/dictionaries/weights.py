# cython: boundscheck=False, initializedcheck=False
"""The weights that link a dictionary's readings to a model's tags, and the sums that use them.

Their file is an FST of one state, with a loop for each feature and tag whose cost is the negated weight. Its
final cost is the logarithm of the number of training tokens.
"""

from __future__ import annotations

import math
from array import array

from lexicon.automata.flat import FlatFst
from lexicon.base.arrays import doubles, ints
from lexicon.base.symbols import unescape
from lexicon.dictionaries.signatures import Reading, reading_features

# With this before it, a kind of word names the row of P(tag | kind). A kind with no row uses ANY_KIND's.
PRIOR_PREFIX, ANY_KIND = "prior:", "any"
# A trained model's weights are far smaller. Larger ones could overflow.
LARGEST_WEIGHT = 50.0
_MISMATCH = "it does not hold a dictionary's weights for this lexicon"


class TagWeights:
    """Feature f has each `tag` and its `factor`, which is exp(weight), from `first[f]` to `first[f + 1]`.

    A table of `scores` has a row of `tags` numbers for each reading.
    """

    def __init__(self, tags: int, size: int) -> None:
        """Make room for `size` weights, which are then added feature by feature."""
        self.tags = tags
        self.numbers: dict[str, int] = {}
        self.first = ints(size + 1)
        self.tag = ints(size)
        self.factor = doubles(size)
        self.priors: dict[str, array[float]] = {}

    def add_feature(self, name: str) -> None:
        feature = self.numbers[name] = len(self.numbers)
        self.first[feature + 1] = self.first[feature]

    def add_factor(self, tag: int, factor: float) -> None:
        """Add it to the last feature."""
        end = len(self.numbers)
        self.tag[self.first[end]] = tag
        self.factor[self.first[end]] = factor
        self.first[end] += 1

    def features_of(self, reading: Reading) -> list[int]:
        return [self.numbers[name] for name in reading_features(reading) if name in self.numbers]

    def prior(self, kind: str) -> array[float]:
        if kind not in self.priors:
            self.priors[kind] = doubles(self.tags)
            feature = self.numbers.get(PRIOR_PREFIX + kind, self.numbers[PRIOR_PREFIX + ANY_KIND])
            self.score([feature], self.priors[kind], 0)
        return self.priors[kind]

    def score(self, features: list[int], scores: array[float], reading: int) -> None:
        """Fill a reading's row with each tag's product of the features' factors."""
        row = reading * self.tags
        for tag in range(self.tags):
            scores[row + tag] = 1.0
        for feature in features:
            for at in range(self.first[feature], self.first[feature + 1]):
                scores[row + self.tag[at]] *= self.factor[at]

    def combine(
        self,
        prior: array[float],
        groups: tuple[tuple[int, ...], ...],
        scores: array[float],
        sums: array[float],
        products: array[float],
    ) -> None:
        """Give `sums` a row for each group of readings. `products` gets the prior times all of those rows."""
        tags = self.tags
        for tag in range(tags):
            products[tag] = prior[tag]
        for source in range(len(groups)):
            row = source * tags
            for tag in range(tags):
                sums[row + tag] = 0.0
            for reading in groups[source]:
                for tag in range(tags):
                    sums[row + tag] += scores[reading * tags + tag]
            for tag in range(tags):
                products[tag] *= sums[row + tag]


def read_weights(fst: FlatFst, numbers: dict[str, int]) -> tuple[TagWeights, float]:
    """The weights, for tags that have those numbers, and the number of training tokens."""
    tags = {label: numbers.get(unescape(name), -1) for label, name in fst.outputs.names().items()}
    names = fst.inputs.names()
    weights = TagWeights(len(numbers), fst.arc_count[0])
    last = -1
    for arc in range(fst.arc_count[0]):
        at = fst.arc_at(0, arc)
        feature, tag, cost = fst.input_at(at), tags.get(fst.output_at(at), -1), fst.cost_at(at)
        if feature != last:
            if feature not in names or names[feature] in weights.numbers:
                raise fst.fault(_MISMATCH)
            weights.add_feature(names[feature])
            last = feature
        if tag < 0 or abs(cost) > LARGEST_WEIGHT:
            raise fst.fault(_MISMATCH)
        weights.add_factor(tag, math.exp(-cost))
    if PRIOR_PREFIX + ANY_KIND not in weights.numbers or not 0 <= fst.final(0) < LARGEST_WEIGHT:
        raise fst.fault(_MISMATCH)
    return weights, math.exp(fst.final(0))
