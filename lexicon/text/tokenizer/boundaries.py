# cython: boundscheck=False, initializedcheck=False
"""What the rules say about each place in a paragraph: whether a token or a sentence starts there.

A *verdict* is a number. Its two lowest bits hold the decision. The others are a hash of the rule's name, by
which a learnt tokeniser remembers the rules that its treebank contradicts. 0 means that no rule applies.
"""

from functools import cache
from zlib import crc32

from lexicon.base import processor
from lexicon.base.arrays import ints

# Set if there is a boundary.
SPLITS = 1
# Set if no model may overrule the decision.
BINDING = 2
# A copy that compiled code reads as a C number, and that other modules cannot see.
_SPLITS = SPLITS


@cache
def verdict(name: str, splits: bool, is_binding: bool = False) -> int:
    return (crc32(name.encode()) & 0x7FFFFFF8) | 4 | SPLITS * splits | BINDING * is_binding


ALWAYS, NEVER = verdict("always", True, True), verdict("never", False, True)
# Inside a token that the user wants kept, which is not divided into words either.
KEPT = verdict("kept", False, True)


class Boundaries:
    """`tokens[i]` and `sentences[i]` are the verdicts on a boundary just before `text[i]`."""

    def __init__(self, text: str = "") -> None:
        self.tokens = self.sentences = ints(0)
        self.characters = processor.characters("", None)
        self.read(text)

    def read(self, text: str) -> None:
        """Start on another text, with no verdicts. The arrays are reused, so they may be longer than it."""
        if len(text) >= len(self.tokens):
            self.tokens, self.sentences = ints(2 * len(text) + 1), ints(2 * len(text) + 1)
        self.text = text
        self.characters = processor.characters(text, self.characters)
        for at in range(len(text) + 1):
            self.tokens[at] = 0
            self.sentences[at] = 0

    def joins(self, at: int) -> bool:
        """Whether a rule says that this place is inside a token."""
        return self.tokens[at] != 0 and not self.tokens[at] & _SPLITS

    def join(self, start: int, end: int, inside: int) -> None:
        """Make one token of a stretch of the text, with that verdict on each place inside it."""
        for at in range(start + 1, end):
            self.tokens[at] = inside

    def fill_sentences(self, start: int, end: int, rule: int) -> None:
        """Give one verdict about sentences to every place from `start` up to `end`."""
        for at in range(start, end):
            self.sentences[at] = rule
