"""What templates can look up about a word, apart from its sentence."""

from bisect import bisect_left
from collections.abc import Mapping
from functools import cached_property

from lexicon.base.symbols import bare_tag
from lexicon.base.typed import TYPE_CHECKING, NamedTuple
from lexicon.features.classes import WordClasses
from lexicon.hmm.emissions.lookup import Lexicon

if TYPE_CHECKING:  # only a model with a dictionary needs it
    from lexicon.hmm.emissions.evidence import DictionaryEvidence

# A relative must share this many first letters with the word, and at least half of them.
SHORTEST_STEM = 3


class WordData(NamedTuple):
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
        self.tags: dict[str, str] = {}

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """The lexicon's words, by their lower case. A word that is in lower case itself takes priority."""
        return {word.lower(): word for word in sorted(self.lexicon.words())}

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self._spellings)

    def tag_of(self, word: str) -> str:
        """The likeliest tag of the word's relative; empty if it has none."""
        if word != self.last[0]:
            small = word.lower()
            at = bisect_left(self._sorted, small)
            shared, relative = 0, ""
            for other in self._sorted[max(at - 1, 0) : at + 2]:
                if other != small and (length := _shared(small, other)) >= shared:
                    shared, relative = length, other
            is_close = shared >= max(SHORTEST_STEM, len(small) // 2)
            self.last = word, self._likeliest_tag(relative) if is_close else ""
        return self.last[1]

    def _likeliest_tag(self, relative: str) -> str:
        if relative not in self.tags:
            labels = self.lexicon.likely_labels(self._spellings[relative], 0.0)
            self.tags[relative] = bare_tag(self.lexicon.labels[labels[0]]) if labels else ""
        return self.tags[relative]


class WordAnalyses:
    """A word's analyses in the HMM's dictionaries, as word classes. With no dictionary they are empty."""

    def __init__(self, evidence: "DictionaryEvidence | None") -> None:
        self.evidence = evidence
        # Several templates ask about each word in turn.
        self.last: tuple[str, list[tuple[str, tuple[str, ...]]]] = "", []

    def _readings(self, word: str) -> list[tuple[str, tuple[str, ...]]]:
        if self.evidence and word != self.last[0]:
            readings = self.evidence.readings(word)
            self.last = word, [(f"{source + 1}:{spelling}", tags) for _, source, spelling, tags in readings]
        return self.last[1]

    def all_tags(self, word: str) -> str:
        return "|".join(sorted({".".join([origin, *tags]) for origin, tags in self._readings(word)}))

    def first_tags(self, word: str) -> str:
        return "|".join(sorted({".".join([origin, *tags[:1]]) for origin, tags in self._readings(word)}))


def _shared(word: str, other: str) -> int:
    """The length of the common prefix."""
    length = 0
    for one, another in zip(word, other):
        if one != another:
            break
        length += 1
    return length
