"""The names of a model's files, and their contents in memory."""

import os
from collections.abc import Iterable, Mapping

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import LexiconError
from lexicon.base.typed import NamedTuple
from lexicon.io.files import text_blocks

# The parts of a model.
TAGGER, TOKENIZER, LEMMATIZER = "tagger", "tokenizer", "lemmatizer"
MANIFEST = "manifest.tsv"
PROVENANCE = "provenance.tsv"
TOKENIZER_VOCABULARY, TOKENIZER_WEIGHTS = TOKENIZER_FILES = "tokenizer.tsv", "tokenizer.bin"
LEMMA_WORDS, LEMMA_RULES = "lemmatizer-words.tsv", "lemmatizer-rules.tsv"
# A part that was trained with dictionaries has its own copy of them, and the weights that it learnt for them.
TAGGER_DICTIONARY_FILES = "tagger-dictionary.fst", "tagger-dictionary-weights.fst"
LEMMA_DICTIONARY_FILES = "lemmatizer-dictionary.fst", "lemmatizer-dictionary-weights.tsv"
NETWORK_WEIGHTS, ENCODER_RECORD = "network.safetensors", "encoder.tsv"
LEMMATIZER_FILES = LEMMA_WORDS, LEMMA_RULES, *LEMMA_DICTIONARY_FILES
# The last line of each text file that users may edit. A file without it has been cut short.
END_MARKER = "# end of file"
# Each file's bytes, by its name.
Files = dict[str, bytes]


def is_end_marker(line: str) -> bool:
    """A spreadsheet may have padded the line or quoted it."""
    return line.strip(' \t\r"') == END_MARKER


class ModelFiles(NamedTuple):
    contents: Files
    # Where they came from, for messages.
    folder: str = ""
    # The size that each file had when it was written, if the folder records that.
    recorded_sizes: Mapping[str, int] = {}

    def has(self, name: str) -> bool:
        return name in self.contents

    def path(self, name: str) -> str:
        return os.path.join(self.folder, name)

    def read(self, name: str) -> bytes:
        if name not in self.contents:
            raise LexiconError(f"{self.path(name)}: the file is missing; train a model into this folder")
        return self.contents[name]

    def fst(self, name: str) -> FlatFst:
        return FlatFst(self.read(name), self.path(name))

    def is_shorter(self, name: str) -> bool:
        """This alone is no fault, since users may edit a file or replace it."""
        return self.has(name) and len(self.contents[name]) < self.recorded_sizes.get(name, 0)

    def truncation(self, names: Iterable[str]) -> LexiconError | None:
        """Given files that could not be read, return an error that names the one that has shrunk, if any."""
        for name in filter(self.is_shorter, names):
            sizes = f"{len(self.contents[name])} bytes of {self.recorded_sizes[name]}"
            return LexiconError(f"{self.path(name)}: the file is truncated, to {sizes}; copy the model again")
        return None

    def text(self, name: str) -> str:
        """Decode a file that users may edit. It may have a byte-order mark, and any kind of line end."""
        data = self.read(name)
        try:
            return b"".join([block.data for block in text_blocks(iter([data]), self.path(name))]).decode()
        except LexiconError as failure:
            cause = str(failure).rpartition("; ")[0]
            # A file that was cut inside a character is not valid UTF-8 either.
            truncated = None if END_MARKER.encode() in data else self.truncation([name])
            raise truncated or LexiconError(f"{cause}; save the file as UTF-8 text") from None

    def require_end_marker(self, name: str) -> None:
        """The marker may stand on any line, so that users can append rows or sort them."""
        if self.read(name).endswith(f"\n{END_MARKER}\n".encode()):
            return
        if not any(map(is_end_marker, self.text(name).split("\n"))):
            cause = f"the file is truncated, since it lacks the closing line '{END_MARKER}'"
            advice = "copy the model again, or add that line if you edited the file"
            raise LexiconError(f"{self.path(name)}: {cause}; {advice}")
