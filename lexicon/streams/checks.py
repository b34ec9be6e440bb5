"""Signs that a file is not being read as its author meant."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import chain

from lexicon.base.errors import BadRow, LexiconError, Warn
from lexicon.base.patterns import pattern
from lexicon.base.symbols import DOCUMENT_START
from lexicon.streams.batch import Batch
from lexicon.streams.blocks import Block
from lexicon.streams.distinct import count_lines
from lexicon.streams.formats.columns import CONLL_X_WIDTH, Columns
from lexicon.streams.formats.interface import Format
from lexicon.streams.formats.sample import Clues, looks_like_header
from lexicon.streams.layout import Layout

# How many of a file's first rows are to show where its tokens are.
OPENING_ROWS = 2000
_DOCUMENT_START = DOCUMENT_START.encode()
_QUOTED_ROW = pattern(r'"[^\t]+"(?:\t"[^\t]+")+')
_INNER_TAB = pattern(rb"[^ \t\n] *\t[ \t]*[^ \t\n]")
_SPACED_TOKEN = pattern(rb"(?m)^[^\t\n ]+ ")


def watch_first_row(batches: Iterator[Batch], warn: Warn, drops_header: bool) -> Iterator[Batch]:
    """Warn if the first row looks like quoted fields, or like a header, unless it is to drop that."""
    for batch in batches:
        body = batch.data.lstrip(b"\n")
        first = body.partition(b"\n")[0].decode()
        if drops_header and looks_like_header(first):
            batch, first = batch._replace(data=batch.data.replace(first.encode(), b"", 1)), ""
        for applies, cause in (
            (looks_like_header(first), "this looks like a header row; if it is, pass --header"),
            (
                '"' in first and _QUOTED_ROW.fullmatch(first),
                "quotes are read as text; --format csv takes them off",
            ),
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


def watch_width(batches: Iterator[Batch], warn: Warn) -> Iterator[Batch]:
    """Where spaces divide the columns, a token with a space of its own makes its row too wide."""
    width = 0
    for batch in batches:
        widths = [
            line.count(b"\t") + 1 if line and not line.startswith(_DOCUMENT_START) else 0
            for line in batch.rows()
        ]
        width = width or next(filter(None, widths), 0)
        odd = next((row for row, found in enumerate(widths) if found not in (0, width)), None)
        if odd is not None:
            cause = f"{widths[odd]} columns, where earlier rows have {width}"
            warn(
                f"{batch.place(odd)}: {cause}; if a token is blank or has a space, divide the columns by tabs"
            )
        yield batch
        if odd is not None:
            break
    yield from batches


def watch_tokens(
    batches: Iterator[Batch], layout: Layout, has_ids: bool, clues: Clues | None, warn: Warn
) -> Iterator[Batch]:
    """Say if the first sentence has something else where its tokens should be. Nothing waits for more."""
    for batch in batches:
        body = batch.data.lstrip(b"\n")
        while body.startswith(_DOCUMENT_START):
            body = body.partition(b"\n")[2].lstrip(b"\n")
        if b"\t" in body[: body.find(b"\n")]:
            from lexicon.streams.diagnosis import doubt_tokens

            place, rows = _opening([batch])
            rows = rows[: rows.index(()) + 1] if () in rows else rows
            if rows and (found := doubt_tokens(rows, layout, has_ids, False, clues)):
                if found.is_certain:
                    raise LexiconError(f"{place}: {found}")
                warn(f"{place}: {found}")
        yield batch
        if body:
            break
    yield from batches


def check_columns(batches: Iterator[Batch], layout: Layout, ids: int | None, warn: Warn) -> Iterator[Batch]:
    """Refuse training rows that begin with something else where their tokens should be."""
    from lexicon.streams.diagnosis import doubt_tags, doubt_tokens

    held: list[Batch] = []
    for batch in batches:
        held.append(batch)
        if sum(count_lines(batch.data) for batch in held) > OPENING_ROWS:
            break
    place, rows = _opening(held)
    first, *others = [len(row) for row in rows if row][:4] or [0]
    is_odd = first > 1 and len(others) > 1 and len(set(others)) == 1 and others[0] not in (1, first)
    if is_odd and not may_be_ragged(held[0].format, layout, first):
        cause = f"{first} columns, where the next rows have {others[0]}"
        raise BadRow(f"{place}: {cause}; make the rows alike{spacing_hint(held[0])}")
    if rows and (found := doubt_tokens(rows, layout, ids is not None, True, None)):
        mended = layout._replace(token=found.token or layout.token)
        alike = Counter(row for row in rows if len(row) == len(rows[0]))
        tags = doubt_tags(alike, mended, ids if found.sentence is None else found.sentence)
        if layout.chosen_tags:
            found = found._replace(tag=None)
        elif tags and tags.tag is not None and found.tag is None:
            found = found._replace(cause=f"{found.cause}, and {tags.cause}", tag=tags.tag)
        if found.token is not None or found.tag is not None:
            raise LexiconError(f"{place}: {found}")
        warn(f"{place}: {found}")
    yield from chain(held, batches)


def may_be_ragged(format: Format, layout: Layout, width: int) -> bool:
    """Whether columns may come and go after the chosen ones. In a narrow table that spaces divide, that is
    more likely a token with a space."""
    may_be_token = isinstance(format, Columns) and width < CONLL_X_WIDTH
    return bool(layout.chosen_tags) and layout.has_tag(width) and not may_be_token


def spacing_hint(batch: Batch) -> str:
    """For rows of different widths."""
    is_spaced = isinstance(batch.format, Columns)
    return " (a token that is blank or has a space needs tabs between the columns)" if is_spaced else ""


def _opening(batches: list[Batch]) -> tuple[str, list[tuple[str, ...]]]:
    """The place of the first row that is no header, and the rows from there. An empty one ends a sentence."""
    place, rows = "", list[tuple[str, ...]]()
    for batch in batches:
        for number, line in enumerate(batch.data.split(b"\n", OPENING_ROWS)[:-1]):
            text = "" if line.startswith(_DOCUMENT_START) else line.decode()
            if not place and text and not looks_like_header(text):
                place = batch.place(number)
            if place:
                rows.append(tuple(text.split("\t")) if text else ())
    return place, rows[:OPENING_ROWS]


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
