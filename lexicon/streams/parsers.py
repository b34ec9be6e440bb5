"""Each line-based input format, turned into batches of tab-separated rows."""

import re
from collections.abc import Callable, Iterable, Iterator

from lexicon.base.errors import LexiconError, quoted
from lexicon.streams.batch import Batch, Block, batch_of
from lexicon.streams.detect import split_at_spaces

_PADDING = (b" \n", b"\n ", b" \t", b"\t ")


def read_tsv(blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    for block in blocks:
        data = block.data
        padded = b" " in data and (data.startswith(b" ") or any(pair in data for pair in _PADDING))
        if padded or (b"\t" in data and b"\t\n" in data):
            lines = data.split(b"\n")
            data = b"\n".join(
                [
                    b"\t".join([cell.strip(b" ") for cell in line.rstrip(b" \t").split(b"\t")])
                    for line in lines
                ]
            )
        yield Batch(name, data, block.lines())


def read_columns(blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    for block in blocks:
        data = block.data.replace(b" ", b"\t")
        if data.startswith(b"\t") or any(pair in data for pair in (b"\t\t", b"\t\n", b"\n\t")):
            data = b"\n".join([b"\t".join(filter(None, line.split(b"\t"))) for line in data.split(b"\n")])
        yield Batch(name, data, block.lines())


def _by_line(blocks: Iterable[Block], name: str, rows_of: Callable[[str], list[str]]) -> Iterator[Batch]:
    for block in blocks:
        rows: list[tuple[int, str]] = []
        for number, line in block.numbered():
            try:
                rows += [(number, row) for row in rows_of(line)]
            except ValueError as cause:
                yield batch_of(name, rows)
                raise LexiconError(f"{name}:{number}: {cause}") from None
        yield batch_of(name, rows)


def _closed(rows: list[str]) -> list[str]:
    return [*rows, ""] if rows else []


def read_lines(blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    return _by_line(blocks, name, lambda line: _closed(split_at_spaces(line)))


def read_slash(blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    return _by_line(blocks, name, lambda line: _closed(list(map(_slash_row, split_at_spaces(line)))))


def _slash_row(item: str) -> str:
    word, _, tag = item.rpartition("/")
    if word and tag:
        return f"{word}\t{tag}"
    if item == "-DOCSTART-":
        return item
    raise ValueError(f"{quoted(item)} is not word/tag; mend it, or name the format with --format")


def read_csv(blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    import csv

    delimiter = ""

    def row_of(line: str) -> list[str]:
        nonlocal delimiter
        unquoted = re.sub(r'"[^"]*"', "x", line)
        # Commas go last, as they are the likeliest to be a token.
        delimiter = delimiter or next((mark for mark in "\t;," if mark in unquoted.strip(" \t;")), "")
        try:
            cells = next(csv.reader([line.strip(" \t")], delimiter=delimiter or ",", strict=True))
        except csv.Error as error:
            raise ValueError(f"bad CSV ({error}); quote each field that holds a quote, on one line") from None
        if any("\t" in cell for cell in cells):
            raise ValueError("a field holds a tab, which no row can; remove it")
        return ["\t".join([cell.strip(" ") for cell in cells]).rstrip("\t")]

    return _by_line(blocks, name, row_of)


PARSERS = {
    "tsv": read_tsv,
    "columns": read_columns,
    "lines": read_lines,
    "slash": read_slash,
    "csv": read_csv,
}
