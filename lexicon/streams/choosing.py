"""The columns that a user has chosen, by number or by their names in the header row."""

from collections.abc import Iterator
from itertools import chain, count, takewhile

from lexicon.base.errors import UsageError, ignore, quoted
from lexicon.base.typed import NamedTuple
from lexicon.streams.formats.sample import Need
from lexicon.streams.layout import Layout
from lexicon.streams.reader import Reader

# An index from 0, or a name.
Column = int | str


class Choice(NamedTuple):
    token: Column | None = None
    tags: tuple[Column, ...] = ()
    sentence: Column | None = None


def with_choice(reader: Reader, choice: Choice) -> Reader:
    """A name implies a header row, and the first file's is read now."""
    wanted = [column for column in (choice.token, *choice.tags, choice.sentence) if isinstance(column, str)]
    places: dict[Column | None, int] = {}
    if wanted:
        names, reader = _header_names(reader._replace(header=True))
        places = {name: _place_of(name, names, reader) for name in wanted}

    def index(column: Column | None) -> int:
        return column if isinstance(column, int) else places.get(column, 0)

    tags = tuple(map(index, choice.tags))
    sentence = None if choice.sentence is None else index(choice.sentence)
    first_free = next(column for column in count() if column not in (*tags, sentence))
    token = first_free if choice.token is None else index(choice.token)
    if token in (*tags, sentence) or sentence in tags:
        raise UsageError("the token, the tag and the sentence ID each need a column; choose different ones")
    return reader._replace(
        layout=Layout(token, max(len(tags), 1), tags, token_is_chosen=choice.token is not None),
        sentence_column=sentence,
        column_names={places[name]: name for name in wanted},
    )


def _header_names(reader: Reader) -> tuple[list[str], Reader]:
    """With a reader that has still all of the file to read, even if that is a pipe."""
    path = reader.paths[0] if reader.paths else "-"
    seen: list[bytes] = []
    chunks = reader.chunks(path)

    def tapped() -> Iterator[bytes]:
        for chunk in chunks:
            seen.append(chunk)
            yield chunk

    probe = reader._replace(paths=[path], contents={path: tapped()}, warn=ignore)
    probe = probe._replace(skips_bad_rows=False, doubts_tokens=False)
    top = takewhile(lambda batch: batch.header or not batch.data, probe.sentences(Need.TAGGED))
    rows = [batch.data for batch in top if batch.data.strip()]
    names = rows[-1].decode().removesuffix("\n").split("\t") if rows else []
    return names, reader._replace(contents={**reader.contents, path: chain(seen, chunks)})


def _place_of(name: str, names: list[str], reader: Reader) -> int:
    """Case counts only where it tells two columns apart."""
    places = [place for place, found in enumerate(names) if found == name]
    places = places or [place for place, found in enumerate(names) if found.casefold() == name.casefold()]
    if len(places) == 1:
        return places[0]
    cause = f"{'several columns are' if places else 'no column is'} called {quoted(name)}"
    others = f", or one of {', '.join(names)[:200]}" if names else "; CoNLL-U and JSON take --field"
    raise UsageError(f"{reader.name}: {cause}; give a number from 1{others}")
