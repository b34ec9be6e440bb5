"""Running text, split by a simple tokeniser for scripts that put spaces between words."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import category

from lexicon.streams.blocks import Block, split_at_spaces
from lexicon.streams.formats.interface import (
    Format,
    Parsed,
    Rows,
    SentenceEnds,
    parsed_rows,
)
from lexicon.streams.layout import USUAL

_CLITICS = r"(?i:n['’]t|['’](?:s|m|d|re|ve|ll))"
# These are compiled on first use, as every tool imports this module.
_CLITIC = f"(.+?)({_CLITICS})"
_ABBREVIATION = r"(?:[^\W\d_]\.){2,}|[A-Z]\.|(?:Mrs?|Ms|Dr|Prof|St|vs)\."
_STOPS = frozenset(".!?…。！？।؟")
_OPENERS = frozenset("([{“‘«")
_CLOSERS = frozenset(")]}”’»")


def _is_mark(character: str) -> bool:
    return category(character).startswith("P") or category(character) == "Sc"


def tokenise(chunk: str) -> list[str]:
    """Split the punctuation off both ends of a stretch of text that has no spaces."""
    begin, end = 0, len(chunk)
    while begin < end and _is_mark(chunk[begin]):
        begin += 1
    while end > begin and _is_mark(chunk[end - 1]):
        end -= 1
    if begin < end and re.fullmatch(_ABBREVIATION, chunk[begin : end + 1]):
        end += 1
    word = chunk[begin:end]
    clitic = re.fullmatch(_CLITIC, word)
    middle = clitic.groups() if clitic else [word]
    return [*_runs(chunk[:begin]), *filter(None, middle), *_runs(chunk[end:])]


def _runs(marks: str) -> list[str]:
    return [run.group() for run in re.finditer(r"(.)\1*", marks)]


class Text(Format):
    name = "text"
    description = "running text"
    sentence_ends = SentenceEnds.ONCE_PARSED

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        """A sentence ends at a blank line, or at a stop unless a small letter follows on the same line."""
        is_open = False
        for block in blocks:
            rows: list[tuple[int, str]] = []
            for number, line in block.numbered():
                chunks = split_at_spaces(line)
                if is_open and not chunks:
                    rows.append((number, ""))
                    is_open = False
                for chunk, following in zip(chunks, [*chunks[1:], " "]):
                    tokens = tokenise(chunk)
                    rows += [(number, token) for token in tokens]
                    is_open = not _ends_with_stop(tokens) or following[0].islower()
                    if not is_open:
                        rows.append((number, ""))
            yield parsed_rows(rows)
        if is_open:
            yield parsed_rows([(number, "")])

    def write(self, rows: Rows) -> str:
        text = []
        tokens = [row[USUAL.token] for row in rows]
        for previous, token in zip(["(", *tokens], tokens):
            closes = _STOPS.union(_CLOSERS, ",;:").issuperset(token) or re.fullmatch(_CLITICS, token)
            text.append(token if closes or previous in _OPENERS else " " + token)
        return "".join(text) + "\n"


def _ends_with_stop(tokens: list[str]) -> bool:
    """Closing brackets and quotes may follow it."""
    inner = [token for token in tokens if token[0] not in _CLOSERS and token[0] not in "\"'"]
    return bool(inner) and _STOPS.issuperset(inner[-1])
