"""Every format is read into batches: tab-separated rows, with an empty line after each sentence."""

from collections.abc import Sequence

from lexicon.base.errors import LexiconError
from lexicon.base.typed import Any, NamedTuple
from lexicon.formats.interface import Format, Parsed, Result
from lexicon.formats.tsv import Tsv
from lexicon.io.blocks import Block
from lexicon.io.passthrough import PassthroughLine, merged

# The fields of one row. The empty row ends a sentence.
Row = tuple[str, ...]


class Batch(NamedTuple):
    """Whole rows from one file. `Parsed` describes `data`, `lines`, `source` and `records`."""

    name: str
    data: bytes
    lines: Sequence[int]
    source: Block | None = None
    format: Format = Tsv()
    # Whether this is the row that names the columns.
    header: bool = False
    passthrough: Sequence[PassthroughLine] = ()
    records: Sequence[Any] = ()

    def place(self, row: int) -> str:
        return f"{self.name}:{self.lines[row]}"

    def fault(self, row: int, cause: str) -> LexiconError:
        return LexiconError(f"{self.place(row)}: {cause}")

    def rows(self) -> list[bytes]:
        return self.data.split(b"\n")[:-1]

    def parsed(self) -> Parsed:
        return Parsed(self.data, self.lines, self.source, self.records)

    def put_back(self, tagged: bytes, result: Result) -> bytes:
        return self.format.put_back(self.parsed(), tagged, result)

    def with_passthrough(self, output: bytes) -> bytes:
        """Put the file's comments, markup and escapes back into the output, which has a line for each row."""
        if not self.data:
            return b"".join([output, *(text + b"\n" for _, text in self.passthrough)])
        output = self.format.escape(self.parsed(), output)
        return merged(output, self.lines, self.passthrough) if self.passthrough else output

    def require(self, inputs: int = 1, tags: int = 1) -> None:
        """Refuse a format that cannot give that many columns to read, or that many tags."""
        if cause := self.format.missing_columns(inputs, tags):
            raise LexiconError(f"{self.name}: {cause}")
