"""A simple tokeniser for running text, in scripts that put spaces between words."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import category

from lexicon.streams.batch import Batch, Block, batch_of

_CLITICS = r"(?i:n['’]t|['’](?:s|m|d|re|ve|ll))"
_CLITIC = re.compile(f"(.+?)({_CLITICS})")
_ABBREVIATION = re.compile(r"(?:[^\W\d_]\.){2,}|[A-Z]\.|(?:Mrs?|Ms|Dr|Prof|St|vs)\.")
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
    if begin < end and _ABBREVIATION.fullmatch(chunk[begin : end + 1]):
        end += 1
    word = chunk[begin:end]
    clitic = _CLITIC.fullmatch(word)
    middle = list(clitic.groups()) if clitic else [word] * bool(word)
    return _runs(chunk[:begin]) + middle + _runs(chunk[end:])


def _runs(marks: str) -> list[str]:
    return [run.group() for run in re.finditer(r"(.)\1*", marks)]


def read_text(blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    """A sentence ends at a blank line, or at a stop unless a small letter follows on the same line."""
    is_open = False
    for block in blocks:
        rows: list[tuple[int, str]] = []
        for number, line in block.numbered():
            chunks = re.findall(r"[^ \t]+", line)
            if is_open and not chunks:
                rows.append((number, ""))
                is_open = False
            for chunk, following in zip(chunks, [*chunks[1:], " "]):
                tokens = tokenise(chunk)
                rows += [(number, token) for token in tokens]
                last = next((token for token in tokens[::-1] if token[0] not in {*_CLOSERS, '"', "'"}), " ")
                is_open = not _STOPS.issuperset(last) or following[0].islower()
                if not is_open:
                    rows.append((number, ""))
        yield batch_of(name, rows)
    if is_open:
        yield batch_of(name, [(number, "")])


def detokenise(tokens: list[str]) -> str:
    text = []
    for previous, token in zip(["(", *tokens], tokens):
        closes = _STOPS.union(_CLOSERS, ",;:").issuperset(token) or re.fullmatch(_CLITICS, token)
        text.append(token if closes or previous in _OPENERS else " " + token)
    return "".join(text)
