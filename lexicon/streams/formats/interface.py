"""What each format does: it is detected, read and written, and takes a result back."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum

from lexicon.base.errors import BadRow, RowError, Warn, ignore, quoted
from lexicon.base.typed import NamedTuple
from lexicon.streams.asides import Asides
from lexicon.streams.blocks import Block
from lexicon.streams.formats.sample import Need, Sample

# A sentence's rows, as lists of fields.
Rows = list[list[str]]
# While bad sentences are being skipped, this stands for a line that could not be read. No text has it.
BAD_ROW = "\0"


class Parsed(NamedTuple):
    """Tab-separated rows, with an empty line after each sentence."""

    data: bytes
    # The line of the file that each row came from.
    lines: Sequence[int]
    # The lines themselves, if `put_back` needs them.
    source: Block | None = None


class Settings(NamedTuple):
    """What a format is told, besides the file."""

    # The names of the tag's columns, for a format whose fields have names.
    fields: tuple[str, ...] = ()
    # Whether the user asked for those. If not, they are a model's or a tool's.
    fields_are_asked: bool = False
    # What divides a row's fields, if not the format's own mark.
    separator: str = ""
    need: Need = Need.ROWS
    warn: Warn = ignore
    # If set, it is told the line of each bad sentence, which is then left out.
    skip: Callable[[int], None] | None = None
    # Whether the tool wants the gold tags alone, or them and a tagger's; if neither, the latest tags.
    wants_gold: bool = False
    wants_both: bool = False


class Result(NamedTuple):
    """What a tool has put at the end of each row, for a format to take back."""

    # The names of the columns that it added; none if it changed the tag.
    columns: Sequence[str] = ()
    # The fields that it goes into, if not those that were read as the tag.
    fields: tuple[str, ...] = ()
    # Gives the scheme, if it is chunk tags.
    chunks: Callable[[], str] = str
    may_be_numbers: bool = True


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


DEFAULTS = Settings()


class Format:
    # As `--format` spells it, and as a message does.
    name: str
    description: str
    sentence_ends = SentenceEnds.BLANK_LINE
    # Whether a line is one row, so that a header line can be passed on as a header row.
    is_table = False
    # Whether the format itself says what each field is, so that no row can be a header.
    names_its_fields = False
    # Whether `write` keeps just the token and the tag.
    writes_one_tag = False

    def __init__(self, settings: Settings = DEFAULTS) -> None:
        self.settings = settings
        self.fields = settings.fields
        self.warn = settings.warn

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

    def heed_header(self, text: str) -> None:
        """The header row, before any line is read."""

    def without_asides(self, blocks: Iterable[Block], asides: Asides) -> Iterable[Block]:
        """The lines for `read`. Those that are no rows, but that tools are to pass on, go to `asides`."""
        return blocks

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        """The rows of the file that has that name, as its blocks arrive."""
        raise NotImplementedError

    def read_by_line(
        self, blocks: Iterable[Block], name: str, rows_of: Callable[[str], list[str]]
    ) -> Iterator[Parsed]:
        """Each line through `rows_of`, whose ValueError is reported after the rows before it."""
        instead = [BAD_ROW, ""] if self.sentence_ends is SentenceEnds.EVERY_LINE else [BAD_ROW]
        for block in blocks:
            rows: list[tuple[int, str]] = []
            for number, line in block.numbered():
                try:
                    rows += [(number, row) for row in rows_of(line)]
                except ValueError as cause:
                    if not self.settings.skip:
                        yield parsed_rows(rows)._replace(source=block)
                        raise BadRow(f"{name}:{number}: {cause}") from None
                    rows += [(number, row) for row in instead]
            yield parsed_rows(rows)._replace(source=block)

    def write(self, rows: Rows) -> str:
        """One sentence. What the format cannot hold raises RowError."""
        raise NotImplementedError

    def put_back(self, parsed: Parsed, tagged: bytes, result: Result) -> bytes:
        """The output for rows that were read and now end with the result. A fault may have cut them short."""
        return tagged

    def by_field(self, line: str) -> dict[str, object]:
        """A line that has been read, if the format names its fields."""
        return {}

    def shortfall(self, inputs: int, tags: int) -> str:
        """Why its rows cannot have that many columns to read, and that many tags; empty if they can."""
        return ""

    def misfit(self, tags: Iterable[str]) -> str:
        """Why these tags may not belong where `put_back` would put them; empty if they do."""
        return ""


def parsed_rows(rows: list[tuple[int, str]]) -> Parsed:
    """From each row's line and text."""
    return Parsed("".join([row + "\n" for _, row in rows]).encode(), [line for line, _ in rows])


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
