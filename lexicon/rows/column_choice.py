"""The columns that a user has chosen, by number or by their names in the header row."""

from collections.abc import Iterator
from itertools import chain, count

from lexicon.base.errors import UsageError
from lexicon.base.typed import NamedTuple
from lexicon.formats.header import column_place
from lexicon.formats.options import Header, Need
from lexicon.io.layout import Layout
from lexicon.rows.file_reader import FileReader
from lexicon.rows.reader import Reader

# An index from 0, or a name.
Column = int | str


class ColumnChoice(NamedTuple):
    token: Column | None = None
    tags: tuple[Column, ...] = ()
    sentence: Column | None = None


def with_columns(reader: Reader, choice: ColumnChoice) -> Reader:
    """Return a reader with that layout. A name implies a header, so the first file's header is read now."""
    wanted = [column for column in (choice.token, *choice.tags, choice.sentence) if isinstance(column, str)]
    places: dict[Column | None, int] = {}
    if wanted:
        names, reader = _header_names(Reader(reader.files, reader.options._replace(header=Header.PRESENT)))
        places = {name: column_place(name, names, reader.name) for name in wanted}

    def index(column: Column | None) -> int:
        return column if isinstance(column, int) else places.get(column, 0)

    tags = tuple(map(index, choice.tags))
    sentence = None if choice.sentence is None else index(choice.sentence)
    first_free = next(column for column in count() if column not in (*tags, sentence))
    token = first_free if choice.token is None else index(choice.token)
    if token in (*tags, sentence) or sentence in tags:
        raise UsageError("the token, the tag and the sentence ID each need a column; choose different ones")
    named = tuple((places[name], name) for name in wanted)
    layout = Layout(token, max(len(tags), 1), tags, choice.token is not None, sentence, named)
    return Reader(reader.files, reader.options._replace(layout=layout))


def _header_names(reader: Reader) -> tuple[list[str], Reader]:
    """Return the first file's column names, and a reader that starts again at the top, even of a pipe."""
    first, *others = reader.files
    seen: list[bytes] = []
    pieces = first.pieces()

    def tapped() -> Iterator[bytes]:
        for piece in pieces:
            seen.append(piece)
            yield piece

    top = FileReader(first._replace(content=tapped()), reader.quiet().options, Need.TAGGED, True, None)
    return top.column_names(), Reader([first._replace(content=chain(seen, pieces)), *others], reader.options)
