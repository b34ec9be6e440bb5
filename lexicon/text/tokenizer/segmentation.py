"""What a tokeniser returns: the tokens and the sentences of a paragraph."""

from __future__ import annotations

from lexicon.base import processor
from lexicon.base.typed import Any

# Each token has this many numbers in `Segmentation.spans`: its start, its end and its flags.
FIELDS = 3
SPACE_AFTER, ENDS_SENTENCE, HAS_FORM, HAS_WORDS = 1, 2, 4, 8


class Token:
    """A stretch of text, from `start` to `end`. `form` is that text, with any white space in it tidied.

    `words` is empty, unless it is a multiword token, such as French `du` for `de le`.
    """

    def __init__(self) -> None:
        """`Segmentation.sentences` fills these in."""
        self.form = ""
        self.start = self.end = 0
        self.space_after = True
        self.words: tuple[str, ...] = ()


class Segmentation:
    """The tokens are numbered from 0 up to `count`, and are kept as spans of `text`.

    Making a `Token` takes longer than finding one, so the busiest writers read the spans instead.
    """

    def __init__(self, text: str, origin: int, most_tokens: int) -> None:
        self.text = text
        self.origin = origin
        self.count = 0
        self.memory = bytearray(4 * FIELDS * most_tokens)
        self.spans = processor.as_ints(self.memory)
        # By token, for the few whose form differs from their text, and for multiword tokens.
        self.forms: dict[int, str] = {}
        self.multiwords: dict[int, tuple[str, ...]] = {}
        # If `text` was cleaned, where each of its characters began and ended in the original.
        self.source_starts: list[int] | None = None
        self.source_ends: list[int] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        """Workers pickle their results."""
        state = self.count, self.memory, self.forms, self.multiwords, self.source_starts, self.source_ends
        return Segmentation, (self.text, self.origin, 0), state

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.count, self.memory, self.forms, self.multiwords, self.source_starts, self.source_ends = state
        self.spans = processor.as_ints(self.memory)

    def add(self, start: int, end: int, space_after: bool) -> None:
        """Add a token, by its offsets in `text`."""
        at = FIELDS * self.count
        if 4 * at >= len(self.memory):
            raise IndexError("there are more tokens than there is room for")
        self.spans[at] = start
        self.spans[at + 1] = end
        self.spans[at + 2] = SPACE_AFTER if space_after else 0
        self.count += 1

    def set_form(self, form: str) -> None:
        """Give the last token a form that differs from its text."""
        self.spans[FIELDS * self.count - 1] |= HAS_FORM
        self.forms[self.count - 1] = form

    def set_words(self, words: tuple[str, ...]) -> None:
        """Make the last token a multiword token."""
        self.spans[FIELDS * self.count - 1] |= HAS_WORDS
        self.multiwords[self.count - 1] = words

    def set_space_after(self, space_after: bool) -> None:
        """Correct whether a space follows the last token."""
        at = FIELDS * self.count - 1
        self.spans[at] = self.spans[at] & ~SPACE_AFTER | (SPACE_AFTER if space_after else 0)

    def end_sentence(self) -> None:
        """End a sentence after the last token."""
        self.spans[FIELDS * self.count - 1] |= ENDS_SENTENCE

    def keep_first(self, count: int) -> None:
        """Drop the later tokens."""
        self.count = count
        self.end_sentence()

    def map_offsets(self, starts: list[int], ends: list[int]) -> None:
        """Make the tokens' offsets refer to the text as it was before it was cleaned."""
        self.source_starts = starts
        self.source_ends = ends

    def start(self, token: int) -> int:
        """The token's offset in its document."""
        at = self.spans[FIELDS * token]
        if self.source_starts is not None:
            at = self.source_starts[at]
        return self.origin + at

    def end(self, token: int) -> int:
        at = self.spans[FIELDS * token + 1]
        if self.source_ends is not None:
            at = self.source_ends[at - 1]
        return self.origin + at

    def space_after(self, token: int) -> bool:
        return self.spans[FIELDS * token + 2] & SPACE_AFTER != 0

    def ends_sentence(self, token: int) -> bool:
        return self.spans[FIELDS * token + 2] & ENDS_SENTENCE != 0

    def form(self, token: int) -> str:
        if self.spans[FIELDS * token + 2] & HAS_FORM:
            return self.forms[token]
        return self.text[self.spans[FIELDS * token] : self.spans[FIELDS * token + 1]]

    def words(self, token: int) -> tuple[str, ...]:
        """Empty, unless it is a multiword token."""
        return self.multiwords[token] if self.spans[FIELDS * token + 2] & HAS_WORDS else ()

    def sentences(self) -> list[list[Token]]:
        sentences = []
        sentence = []
        for number in range(self.count):
            token = Token.__new__(Token)
            token.form = self.form(number)
            token.start = self.start(number)
            token.end = self.end(number)
            token.space_after = self.space_after(number)
            token.words = self.words(number)
            sentence.append(token)
            if self.ends_sentence(number):
                sentences.append(sentence)
                sentence = []
        return sentences


def word_columns(sentence: list[Token]) -> tuple[list[str], list[int], list[int]]:
    """The forms, the starts and the ends of a sentence's words."""
    forms, starts, ends = [], [], []
    for token in sentence:
        for form in token.words or (token.form,):
            forms.append(form)
            starts.append(token.start)
            ends.append(token.end)
    return forms, starts, ends
