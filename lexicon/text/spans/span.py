"""A span, and how the chunk tags of one sentence become spans."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lexicon.base.offsets import Place


class Span(NamedTuple):
    """A chunk of a text, such as a name. The fields are the columns that `spans` prints."""

    text: str
    type: str
    # These three count from 1: the sentence in the input, and the words in their sentence.
    sentence: int
    first: int
    last: int
    # Offsets into the document.
    start: int
    end: int


class SourceText(NamedTuple):
    """The text that a sentence's words came from, and each word's place in that text."""

    text: str
    places: Sequence[Place]
    # Each word's offsets in its document, if they are known. `text` may be only a part of that.
    offsets: Sequence[Place] | None = None


def spans_of(chunks: Iterable[tuple[int, int, str]], source: SourceText, sentence: int) -> Iterator[Span]:
    """If the offsets are unknown, `start` and `end` count from the start of the source text."""
    offsets = source.offsets or source.places
    for first, last, kind in chunks:
        text = source.text[source.places[first][0] : source.places[last][1]]
        yield Span(text, kind or "_", sentence, first + 1, last + 1, offsets[first][0], offsets[last][1])
