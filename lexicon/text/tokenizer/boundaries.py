"""What the rules say about each place in a paragraph: whether a token or a sentence starts there.

A *verdict* is a number. Its two lowest bits hold the decision. The others are a hash of the rule's name, by
which a learnt tokeniser remembers the rules that its treebank contradicts. 0 means that no rule applies.
"""

from functools import cache
from zlib import crc32

from lexicon.base.arrays import ints

# Set if there is a boundary.
SPLITS = 1
# Set if no model may overrule the decision.
BINDING = 2


@cache
def verdict(name: str, splits: bool, is_binding: bool = False) -> int:
    return (crc32(name.encode()) & 0x7FFFFFF8) | 4 | SPLITS * splits | BINDING * is_binding


ALWAYS, NEVER = verdict("always", True, True), verdict("never", False, True)
# Inside a token that the user wants kept, which is not divided into words either.
KEPT = verdict("kept", False, True)


class Boundaries:
    """`tokens[i]` and `sentences[i]` are the verdicts on a boundary just before `text[i]`."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ints(len(text) + 1)
        self.sentences = ints(len(text) + 1)

    def joins(self, at: int) -> bool:
        """Whether a rule says that this place is inside a token."""
        return self.tokens[at] != 0 and not self.tokens[at] & SPLITS

    def join(self, start: int, end: int, inside: int) -> None:
        """Make one token of a stretch of the text, with that verdict on each place inside it."""
        self.tokens[start + 1 : end] = ints(end - start - 1, inside)
