"""The interface of a format: detecting it, reading it, writing it, and merging a result back into it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum

from lexicon.base.errors import BadRow, RowError, quoted
from lexicon.base.typed import Any, NamedTuple
from lexicon.formats.options import DEFAULTS, BadRows, Need, ReadOptions
from lexicon.formats.sample import Sample
from lexicon.io.blocks import Block
from lexicon.io.passthrough import Passthrough

# A sentence's rows, as lists of fields.
Rows = list[list[str]]
# Stands for a line that could not be read, while bad sentences are being skipped. No real text contains it.
BAD_ROW = "\0"


class Parsed(NamedTuple):
    """Tab-separated rows, with an empty line after each sentence."""

    data: bytes
    # The line of the file that each row came from.
    lines: Sequence[int]
    # The lines themselves, if `put_back` needs them.
    source: Block | None = None
    # What the format made of each of those lines, if parsing them again would be slow.
    records: Sequence[Any] = ()


class Result(NamedTuple):
    """Describes the columns that a tool has appended to each row, so that a format can merge them back."""

    # The names of the columns that it added; none if it changed the tag.
    columns: Sequence[str] = ()
    # The fields that it goes into, if not those that were read as the tag.
    fields: tuple[str, ...] = ()
    # Returns the chunk scheme, or an empty string if the tags do not mark chunks.
    chunk_scheme: Callable[[], str] = str
    # Whether tags that look like numbers are written as numbers, in a format that has both.
    may_be_numbers: bool = True
    # Whether the last column is the tag's posterior. Only records from `tokenize` have a place for that.
    has_confidence: bool = False


class Detection(NamedTuple):
    """The name of the detected format, with a warning for the user if the detection is uncertain."""

    format: str
    warning: str = ""
    # Whether the detection assumes one word per line, which later lines may contradict.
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
    # Whether `write` keeps just the token and the tag.
    writes_one_tag = False

    def __init__(self, options: ReadOptions = DEFAULTS, need: Need = Need.ROWS) -> None:
        self.options = options
        self.need = need
        self.fields = options.fields
        self.warn = options.warn
        # The line of each bad row whose sentence was left out.
        self.skipped: list[int] = []

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Detection | None:
        """Return a detection if the line that was just added to the sample is enough to decide."""
        return None

    @classmethod
    def detect(cls, sample: Sample) -> Detection | None:
        """Return a detection if the whole sample looks like this format. A ValueError refuses the file."""
        return None

    @classmethod
    def detection(cls, sure: bool = True) -> Detection:
        warning = (
            f"read as {cls.description}; pass --format {cls.name} if that is right, or name another format"
        )
        return Detection(cls.name, "" if sure else warning)

    def use_header(self, text: str) -> None:
        """Receive the header row, before any other line is read."""

    def split_passthrough(self, blocks: Iterable[Block], passthrough: Passthrough) -> Iterable[Block]:
        """Return the lines for `read`, and give comments and markup to `passthrough`."""
        return blocks

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        """The rows of the file that has that name, as its blocks arrive."""
        raise NotImplementedError

    def read_by_line(
        self, blocks: Iterable[Block], name: str, rows_of: Callable[[str], list[str]]
    ) -> Iterator[Parsed]:
        """Parse each line with `rows_of`. If that raises ValueError, yield the earlier rows and then fail."""
        instead = [BAD_ROW, ""] if self.sentence_ends is SentenceEnds.EVERY_LINE else [BAD_ROW]
        for block in blocks:
            rows: list[str] = []
            lines: list[int] = []
            for number, line in block.numbered():
                try:
                    own = rows_of(line)
                except ValueError as cause:
                    if self.options.bad_rows is not BadRows.SKIP:
                        yield Parsed("\n".join([*rows, ""]).encode(), lines, block)
                        raise BadRow(f"{name}:{number}: {cause}") from None
                    own = instead
                rows += own
                lines += [number] * len(own)
            yield Parsed("\n".join([*rows, ""]).encode(), lines, block)

    def write(self, rows: Rows) -> str:
        """One sentence. What the format cannot hold raises RowError."""
        raise NotImplementedError

    def refuse_cells(self, rows: Rows, is_bad: Callable[[str], bool], what: str) -> None:
        for number, row in enumerate(rows):
            for cell in filter(is_bad, row):
                raise RowError(number, f"{quoted(cell)} {what}, which this format cannot hold; use --to tsv")

    def refuse_spaces(self, rows: Rows) -> None:
        """For a format in which spaces separate the cells."""
        self.refuse_cells(rows, lambda cell: " " in cell or not cell, "is empty or has a space")

    def put_back(self, parsed: Parsed, tagged: bytes, result: Result) -> bytes:
        """Merge a tool's result into the lines that were read. After an error, `tagged` may end early."""
        return tagged

    def escape(self, parsed: Parsed, output: bytes) -> bytes:
        """Escape a tool's output rows, for a format whose escapes `read` has decoded."""
        return output

    def by_field(self, line: str) -> dict[str, object]:
        """Return a line's values by field name, for a format that names its fields."""
        return {}

    def missing_columns(self, inputs: int, tags: int) -> str:
        """Explain why the format cannot supply that many input and tag columns. Empty if it can."""
        return ""

    def tag_mismatch(self, tags: Iterable[str]) -> str:
        """Explain why these tags do not suit the field that `put_back` would fill. Empty if they do."""
        return ""


def parsed_rows(rows: list[tuple[int, str]]) -> Parsed:
    """From each row's line and text."""
    return Parsed("".join([row + "\n" for _, row in rows]).encode(), [line for line, _ in rows])


def as_sentence(rows: list[str]) -> list[str]:
    """With the empty row that ends them, if there are any."""
    return [*rows, ""] if rows else []
