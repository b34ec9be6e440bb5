"""Finds the situations in which a treebank contradicts the rules. Only there does the classifier decide.

A *situation* is a hash of a rule and the punctuation that it was applied to. So a rule still decides about a
mark that the treebank never uses.
"""

from collections import Counter

# A treebank contradicts a rule if it disagrees this many times, and in this share of the cases. With more
# examples to learn from, the classifier can be trusted with a rarer exception.
THRESHOLDS = (2, 0.5), (3, 0.02), (10, 0.0)


class Agreement:
    """Counts how often the training data agrees with the rules."""

    def __init__(self) -> None:
        self.counts: Counter[tuple[int, bool]] = Counter()

    def count(self, situation: int, agrees: bool) -> None:
        self.counts[situation, agrees] += 1

    def contradicted(self) -> set[int]:
        found = set()
        for (situation, agrees), count in self.counts.items():
            share = count / (count + self.counts[situation, True])
            if not agrees and any(count >= fewest and share >= least for fewest, least in THRESHOLDS):
                found.add(situation)
        return found
