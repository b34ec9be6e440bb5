# cython: boundscheck=False, initializedcheck=False
"""Feeds a stream of text to a tokenizer, a paragraph at a time, in flat memory.

What comes out depends on the text alone, never on the pieces that it arrived in.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from enum import Enum
from itertools import pairwise

from lexicon.base import processor
from lexicon.base.limits import TEXT_WINDOW
from lexicon.text.tokenizer.interface import BYTE_ORDER_MARK, Tokenizer, is_space
from lexicon.text.tokenizer.segmentation import Segmentation, Token

# A line may end in LF, CR, CR LF or CR CR LF.
_EMPTY_LINE = re.compile(r"(?:\n|\r(?:\r?\n|(?!\r?\n)))(?:[^\S\r\n]|\ufeff)*[\r\n]|\u2029")
_LINE_END = re.compile(r"[\r\n\u2029]")
_STOP_AT_LINE_END = re.compile(r"[.?!][^\w\n.?!]*\n")
# A sentence that ends this close to the end of a window is left for the next, which has more context.
_MARGIN = 256


class LineEnds(Enum):
    """What the end of a line means."""

    SPACE = "it is a space, unless the next line is empty"
    EAGER = "it is a space, unless the next line is empty or this one clearly ends a sentence"
    BOUNDARY = "it ends a sentence, and a line may hold several"
    SENTENCE = "each line is exactly one sentence"


class Passage:
    """Some sentences of one paragraph."""

    def __init__(self, tokens: Segmentation, begins_paragraph: bool, text: str, origin: int) -> None:
        self.tokens = tokens
        self.begins_paragraph = begins_paragraph
        # Their text, which begins at the offset `origin`. It includes the white space before and after them.
        self.text = text
        self.origin = origin

    def sentences(self) -> list[list[Token]]:
        return self.tokens.sentences()


class Segmenter:
    """`text` is what has arrived and is not yet split. It begins at the offset `origin`."""

    def __init__(self, tokenizer: Tokenizer, line_ends: LineEnds, origin: int = 0) -> None:
        self.tokenizer = tokenizer
        self.line_ends = line_ends
        self.is_sentence = line_ends is LineEnds.SENTENCE
        self.is_wrapped = line_ends in (LineEnds.SPACE, LineEnds.EAGER)
        self.text = ""
        self.characters = processor.characters("", None)
        self.origin = origin
        self.begins_paragraph = True
        # The white space since the last token, as far as it bears on whether a line is empty.
        self.gap = ""
        # The white space that has been skipped since the end of the last passage's text.
        self.skipped = ""

    def passages(self, more: str, is_last: bool) -> Iterator[Passage]:
        """Add text, and yield the passages that it completes."""
        self.text += more
        text = self.tokenizer.blanked(self.text)
        # A CR at the very end may be the first part of a line end.
        size = len(text) if is_last else max(len(text.rstrip("\r")), len(text) - 2)
        self.characters = processor.characters(text, self.characters)
        at = self._skip_spaces(text, 0, size)
        self.skipped = (self.skipped + self.text[:at])[-TEXT_WINDOW:]
        while at < size:
            passage, at = self._next_passage(text, at, size, is_last)
            if passage is None:
                break
            yield passage
        self.text = self.text[at:]
        self.origin += at

    def _next_passage(self, text: str, at: int, size: int, is_last: bool) -> tuple[Passage | None, int]:
        """Return the passage that begins here, if it is complete, and the offset of the text after it."""
        limit = min(at + TEXT_WINDOW, size)
        stop, through = self._find_end(text, at, limit)
        if through or (is_last and limit == size):
            if not through:
                stop = through = size
            tokens = self._split(at, stop)
        elif at + TEXT_WINDOW < size:
            tokens = self._settled_part(at, limit)
            stop = tokens.end(tokens.count - 1) - self.origin
            through = limit - len(text[stop:limit].lstrip())
        elif self.line_ends is LineEnds.EAGER and self.tokenizer.ends_surely(self.text[at:size]):
            tokens = self._split(at, size)
            stop = through = tokens.end(tokens.count - 1) - self.origin
        else:
            return None, at
        through += text.startswith("\r\n", through - 1, size)
        own_text = self.skipped + self.text[at:through]
        passage = Passage(tokens, self.begins_paragraph, own_text, self.origin + at - len(self.skipped))
        self.begins_paragraph, self.gap = text.startswith("\n\n", stop, size), ""
        at = self._skip_spaces(text, stop, size)
        self.skipped = self.text[through:at]
        return passage, at

    def _find_end(self, text: str, at: int, limit: int) -> tuple[int, int]:
        """The span of the first empty line, or of the first line end if that ends a passage; else 0, 0."""
        characters = self.characters
        for start in range(at, limit):
            if processor.rarely(characters[start] <= "\r" or characters[start] == "\u2029"):
                # The patterns are slow, so the usual cases come first.
                if self.is_wrapped and characters[start] == "\n":
                    if "!" <= characters[start + 1] <= "~":
                        continue
                    if characters[start + 1] == "\n" and start + 1 < limit:
                        return start, start + 2
                if end := (_EMPTY_LINE if self.is_wrapped else _LINE_END).match(text, start, limit):
                    return start, end.end()
        return 0, 0

    def _split(self, begin: int, end: int) -> Segmentation:
        return self.tokenizer.split(self.text[begin:end], self.origin + begin, self.is_sentence)

    def _skip_spaces(self, text: str, at: int, size: int) -> int:
        end = at
        while end < size and (text[end].isspace() or text[end] == BYTE_ORDER_MARK):
            end += 1
        if end > at and not self.begins_paragraph:
            self.gap += text[at:end]
            self.begins_paragraph = _EMPTY_LINE.search(self.gap) is not None
            if not self.begins_paragraph and self.gap != "\n":
                self.gap = re.sub(r"[^\r\n]+", " ", self.gap)
        return end

    def _settled_part(self, begin: int, end: int) -> Segmentation:
        """The sentences of a window that end before its margin. If none does, the first is cut short."""
        tokens = self._split(begin, end)
        settled = self.origin + end - _MARGIN
        count = whole = 0
        while count < tokens.count and tokens.end(count) <= settled:
            count += 1
            whole = count if tokens.ends_sentence(count - 1) else whole
        tokens.keep_first(whole or count or 1)
        stop = tokens.end(tokens.count - 1) - self.origin
        if self.tokenizer.blanked(self.text[stop]) == self.text[stop]:
            tokens.set_space_after(is_space(self.text[stop]))
        return tokens


def _after_stops(text: str) -> list[str]:
    """Cut the text after each line that ends with a stop."""
    cuts = [match.end() for match in _STOP_AT_LINE_END.finditer(text)]
    return [text[start:end] for start, end in pairwise([0, *cuts, len(text)])]


def segment(
    pieces: Iterable[str], tokenizer: Tokenizer, line_ends: LineEnds = LineEnds.SPACE
) -> Iterator[list[Passage]]:
    """Yield the passages that each piece of text completes."""
    stream = Segmenter(tokenizer, line_ends)
    for piece in pieces:
        # A line that could end a sentence is always judged alone, even if the next one has arrived.
        parts = _after_stops(piece) if line_ends is LineEnds.EAGER else [piece]
        yield [passage for part in parts for passage in stream.passages(part, is_last=False)]
    yield list(stream.passages("", is_last=True))


def passages_of(text: str, tokenizer: Tokenizer, line_ends: LineEnds = LineEnds.SPACE) -> Iterable[Passage]:
    """Split a text that is wholly in memory."""
    # Most records are one short line, and looking for its paragraphs would add a tenth to their time.
    if 0 < len(text) <= TEXT_WINDOW and text.isprintable() and text[0] != " ":
        return [Passage(tokenizer.split(text, 0, line_ends is LineEnds.SENTENCE), True, text, 0)]
    return Segmenter(tokenizer, line_ends).passages(text, is_last=True)


def sentences_of(text: str, tokenizer: Tokenizer) -> list[list[Token]]:
    return [sentence for passage in passages_of(text, tokenizer) for sentence in passage.sentences()]
