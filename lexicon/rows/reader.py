"""The reader that every tool uses: it turns files in any format into batches of tab-separated rows."""

from collections.abc import Iterator, Sequence

from lexicon.base.errors import Warn, ignore
from lexicon.base.typed import NamedTuple
from lexicon.formats.batch import Batch
from lexicon.formats.options import DEFAULTS, Header, Need, ReadOptions
from lexicon.formats.sample import ModelHints
from lexicon.formats.tsv import Tsv
from lexicon.io.files import InputFile
from lexicon.io.layout import Layout
from lexicon.rows.file_reader import FileReader


class Reader(NamedTuple):
    # There is always at least one file.
    files: Sequence[InputFile]
    options: ReadOptions = DEFAULTS

    @property
    def name(self) -> str:
        """What a message about the whole input calls it."""
        return self.files[0].name

    @property
    def layout(self) -> Layout:
        return self.options.layout

    @property
    def fields(self) -> tuple[str, ...]:
        return self.options.fields

    def warn(self, message: str) -> None:
        self.options.warn(message)

    def with_fields(self, fields: tuple[str, ...]) -> "Reader":
        """Return a reader that takes these fields as the tag."""
        layout = self.layout._replace(parts=len(self.layout.chosen_tags or fields) or 1)
        return Reader(self.files, self.options._replace(fields=fields, layout=layout))

    def quiet(self) -> "Reader":
        return Reader(self.files, self.options._replace(warn=ignore))

    def held(self) -> "Reader":
        """Return a reader with the files in memory, so that even a pipe can be read more than once."""
        return Reader([file._replace(content=list(file.pieces())) for file in self.files], self.options)

    def batches(self, need: Need = Need.ROWS) -> Iterator[Batch]:
        """Yield the rows in batches that may end anywhere, for a tool that reads everything first."""
        return (batch for batch in self._read(need, False, None) if not batch.header)

    def sentences(self, need: Need = Need.ROWS, hints: ModelHints | None = None) -> Iterator[Batch]:
        """Yield whole sentences as they arrive, and header rows, for a tool that answers as it reads."""
        return self._read(need, True, hints)

    def _read(self, need: Need, streaming: bool, hints: ModelHints | None) -> Iterator[Batch]:
        last = None
        for file in self.files:
            if last and not (b"\n" + last.data[-2:]).endswith(b"\n\n"):
                yield Batch(last.name, b"\n", last.lines[-1:])  # the end of a file ends its last sentence
            last = None
            for batch in FileReader(file, self.options, need, streaming, hints).batches():
                if batch.data or batch.source or batch.passthrough:
                    last = batch if batch.data else last
                    yield batch


def side_reader(file: InputFile, warn: Warn) -> Reader:
    """Return the reader of a file that comes beside the input, such as a dictionary. It is always TSV."""
    return Reader([file], ReadOptions(Tsv.name, header=Header.DETECT, warn=warn))
