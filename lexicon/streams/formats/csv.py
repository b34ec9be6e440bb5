"""A spreadsheet's export: a token a line, with commas, semicolons or tabs between quoted fields."""

import re
from collections.abc import Iterable, Iterator

from lexicon.streams.blocks import Block
from lexicon.streams.formats.interface import (
    Format,
    Parsed,
    Rows,
    SentenceEnds,
    Verdict,
    read_by_line,
)
from lexicon.streams.formats.sample import MOST, Need, Sample, share
from lexicon.streams.formats.tsv import Tsv


class Csv(Format):
    name = "csv"
    description = "CSV"
    sentence_ends = SentenceEnds.ONCE_PARSED
    is_table = True

    @classmethod
    def detect(cls, sample: Sample) -> Verdict | None:
        """It is never chosen, since a comma may be part of a token. The user is told to choose it."""
        cause = "commas or semicolons where tabs are expected; pass --format csv"
        is_aligned = sample.alignment()[0] > 0
        for mark in ",;":
            if share(mark in text[1:-1] for text in sample.texts) < MOST or _is_prose(sample.texts, mark):
                continue
            last_fields = [text.rpartition(mark)[2].strip('"') for text in sample.texts]
            if (sample.need is Need.TAGGED and not is_aligned) or sample.are_tags(last_fields):
                raise ValueError(cause)
            if len(sample.texts) > 2 and not sample.has_spaces:
                return Verdict(
                    Tsv.name, f"{cause}, or --format tsv if each line is one token, as it is read now"
                )
        return None

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        import csv

        delimiter = ""

        def row_of(line: str) -> list[str]:
            nonlocal delimiter
            delimiter = delimiter or _delimiter_in(line)
            try:
                cells = next(csv.reader([line.strip(" \t")], delimiter=delimiter or ",", strict=True))
            except csv.Error as error:
                raise ValueError(
                    f"bad CSV ({error}); quote each field that holds a quote, on one line"
                ) from None
            if any("\t" in cell for cell in cells):
                raise ValueError("a field holds a tab, which no row can; remove it")
            return ["\t".join([cell.strip(" ") for cell in cells]).rstrip("\t")]

        return read_by_line(blocks, name, row_of)

    def write(self, rows: Rows) -> str:
        return "".join([",".join(map(_quoted_if_needed, row)) + "\n" for row in rows]) + "\n"


def _is_prose(texts: list[str], mark: str) -> bool:
    """As opposed to a table: a space follows the mark, in lines of several words."""
    return share(f"{mark} " in text and text.count(" ") > 2 for text in texts) > 0.5


def _delimiter_in(line: str) -> str:
    """Empty if the line shows none. Commas go last, as they are the likeliest to be a token."""
    unquoted = re.sub(r'"[^"]*"', "x", line).strip(" \t;")
    return next((mark for mark in "\t;," if mark in unquoted), "")


def _quoted_if_needed(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if any(mark in cell for mark in ',;"') else cell
