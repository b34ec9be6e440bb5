"""Header rows, and signs that a file is not being read as its author meant."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from lexicon.base.errors import LexiconError, Warn
from lexicon.streams.batch import Batch
from lexicon.streams.blocks import Block
from lexicon.streams.formats.sample import Clues

_HEADER = re.compile(
    r"(?i)(?:words?|tokens?|forms?|text)\W(?:.*\W)?"
    r"(?:\w*[ _-]?(?:tags?|labels?|pos)|chunk|class|gold|predicted|ner|iob|bio|count)\W*"
)
_QUOTED_ROW = re.compile(r'"[^\t]+"(?:\t"[^\t]+")+')
_INNER_TAB = re.compile(rb"[^ \t\n] *\t[ \t]*[^ \t\n]")
_SPACED_TOKEN = re.compile(rb"(?m)^[^\t\n ]+ ")


def watch_first_row(batches: Iterator[Batch], warn: Warn) -> Iterator[Batch]:
    """Warn if the first row looks like a header, or like quoted fields."""
    for batch in batches:
        body = batch.data.lstrip(b"\n")
        first = body.partition(b"\n")[0].decode()
        for applies, cause in (
            (_is_header(first), "this looks like a header row; if it is, pass --header"),
            (_QUOTED_ROW.fullmatch(first), "quotes are read as text; --format csv takes them off"),
        ):
            if applies:
                warn(str(batch.fault(len(batch.data) - len(body), cause)))
        yield batch
        if body:
            break
    yield from batches


def watch_spaces(batches: Iterator[Batch], clues: Clues, warn: Warn) -> Iterator[Batch]:
    """The first sentence may have been one word, in a file with a sentence on each line."""
    for batch in batches:
        spaced = b" " in batch.data and _SPACED_TOKEN.search(batch.data)
        if spaced and not clues.has_spaced_words():
            cause = "read as one token, spaces and all; --format lines or --format tsv settles it"
            warn(str(batch.fault(batch.data.count(b"\n", 0, spaced.start()), cause)))
        yield batch
        if spaced:
            break
    yield from batches


def watch_fit(batches: Iterable[Batch], tags: Collection[str], warn: Warn) -> Iterator[Batch]:
    """Warn, once, if these tags may not belong where the input's format will take them back."""
    warned = False
    for batch in batches:
        if not warned and (doubt := batch.format.misfit(tags)):
            warned = True
            warn(f"{batch.name}: {doubt}")
        yield batch


def without_columns(blocks: Iterable[Block], name: str, description: str) -> Iterator[Block]:
    """What looked like a first sentence may have been a title above a table."""
    for block in blocks:
        if b"\t" in block.data and (tab := _INNER_TAB.search(block.data)):
            before = block.data[: block.data.rfind(b"\n", 0, tab.start()) + 1]
            yield Block(block.line, before)
            line = block.line + before.count(b"\n")
            raise LexiconError(
                f"{name}:{line}: columns, in a file read as {description}; pass --format or --header"
            )
        yield block


def _is_header(line: str) -> bool:
    return len(line) < 200 and _HEADER.fullmatch(line) is not None


def split_header(blocks: Iterator[Block]) -> tuple[list[Block], Iterator[Block]]:
    """The first row; and the second as well, if it is a header under a title."""
    headers: list[Block] = []
    rows = 0
    for line, data in blocks:
        at = 0
        while at < len(data):
            text = data[at : data.index(b"\n", at) + 1]
            if text.strip(b" \t,;\n"):
                if rows == 2 or (rows == 1 and not _is_header(text.decode().strip())):
                    return headers, chain([Block(line, data[at:])], blocks)
                rows += 1
            headers.append(Block(line, text))
            line, at = line + 1, at + len(text)
    return headers, blocks
