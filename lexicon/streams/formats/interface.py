"""What each format does: it is detected, read and written, and takes a result back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from lexicon.base.errors import LexiconError, RowError, Warn, ignore, quoted
from lexicon.streams.blocks import Block
from lexicon.streams.formats.sample import Sample

# A sentence's rows, as lists of fields.
Rows = list[list[str]]


class Parsed(NamedTuple):
    """Tab-separated rows, with an empty line after each sentence."""

    data: bytes
    # The line of the file that each row came from.
    lines: Sequence[int]
    # The lines themselves, if `put_back` needs them.
    source: Block | None = None


class Verdict(NamedTuple):
    """The name of the format to read a file in, and what to tell the user if that may be wrong."""

    format: str
    doubt: str = ""
    # Whether it rests on each line being one word, which later lines may belie.
    single_words: bool = False


class SentenceEnds(Enum):
    """Where a reader may cut a file without cutting a sentence."""

    BLANK_LINE = "after a blank line"
    EVERY_LINE = "after any line"
    ONCE_PARSED = "only its rows show where"


class Format:
    # As `--format` spells it, and as a message does.
    name: str
    description: str
    sentence_ends = SentenceEnds.BLANK_LINE
    # Whether a line is one row, so that a header line can be passed on as a header row.
    is_table = False
    # Whether the format itself says what each field is, so that no row can be a header.
    names_its_fields = False

    def __init__(self, fields: tuple[str, ...] = (), warn: Warn = ignore) -> None:
        """`fields` names the tag's columns, for a format whose fields have names."""
        self.fields = fields
        self.warn = warn

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Verdict | None:
        """A verdict, if the line just added to the sample settles it."""
        return None

    @classmethod
    def detect(cls, sample: Sample) -> Verdict | None:
        """A verdict, if the whole sample looks like this format. ValueError refuses the file."""
        return None

    @classmethod
    def verdict(cls, sure: bool = True) -> Verdict:
        doubt = f"read as {cls.description}; --format {cls.name}, or another, settles it"
        return Verdict(cls.name, "" if sure else doubt)

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        """The rows of the file that has that name, as its blocks arrive."""
        raise NotImplementedError

    def write(self, rows: Rows) -> str:
        """One sentence. What the format cannot hold raises RowError."""
        raise NotImplementedError

    def put_back(self, parsed: Parsed, tagged: bytes, fields: tuple[str, ...]) -> bytes:
        """The output for rows that were read and now end with new values of those fields; with none, of the
        tag. A fault may have cut `tagged` short."""
        return tagged

    def shortfall(self, inputs: int, tags: int) -> str:
        """Why its rows cannot have that many columns to read, and that many tags; empty if they can."""
        return ""

    def misfit(self, tags: Iterable[str]) -> str:
        """Why these tags may not belong where `put_back` would put them; empty if they do."""
        return ""


def parsed_rows(rows: list[tuple[int, str]]) -> Parsed:
    """From each row's line and text."""
    return Parsed("".join([row + "\n" for _, row in rows]).encode(), [line for line, _ in rows])


def read_by_line(blocks: Iterable[Block], name: str, rows_of: Callable[[str], list[str]]) -> Iterator[Parsed]:
    """Each line through `rows_of`, whose ValueError is reported after the rows before it."""
    for block in blocks:
        rows: list[tuple[int, str]] = []
        for number, line in block.numbered():
            try:
                rows += [(number, row) for row in rows_of(line)]
            except ValueError as cause:
                yield parsed_rows(rows)
                raise LexiconError(f"{name}:{number}: {cause}") from None
        yield parsed_rows(rows)


def as_sentence(rows: list[str]) -> list[str]:
    """With the empty row that ends them, if there are any."""
    return [*rows, ""] if rows else []


def refuse_cells(rows: Rows, is_bad: Callable[[str], bool], what: str) -> None:
    for number, row in enumerate(rows):
        for cell in filter(is_bad, row):
            raise RowError(number, f"{quoted(cell)} {what}, which this format cannot hold; use --to tsv")


def refuse_spaces(rows: Rows) -> None:
    """For the formats in which a space divides."""
    refuse_cells(rows, lambda cell: " " in cell or not cell, "is empty or has a space")
