# cython: wraparound=True
"""Evidence about a new word's lemma that comes from the table of known words, and not from the rules."""

from collections import Counter
from collections.abc import Iterable

# A letter is predicted from this many before it.
CONTEXT = 3
# Only this many letters at the end of each lemma are counted, since that is where the candidates differ.
TAIL = 4
# From this length a word counts as long. English has `spell` but `quarrel`.
LONG_WORD = 7
# The weight of a shorter context, in lemmas or in words.
LETTER_PRIOR, UNCHANGED_PRIOR = 4.0, 3.0
# The probability of a letter before any context is considered.
ANY_LETTER = 0.03
START, END = "\n", "\t"


class LetterModel:
    """An n-gram model of the last letters of lemmas. Each context is smoothed by the next shorter one."""

    def __init__(self, lemmas: Iterable[str]) -> None:
        events = []
        for lemma in lemmas:
            text = START + lemma + END
            for at in range(max(1, len(text) - 1 - TAIL), len(text)):
                for context in _contexts(text, at):
                    events.append(context + text[at])
        self.counts = Counter(events)
        self.totals: Counter[str] = Counter()
        for event, count in self.counts.items():
            self.totals[event[:-1]] += count

    def probability(self, lemma: str, shared: int) -> float:
        """The probability that a lemma which has these first `shared` letters ends as this one does."""
        text = START + lemma + END
        product = 1.0
        for at in range(shared + 1, len(text)):
            before = probability = ANY_LETTER
            for context in _contexts(text, at):
                before = probability
                seen = self.counts.get(context + text[at], 0) + LETTER_PRIOR * before
                probability = seen / (self.totals.get(context, 0) + LETTER_PRIOR)
            product *= (before + probability) / 2  # with the word's length, and without
        return product


def _contexts(text: str, at: int) -> list[str]:
    """The contexts of a letter, shortest first. The last one is two letters and whether the word is long."""
    contexts = [text[at - length : at] for length in range(min(CONTEXT, at) + 1)]
    contexts.append(END * (1 + (at >= LONG_WORD)) + text[max(at - 2, 0) : at])
    return contexts


class UnchangedWords:
    """How often a word that begins and ends in some way is its own lemma, whatever its tag.

    This guards against a wrong tag: `shudder` is no comparative, and `unharmed` is no verb.
    """

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        every, unchanged = [], []
        for word, lemma in pairs:
            edges = _edges(word)
            every += edges
            if word == lemma:
                unchanged += edges
        self.totals, self.counts = Counter(every), Counter(unchanged)

    def probability(self, word: str) -> float:
        probability = 0.5
        for edge in _edges(word):
            seen = self.counts.get(edge, 0) + UNCHANGED_PRIOR * probability
            probability = seen / (self.totals.get(edge, 0) + UNCHANGED_PRIOR)
        return probability


def _edges(word: str) -> list[str]:
    """The endings of the word, shortest first, and then its first two letters joined to its last two."""
    edges = [word[-length:] for length in range(1, min(TAIL + 1, len(word)))]
    if len(word) > TAIL + 1:
        edges.append(word[:2] + END + word[-2:])
    return edges
