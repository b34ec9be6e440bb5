# cython: initializedcheck=False
"""Many small distributions over numbered tags, and weighted sums of them.

As dicts they took a third of an HMM's training. Like a dict, each keeps its tags in the order that they came.
"""

from __future__ import annotations

from math import fsum

from lexicon.base.arrays import doubles, ints, more_doubles, more_ints


class Distributions:
    """Number d has each `tag` and its `share` from `first[d]` to `first[d + 1]`."""

    def __init__(self) -> None:
        self.count = 0
        self.first = ints(1024)
        self.tag = ints(1024)
        self.share = doubles(1024)

    def start(self) -> int:
        """Begin an empty one, and give its number."""
        self.count += 1
        if self.count == len(self.first):
            self.first = more_ints(self.first, 2 * self.count)
        self.first[self.count] = self.first[self.count - 1]
        return self.count - 1

    def append(self, tag: int, share: float) -> None:
        """To the last one."""
        at = self.first[self.count]
        if at == len(self.tag):
            self.tag = more_ints(self.tag, 2 * at)
            self.share = more_doubles(self.share, 2 * at)
        self.tag[at] = tag
        self.share[at] = share
        self.first[self.count] = at + 1

    def share_of(self, number: int, tag: int) -> float:
        for at in range(self.first[number], self.first[number + 1]):
            if self.tag[at] == tag:
                return self.share[at]
        return 0.0

    def likeliest(self, number: int) -> int:
        """Of equal tags, the first."""
        best = self.first[number]
        for at in range(self.first[number], self.first[number + 1]):
            if self.share[at] > self.share[best]:
                best = at
        return self.tag[best]


class Mix:
    """A running sum. The first `size` tags in `listed` have a `weight`."""

    def __init__(self, stored: Distributions, tags: int) -> None:
        self.stored = stored
        self.size = 0
        self.listed = ints(tags)
        self.is_listed = ints(tags)
        self.weight = doubles(tags)

    def clear(self) -> None:
        for k in range(self.size):
            self.is_listed[self.listed[k]] = 0
            self.weight[self.listed[k]] = 0.0
        self.size = 0

    def add(self, tag: int, weight: float) -> None:
        if not self.is_listed[tag]:
            self.is_listed[tag] = 1
            self.listed[self.size] = tag
            self.size += 1
        self.weight[tag] += weight

    def add_stored(self, number: int, weight: float) -> None:
        stored = self.stored
        for at in range(stored.first[number], stored.first[number + 1]):
            self.add(stored.tag[at], weight * stored.share[at])

    def add_mix(self, other: Mix) -> None:
        for k in range(other.size):
            self.add(other.listed[k], other.weight[other.listed[k]])

    def store(self) -> int:
        """As it is. Gives its number."""
        number = self.stored.start()
        for k in range(self.size):
            self.stored.append(self.listed[k], self.weight[self.listed[k]])
        return number

    def store_likely(self, least_share: float, most: int) -> int:
        """As shares of its total: the `most` likeliest tags that have that share of the top weight."""
        weights = []
        least = 0.0
        for k in range(self.size):
            weights.append(self.weight[self.listed[k]])
            least = max(least, least_share * self.weight[self.listed[k]])
        total = fsum(weights)
        kept = []
        for k in range(self.size):
            if self.weight[self.listed[k]] >= least:
                kept.append(k)
        if len(kept) > most:
            kept = sorted(kept, key=weights.__getitem__, reverse=True)[:most]
        number = self.stored.start()
        for k in kept:
            self.stored.append(self.listed[k], self.weight[self.listed[k]] / total)
        return number
