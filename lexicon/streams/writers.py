"""A sentence in each output format. What a format cannot hold is refused."""

from collections.abc import Callable

from lexicon.base.errors import RowError, quoted
from lexicon.streams.conllu import FIELDS
from lexicon.streams.text import detokenise

Rows = list[list[str]]


def _refuse(rows: Rows, is_bad: Callable[[str], bool], what: str) -> None:
    for number, row in enumerate(rows):
        for cell in filter(is_bad, row):
            raise RowError(number, f"{quoted(cell)} {what}, which this format cannot hold; use --to tsv")


def _spaced(rows: Rows, within: str, between: str) -> str:
    _refuse(rows, lambda cell: " " in cell or not cell, "is empty or has a space")
    return between.join([within.join(row) for row in rows]) + "\n"


def _slash(rows: Rows) -> str:
    for number, row in enumerate(rows):
        if len(row) < 2:
            raise RowError(number, "the row has no tag; use --to lines for bare tokens")
    _refuse([row[-1:] for row in rows], lambda tag: "/" in tag, "is a tag with a slash")
    return _spaced([[row[0], row[-1]] for row in rows], "/", " ")


def _csv(rows: Rows) -> str:
    def field(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if any(mark in cell for mark in ',;"') else cell

    return "".join([",".join(map(field, row)) + "\n" for row in rows]) + "\n"


def _conllu(rows: Rows, field: str) -> str:
    lines = []
    for number, row in enumerate(rows, 1):
        cells = [str(number), row[0], *"_" * 8]
        if len(row) > 1:
            cells[FIELDS[field]] = row[-1]
        lines.append("\t".join(cells) + "\n")
    return "".join(lines) + "\n"


def sentence_writer(format: str, field: str) -> Callable[[Rows], str]:
    writers: dict[str, Callable[[Rows], str]] = {
        "tsv": lambda rows: "".join(["\t".join(row) + "\n" for row in rows]) + "\n",
        "columns": lambda rows: _spaced(rows, " ", "\n") + "\n",
        "lines": lambda rows: _spaced([row[:1] for row in rows], "", " "),
        "slash": _slash,
        "conllu": lambda rows: _conllu(rows, field),
        "csv": _csv,
        "text": lambda rows: detokenise([row[0] for row in rows]) + "\n",
    }
    return writers[format]
