# cython: boundscheck=False, initializedcheck=False
"""Copies the forms of tokens to the output as UTF-8, without making a string for each."""

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.io.cursor import Output
from lexicon.text.tokenizer import segmentation
from lexicon.text.tokenizer.segmentation import Segmentation


class FormCopier:
    def __init__(self) -> None:
        # For text that is not ASCII, the offset in `data` of each character.
        self.offsets = ints(0)
        self.characters = processor.characters("", None)

    def read(self, tokens: Segmentation) -> None:
        """Move on to these tokens."""
        text = tokens.text
        self.tokens = tokens
        self.data = text.encode()
        self.is_ascii = len(self.data) == len(text)
        if self.is_ascii:
            return
        if len(text) >= len(self.offsets):
            self.offsets = ints(2 * len(text) + 1)
        characters = self.characters = processor.characters(text, self.characters)
        offset = 0
        for at in range(len(text)):
            code = ord(characters[at])
            offset += 1 + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000)
            self.offsets[at + 1] = offset

    def copy(self, token: int, output: Output) -> None:
        tokens = self.tokens
        at = segmentation.FIELDS * token
        if tokens.spans[at + 2] & segmentation.HAS_FORM:
            output.write(tokens.form(token).encode())
        elif self.is_ascii:
            output.copy(self.data, tokens.spans[at], tokens.spans[at + 1])
        else:
            output.copy(self.data, self.offsets[tokens.spans[at]], self.offsets[tokens.spans[at + 1]])
