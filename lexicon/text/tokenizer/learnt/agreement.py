"""Finds the situations in which a treebank contradicts the rules. Only there does the classifier decide.

A *situation* is a hash of a rule and the punctuation that it was applied to. So a rule still decides about a
mark that the treebank never uses.
"""

from collections import Counter

# A treebank contradicts a rule if it disagrees this often, and in this share of the cases.
FEWEST_DISAGREEMENTS = 3
LEAST_SHARE = 0.02
# With this many disagreements the classifier has enough examples to learn from, whatever their share.
ENOUGH_DISAGREEMENTS = 10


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
            is_clear = count >= FEWEST_DISAGREEMENTS and share >= LEAST_SHARE
            if not agrees and (is_clear or count >= ENOUGH_DISAGREEMENTS):
                found.add(situation)
        return found
