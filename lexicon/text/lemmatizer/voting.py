# cython: wraparound=True
"""The rules that fit a new word each vote for the lemma that they give it."""

from __future__ import annotations

from lexicon.base.arrays import doubles, ints, more_doubles, more_ints
from lexicon.base.indexes import PairIndex
from lexicon.text.lemmatizer import edits

# A saved model's lemmas rest on these weights, so a change needs a new format.
# k: what the rules of a shorter ending count for, against the counts of a longer one's.
SHORTER_WEIGHT = 1.0
# Shorter endings are not read once they could add less than this.
NEGLIGIBLE = 0.01
# A rule counts this much more for each letter that it needs before the ending, as few words have them.
LETTER_WEIGHT = 2.0
# A rule that only one word follows is trusted if it needs an ending this long.
LONG_ENDING = 5
# The `edit` of a rule that changes more than the end of a word.
NOT_A_SUFFIX = -1


class Votes:
    """Some lemmas, in the order of their first votes. Each has a `score`, and a flag `is_supported`, which
    is set if a rule with enough examples gives it."""

    def __init__(self) -> None:
        self.lemmas: list[str] = []
        self.score = doubles(16)
        self.is_supported = ints(16)
        # The number of the suffix edit that gives each lemma, if one is known to.
        self.edit = ints(16)

    def clear(self) -> None:
        self.lemmas = []

    def add(self, lemma: str, score: float, is_supported: bool) -> int:
        """Add to a lemma's score, and return its place."""
        place = 0
        while place < len(self.lemmas) and self.lemmas[place] != lemma:
            place += 1
        if place == len(self.lemmas):
            if place == len(self.score):
                self.score = more_doubles(self.score, 2 * place)
                self.is_supported = more_ints(self.is_supported, 2 * place)
                self.edit = more_ints(self.edit, 2 * place)
            self.lemmas.append(lemma)
            self.score[place] = 0.0
            self.is_supported[place] = False
            self.edit[place] = NOT_A_SUFFIX
        self.score[place] += score
        self.is_supported[place] |= is_supported
        return place

    def add_rule(self, rule: Rule, word: str, score: float) -> None:
        """Most rules repeat an edit that has a vote already, so their lemma need not be spelled again."""
        for place in range(len(self.lemmas)):
            if self.edit[place] == rule.edit != NOT_A_SUFFIX:
                self.score[place] += score
                self.is_supported[place] |= rule.is_supported
                return
        place = self.add(rule.applied(word), score, rule.is_supported)
        self.edit[place] = rule.edit

    def total(self) -> float:
        total = 0.0
        for place in range(len(self.lemmas)):
            total += self.score[place]
        return total


class Rule:
    def __init__(
        self, pattern: str, replacement: str, count: int, numbers: dict[tuple[int, str], int]
    ) -> None:
        """`numbers` numbers the suffix edits, by how many letters each cuts and what it adds."""
        self.pattern = pattern.split(edits.WILD)
        self.replacement = replacement.split(edits.WILD)
        self.ending = self.pattern[-1]
        self.weight = count * LETTER_WEIGHT ** (len(pattern) - len(self.ending) - len(self.pattern) + 1)
        self.is_supported = count > 1 or len(self.ending) >= LONG_ENDING
        self.edit = NOT_A_SUFFIX
        if len(self.pattern) == 2 and not self.pattern[0] and not self.replacement[0]:
            shared = edits.shared_prefix(self.ending, self.replacement[1])
            self.cut = len(self.ending) - shared
            self.added = self.replacement[1][shared:]
            self.edit = numbers.setdefault((self.cut, self.added), len(numbers))

    def fits(self, word: str) -> bool:
        """For a word that has the rule's ending, and at least one letter before it."""
        return self.edit != NOT_A_SUFFIX or self.applied(word) != ""

    def applied(self, word: str) -> str:
        if self.edit == NOT_A_SUFFIX:
            return edits.apply_edit(self.pattern, self.replacement, word)
        return word[: len(word) - self.cut] + self.added


class Ending:
    """The rules for the words that have some ending, and a link to the ending that is one letter shorter."""

    def __init__(self, shorter: Ending | None) -> None:
        self.shorter = shorter
        self.rules: list[Rule] = []


class RuleTrie:
    """One tag's rules, in a trie of their endings, read from the last letter. Node 0 is the empty ending."""

    def __init__(self, rules: list[Rule]) -> None:
        self.children = PairIndex(len(rules))
        self.endings = [Ending(None)]
        for rule in rules:
            self._add(rule)

    def _add(self, rule: Rule) -> None:
        node = 0
        for letter in reversed(rule.ending):
            child = self.children.add(node, ord(letter)) + 1
            if child == len(self.endings):
                self.endings.append(Ending(self.endings[node]))
            node = child
        ending = self.endings[node]
        ending.rules.append(rule)

    def vote(self, word: str, votes: Votes) -> None:
        """Deal one vote out among the lemmas that the rules give, from the longest ending down.

        P(lemma | ending) = (its weight + k P(lemma | a shorter ending)) / (all weight + k)
        """
        node, at = 0, len(word) - 1
        while at > 0 and (child := self.children.find(node, ord(word[at])) + 1):
            node, at = child, at - 1
        ending: Ending | None = self.endings[node] if word else None
        share = 1.0
        while ending is not None and share >= NEGLIGIBLE:
            total = SHORTER_WEIGHT
            for rule in ending.rules:
                if rule.fits(word):
                    total += rule.weight
            for rule in ending.rules:
                if rule.fits(word):
                    votes.add_rule(rule, word, share * rule.weight / total)
            share *= SHORTER_WEIGHT / total
            ending = ending.shorter
