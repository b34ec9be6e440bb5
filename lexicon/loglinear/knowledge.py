"""What templates may ask about, besides the sentence."""

from bisect import bisect_left
from collections.abc import Mapping
from functools import cached_property

from lexicon.base.symbols import bare_tag
from lexicon.base.typed import NamedTuple
from lexicon.hmm.emissions.lookup import Lexicon
from lexicon.loglinear.classes import WordClasses

# A relative shares this many first letters with the word, and half of them.
SHORTEST_STEM = 3


class Knowledge(NamedTuple):
    # The words that are not rare.
    common: frozenset[str]
    classes: WordClasses
    # The pieces of each tag, such as its word class and its case.
    aspects: Mapping[str, list[str]]

    def aspect(self, tag: str, number: int) -> str:
        """The tag itself for 0, and its aspects from 1."""
        return "".join([tag, *self.aspects.get(tag, ())][number : number + 1])


class Relatives:
    """A word's *relative* is the known word that begins most like it, and so is often another form of it."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        # Several templates ask about each word in turn.
        self.last = "", ""

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """By the word in small letters, which is its own spelling if the lexicon has it."""
        return {word.lower(): word for word in sorted(self.lexicon.words())}

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self._spellings)

    def tag_of(self, word: str) -> str:
        """The likeliest tag of the word's relative; empty if it has none."""
        if word != self.last[0]:
            small = word.lower()
            at = bisect_left(self._sorted, small)
            near = [other for other in self._sorted[max(at - 1, 0) : at + 2] if other != small]
            shared, relative = max([(_shared(small, other), other) for other in near], default=(0, ""))
            is_close = shared >= max(SHORTEST_STEM, len(small) // 2)
            labels = self.lexicon.likely_labels(self._spellings[relative], 0.0) if is_close else []
            self.last = word, bare_tag(self.lexicon.labels[labels[0]]) if labels else ""
        return self.last[1]


def _shared(word: str, other: str) -> int:
    """How many first letters."""
    return next((at for at, (a, b) in enumerate(zip(word, other)) if a != b), min(len(word), len(other)))
