"""Reads a collection in CSV or TSV, in which a quoted cell may hold line breaks."""

import csv
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from more_itertools import peekable

from lexicon.base import limits
from lexicon.base.errors import LexiconError, Warn
from lexicon.documents.collection import CollectionOptions, CollectionRecord, lines_with_ends
from lexicon.formats.csv import delimiter_in
from lexicon.formats.header import TEXT_COLUMN_NAMES, column_place, stated_delimiter

# A row's first line, and its cells.
NumberedRow = tuple[int, list[str]]
# A header may have this many title rows above it.
MOST_TITLE_ROWS = 5


def table_records(
    pieces: Iterable[str], name: str, options: CollectionOptions, warn: Warn
) -> Iterator[CollectionRecord]:
    csv.field_size_limit(limits.RECORD_BYTES)
    chosen = [column for column in (options.column, options.id_column) if column is not None]
    has_header = options.header or any(isinstance(column, str) for column in chosen)
    lines = peekable(lines_with_ends(pieces, name))
    first_line, delimiter = _skip_to_table(lines, options, has_header)
    if not lines:
        return
    if delimiter == "\t":
        rows = _tsv_rows(lines, first_line)
    else:
        # A space after the delimiter is part of the text, unless the header was typed in that way too.
        is_spaced = has_header and lines.peek().count(f"{delimiter} ") == lines.peek().count(delimiter) > 0
        rows = _csv_rows(lines, first_line, delimiter, is_spaced, name)
    line, cells = next(rows, (first_line, [""]))
    names = [cell.strip() for cell in cells]
    text_place, *id_place = [_place(column, names, f"{name}:{line}") for column in chosen]
    if not has_header:
        if names[text_place].casefold() in TEXT_COLUMN_NAMES:
            warn(f"{name}:{line}: this looks like a header row; if it is, pass --header")
        rows = chain([(line, cells)], rows)
    keys = _distinct_keys(names if has_header else [""] * len(names))
    for line, cells in rows:
        if len(cells) != len(keys):
            cause = f"{len(cells)} column{'s' * (len(cells) > 1)}, where the first row has {len(keys)}"
            advice = f"quote each cell that holds {delimiter!r} or a line break, or check --separator"
            raise LexiconError(f"{name}:{line}: {cause}; {advice}")
        found = cells[id_place[0]] if id_place else ""
        yield CollectionRecord(line, cells[text_place], found, dict(zip(keys, cells)))


def _skip_to_table(lines: "peekable[str]", options: CollectionOptions, has_header: bool) -> tuple[int, str]:
    """Skip Excel's `sep=;` line, and any title. Return the next line's number, and the delimiter."""
    number = 1
    if delimiter := stated_delimiter(lines.peek("").rstrip("\r\n")):
        next(lines)
        number += 1
    delimiter = delimiter or options.separator
    while lines and not lines.peek().strip(" \t\r\n"):
        next(lines)
        number += 1
    if has_header and lines and isinstance(options.column, str):
        for skipped in range(MOST_TITLE_ROWS + 1):
            line = "".join(lines[skipped : skipped + 1])
            cells = line.split(delimiter or delimiter_in(line) or ",")
            if options.column.casefold() in [cell.strip(' "\r\n').casefold() for cell in cells]:
                number += len(list(islice(lines, skipped)))
                break
            if sum(bool(cell.strip()) for cell in cells) > 1:  # a title fills only one cell
                break
    return number, delimiter or delimiter_in(lines.peek("")) or ","


def _place(column: int | str, names: list[str], place: str) -> int:
    if isinstance(column, str):
        return column_place(column, names, place)
    if column >= len(names):
        raise LexiconError(f"{place}: the row has no column {column + 1}; check --column and --id-column")
    return column


def _distinct_keys(names: list[str]) -> list[str]:
    """Keys for JSON output. A column with no name gets its number, and a repeated name gets it appended."""
    keys: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        key = name or str(number)
        while key in keys:
            key += f".{number}"
        keys[key] = None
    return list(keys)


def _csv_rows(
    lines: Iterator[str], first_line: int, delimiter: str, is_spaced: bool, name: str
) -> Iterator[NumberedRow]:
    reader = csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=is_spaced)
    line = first_line
    try:
        for cells in reader:
            if len(cells) > 1 or (cells and not cells[0].isspace()):
                yield line, cells
            line = first_line + reader.line_num
    except csv.Error as error:
        advice = "close each quoted cell, and double any quote inside it"
        raise LexiconError(f"{name}:{line}: bad CSV ({error}); {advice}") from None


def _tsv_rows(lines: "peekable[str]", number: int) -> Iterator[NumberedRow]:
    """Spreadsheets and pandas quote TSV as they quote CSV, while most other programs quote nothing."""
    width = 0
    for line in lines:
        cells, taken = line.rstrip("\r\n").split("\t"), 1
        if any(cell.startswith('"') for cell in cells):
            cells, taken = _quoted_row(line, lines, width) or (cells, taken)
        if len(cells) > 1 or cells[0].strip() or line.startswith('"'):
            width = width or len(cells)
            yield number, cells
        number += taken


def _quoted_row(first: str, lines: "peekable[str]", width: int) -> tuple[list[str], int] | None:
    """Read a row with quoted cells, and count its lines. Return None if its quotes are just text."""
    taken = [first]

    def following() -> Iterator[str]:
        for line in lines:
            taken.append(line)
            yield line

    try:
        cells = next(csv.reader(chain([first], following()), delimiter="\t", strict=True))
    except csv.Error:
        cells = []
    are_whole_rows = len(taken) > 1 and width > 1 and all(line.count("\t") + 1 == width for line in taken)
    if cells and width in (0, len(cells)) and not are_whole_rows:
        return cells, len(taken)
    lines.prepend(*taken[1:])
    return None
