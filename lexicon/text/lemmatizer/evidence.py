"""Evidence about a new word's lemma that comes from the table of known words, and not from the rules."""

from collections.abc import Iterable

from lexicon.base.arrays import ints, more_ints
from lexicon.base.indexes import PairIndex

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
# Most of a trie's symbols are the code points of a context's letters. These four mark its other symbols, and
# a code point or a flag may be added to them.
OUTCOME, NO_CONTEXT, IS_LONG, FIRST_LETTER = 1 << 21, 2 << 21, 3 << 21, 4 << 21
ROOT, ABSENT = 1, 0


class CountTrie:
    """Counts paths of symbols. Each node has a `count`, and that of the node ABSENT is always 0."""

    def __init__(self) -> None:
        self.children = PairIndex()
        self.count = ints(256)

    def add(self, node: int, symbol: int) -> int:
        """Count a step from the node, and return the node that it leads to."""
        child = self.children.add(node, symbol) + ROOT + 1
        if child == len(self.count):
            self.count = more_ints(self.count, 2 * child)
        self.count[child] += 1
        return child

    def child(self, node: int, symbol: int) -> int:
        pair = self.children.find(node, symbol)
        return pair + ROOT + 1 if pair >= 0 else ABSENT

    def smoothed(self, node: int, outcome: int, prior: float, weight: float) -> float:
        """P(outcome | node) = (C(node, outcome) + weight * prior) / (C(node) + weight)"""
        return (self.count[self.child(node, OUTCOME + outcome)] + weight * prior) / (
            self.count[node] + weight
        )


class LetterModel:
    """An n-gram model of the last letters of lemmas. Each context is smoothed by the next shorter one.

    The contexts of a letter are the letters before it, from none up to CONTEXT, and lastly two letters and
    whether the word is long.
    """

    def __init__(self, lemmas: Iterable[str]) -> None:
        self.trie = CountTrie()
        for lemma in lemmas:
            self._add(START + lemma + END)

    def _add(self, text: str) -> None:
        trie = self.trie
        for at in range(max(1, len(text) - 1 - TAIL), len(text)):
            outcome = OUTCOME + ord(text[at])
            node = two_letters = trie.add(ROOT, NO_CONTEXT)
            trie.add(node, outcome)
            for length in range(1, min(CONTEXT, at) + 1):
                node = trie.add(node, ord(text[at - length]))
                trie.add(node, outcome)
                two_letters = node if length <= 2 else two_letters
            trie.add(trie.add(two_letters, IS_LONG + (at >= LONG_WORD)), outcome)

    def probability(self, lemma: str, shared: int) -> float:
        """The probability that a lemma which has these first `shared` letters ends as this one does."""
        trie = self.trie
        text = START + lemma + END
        product = 1.0
        for at in range(shared + 1, len(text)):
            letter = ord(text[at])
            node = two_letters = trie.child(ROOT, NO_CONTEXT)
            probability = trie.smoothed(node, letter, ANY_LETTER, LETTER_PRIOR)
            for length in range(1, min(CONTEXT, at) + 1):
                node = trie.child(node, ord(text[at - length]))
                probability = trie.smoothed(node, letter, probability, LETTER_PRIOR)
                two_letters = node if length <= 2 else two_letters
            node = trie.child(two_letters, IS_LONG + (at >= LONG_WORD))
            # The mean of the estimates without the word's length and with it.
            product *= (probability + trie.smoothed(node, letter, probability, LETTER_PRIOR)) / 2
        return product


class UnchangedWords:
    """How often a word that begins and ends in some way is its own lemma, whatever its tag.

    This guards against a wrong tag: `shudder` is no comparative, and `unharmed` is no verb. The contexts are
    the word's endings, shortest first, and then its last two letters with its first two.
    """

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.trie = CountTrie()
        for word, lemma in pairs:
            self._add(word, word == lemma)

    def _add(self, word: str, is_unchanged: bool) -> None:
        trie = self.trie
        node = two_letters = ROOT
        for length in range(1, min(TAIL + 1, len(word))):
            node = trie.add(node, ord(word[len(word) - length]))
            trie.add(node, OUTCOME + is_unchanged)
            two_letters = node if length <= 2 else two_letters
        if len(word) > TAIL + 1:
            node = trie.add(trie.add(two_letters, FIRST_LETTER + ord(word[0])), ord(word[1]))
            trie.add(node, OUTCOME + is_unchanged)

    def probability(self, word: str) -> float:
        trie = self.trie
        probability = 0.5
        node = two_letters = ROOT
        for length in range(1, min(TAIL + 1, len(word))):
            node = trie.child(node, ord(word[len(word) - length]))
            probability = trie.smoothed(node, True, probability, UNCHANGED_PRIOR)
            two_letters = node if length <= 2 else two_letters
        if len(word) > TAIL + 1:
            node = trie.child(trie.child(two_letters, FIRST_LETTER + ord(word[0])), ord(word[1]))
            probability = trie.smoothed(node, True, probability, UNCHANGED_PRIOR)
        return probability
