"""Training data, held in memory."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import compress, pairwise
from operator import attrgetter
from typing import NamedTuple

from lexicon.base import limits
from lexicon.base.chunks import OUTSIDE
from lexicon.base.errors import LexiconError, Warn
from lexicon.base.symbols import JOINT, bare_tag, check_tag_count
from lexicon.streams.batch import Batch
from lexicon.streams.cursor import Cursor
from lexicon.streams.diagnosis import are_far_more, bare_counts, doubt_tags, first_stray
from lexicon.streams.formats.sample import Need
from lexicon.streams.layout import Layout
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Ledger, Row, TagChecker, no_data
from lexicon.streams.unannotated import Unannotated


class Example(NamedTuple):
    """A training row, whatever columns it came from."""

    token: str
    # What else a model may read, such as a part of speech.
    extras: tuple[str, ...]
    tag: str


# It follows each sentence. No other example has an empty token.
BOUNDARY = Example("", (), "")
Corpus = list[Example]


def example_of(row: Row, layout: Layout) -> Example:
    return Example(row[layout.token], layout.extras(row), layout.tag_of(row))


def as_corpus(pieces: Iterable[list[Row]], convert: Callable[[Row], Example]) -> Corpus:
    """From `closed_rows`. Each distinct row is converted once."""
    examples: dict[Row, Example] = {(): BOUNDARY}
    corpus: Corpus = []
    for rows in pieces:
        examples.update({row: convert(row) for row in set(rows).difference(examples)})
        corpus += map(examples.__getitem__, rows)
    return corpus


class Training(NamedTuple):
    corpus: Corpus
    # The fields that its tags are; none if the rows do not say.
    fields: tuple[str, ...]
    # How many words were left out, as they had no tag.
    unannotated: int = 0


def read_training(reader: Reader) -> Training:
    """The rows that a tagger is to learn from. A joint tag leaves out any field that is empty throughout."""
    (corpus, fields, unannotated), tags = _read(reader)
    if len(fields) > 1:
        filled = filled_parts(tag.split(JOINT) for tag in tags)
        corpus, fields = _with_parts(corpus, filled), tuple(compress(fields, filled))
        tags = {example.tag for example in set(corpus) if example.token}
    check_tags(tags, reader.name)
    return Training(corpus, fields, unannotated)


def filled_parts(tags: Iterable[Iterable[str]]) -> list[bool]:
    """For each part of some joint tags, whether it is ever more than `_`."""
    return [any(part != "_" for part in parts) for parts in zip(*tags)]


def _with_parts(corpus: Corpus, kept: list[bool]) -> Corpus:
    """With only those parts of each joint tag."""
    if all(kept):
        return corpus
    cut = {
        example: example._replace(tag=JOINT.join(compress(example.tag.split(JOINT), kept)) or "_")
        for example in set(corpus) - {BOUNDARY}
    }
    return [cut.get(example, BOUNDARY) for example in corpus]


def read_corpus(reader: Reader) -> Corpus:
    training, tags = _read(reader)
    check_tags(tags, reader.name)
    return training.corpus


def _read(reader: Reader) -> tuple[Training, set[str]]:
    """With its tags."""
    layout = reader.layout
    ledger = Ledger(TagChecker(layout))
    unannotated = Unannotated(reader.warn)
    fields, is_named = reader.fields, False

    def batches() -> Iterator[Batch]:
        nonlocal fields, is_named
        for batch in unannotated.left_out(reader._replace(is_training=True).batches(Need.TAGGED)):
            fields, is_named = fields or batch.format.fields, is_named or batch.format.names_its_fields
            yield batch

    # Each distinct row is converted once, and then found by its number.
    examples: list[Example] = []
    corpus: Corpus = []
    for batch in batches():
        numbers = ledger.numbers(batch)
        examples += [
            example_of(row, layout) if row else BOUNDARY for row in ledger.checker.distinct[len(examples) :]
        ]
        corpus += map(examples.__getitem__, numbers)
    corpus = _closed(corpus)
    if not corpus:
        raise no_data(reader)
    if not layout.has_tag(ledger.checker.width):
        raise LexiconError(f"{reader.name}: column {layout.token + 1} is the tag; give --column the token's")
    check_rows(ledger.counts(), lambda test: ledger.first(test)[0], reader, is_named)
    return Training(corpus, fields, unannotated.count), {example.tag for example in examples if example.token}


def _closed(examples: Corpus) -> Corpus:
    """With exactly one boundary after each sentence, and none before the first."""
    padded = [BOUNDARY, *examples, BOUNDARY]
    return [now for before, now in pairwise(padded) if now is not BOUNDARY or before is not BOUNDARY]


def check_rows(
    rows: Mapping[Row, int], place_of: Callable[[Callable[[Row], bool]], str], reader: Reader, is_named: bool
) -> None:
    """Say if the tags look wrong. `place_of` finds the first row that passes a test.

    Rows that `is_named` came from a format that says which field is which.
    """
    layout = reader.layout
    tags = bare_counts(zip(map(layout.tag_of, rows), rows.values()))
    if found := None if is_named else doubt_tags(rows, layout, reader.sentence_column):
        is_hopeless = len(tags) > limits.TAGS or set(tags) == {"_"}
        if is_hopeless and found.tag is None and not found.is_certain:
            return  # `check_tags` has the more helpful message
        if is_hopeless or found.is_certain:
            raise LexiconError(f"{place_of(bool)}: {found}")
        reader.warn(f"{place_of(bool)}: {found}")
    elif is_named and set(tags) == {OUTSIDE}:
        reader.warn(f"{place_of(bool)}: every tag is O; name the field that has them with --field")
    elif layout.parts == 1 and (stray := first_stray(tags)):
        place = place_of(lambda row: bare_tag(layout.tag_of(row)) == stray.tag)
        skip = ", or pass --skip-bad-rows" if reader.can_skip and stray.is_rare else ""
        is_header = place == place_of(bool) and tags[stray.tag] == 1 and not (reader.header or is_named)
        advice = "pass --header if this row names the columns" if is_header else f"mend it{skip}"
        reader.warn(f"{place}: {stray}; {advice}")


def read_held_out(reader: Reader, training: Training) -> Corpus:
    """Rows to score on, which must have the columns of the training rows."""
    held_out = read_corpus(reader)
    if len(reader.fields) > 1:
        held_out = _with_parts(held_out, [field in training.fields for field in reader.fields])
    found, wanted = (
        reader.layout.width(input_count(corpus)) + reader.layout.parts
        for corpus in (held_out, training.corpus)
    )
    if found != wanted:
        raise LexiconError(
            f"{reader.paths[0]}: {found} columns, where training has {wanted}; make them alike"
        )
    return held_out


def check_corpus(corpus: Corpus, name: str, warn: Warn) -> None:
    """For one that came from no file."""
    words, labels = map(set, zip(*{(example.token, example.tag) for example in corpus if example.token}))
    check_tags(labels, name)
    if are_far_more(tags := len(set(map(bare_tag, labels))), len(words)):
        warn(f"{name}: {tags} tags but {len(words)} words; are the columns swapped?")


def check_tags(labels: set[str], name: str) -> None:
    check_tag_count(labels, name)
    if set(map(bare_tag, labels)) == {"_"}:
        raise LexiconError(f"{name}: every tag is '_'; choose a filled column with --field")


def input_count(corpus: Corpus) -> int:
    """How many columns a model may read: the token, and the extras."""
    return 1 + len(corpus[0].extras)


def extra_values(corpus: Corpus) -> list[set[str]]:
    """The distinct values of each extra column."""
    return list(map(set, zip(*{example.extras for example in corpus if example.token})))


def tag_counts(corpus: Corpus) -> Counter[str]:
    tags = Counter(map(attrgetter("tag"), corpus))
    del tags[BOUNDARY.tag]
    return tags


def sentence_count(corpus: Corpus) -> int:
    return corpus.count(BOUNDARY)


def sentences(corpus: Corpus) -> Iterator[list[Example]]:
    from more_itertools import split_at

    return filter(None, split_at(corpus, lambda example: not example.token))


def corpus_cursor(corpus: Corpus) -> Cursor:
    """A walk over the tokens and their extras, for a decoder that reads column 0."""
    lines = ["\t".join([example.token, *example.extras]) + "\n" for example in corpus]
    return Cursor("".join(lines).encode(), marks_documents=False)
