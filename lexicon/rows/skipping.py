"""Leaves out the sentences that have a bad row."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from lexicon.base.symbols import DOCUMENT_START
from lexicon.diagnostics.files import may_be_ragged
from lexicon.formats.batch import Batch
from lexicon.formats.interface import BAD_ROW, Format
from lexicon.io.layout import Layout
from lexicon.tags.chunks import are_chunk_tags, strays_among


def without_bad_sentences(
    batches: Iterable[Batch], layout: Layout, skip: Callable[[int], None]
) -> Iterator[Batch]:
    """Reads all the input first, since the majority of the rows decides what a good row looks like."""
    held = list(batches)
    counts = Counter(row for batch in held for row in batch.rows() if _is_row(row))
    bad = _bad_rows(counts, layout, held[0].format) if held else set()
    for batch in held:
        kept: list[tuple[int, bytes]] = []
        for _, group in groupby(zip(batch.lines, batch.rows()), key=lambda item: _is_row(item[1])):
            sentence = list(group)
            if bad_lines := [line for line, row in sentence if row in bad]:
                skip(bad_lines[0])
            else:
                kept += sentence
        yield batch._replace(
            data=b"".join([row + b"\n" for _, row in kept]), lines=[line for line, _ in kept]
        )


def _is_row(line: bytes) -> bool:
    return bool(line) and line.partition(b"\t")[0] != DOCUMENT_START.encode()


def _bad_rows(counts: Counter[bytes], layout: Layout, format: Format) -> set[bytes]:
    """The rows that are unreadable, or have an unusual width, no token, no tag or a stray tag."""
    rows = {line: line.decode().split("\t") for line in counts if line != BAD_ROW.encode()}
    widths = Counter[int]()
    for line, row in rows.items():
        widths[len(row)] += counts[line] * layout.has_tag(len(row))
    if not widths.total():  # the fault is in no one row, so its own message is the more helpful
        return {BAD_ROW.encode()}
    ((width, _),) = widths.most_common(1)
    whole = {
        line: layout.tag_of(row)
        for line, row in rows.items()
        if (len(row) == width or may_be_ragged(format, layout, len(row)))
        and row[layout.token]
        and row[layout.tag]
    }
    tags = Counter[str]()
    for line, tag in whole.items():
        tags[tag] += counts[line]
    strays = set(strays_among(tags) if are_chunk_tags(tags) else ()) - {"_"}
    return {line for line in counts if line not in whole or whole[line] in strays}
