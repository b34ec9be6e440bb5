"""Training data, held in memory."""

from collections.abc import Callable, Iterable, Iterator
from itertools import compress
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn
from lexicon.base.symbols import JOINT, bare_tag, check_tag_count
from lexicon.streams.batch import Batch
from lexicon.streams.cursor import Cursor
from lexicon.streams.formats.sample import Need
from lexicon.streams.layout import Layout
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Row, closed_rows, no_data, training_checker

# More tags than this many, and than this many for each word, suggest swapped columns.
PLAUSIBLE_TAGS = 50
PLAUSIBLE_TAGS_PER_WORD = 3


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


def read_training(reader: Reader) -> Training:
    """The rows that a tagger is to learn from. A joint tag leaves out any field that is empty throughout."""
    corpus, fields = _read(reader)
    if len(fields) > 1:
        tags = {example.tag for example in set(corpus) if example.token}
        filled = filled_parts(tag.split(JOINT) for tag in tags)
        corpus, fields = _with_parts(corpus, filled), tuple(compress(fields, filled))
    check_corpus(corpus, reader.name, reader.warn)
    return Training(corpus, fields)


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
    corpus, _ = _read(reader)
    check_corpus(corpus, reader.name, reader.warn)
    return corpus


def _read(reader: Reader) -> Training:
    layout = reader.layout
    checker = training_checker(layout.token, layout.parts)
    fields = reader.fields

    def batches() -> Iterator[Batch]:
        nonlocal fields
        for batch in reader.batches(Need.TAGGED):
            fields = fields or batch.format.fields
            yield batch

    corpus = as_corpus(closed_rows(batches(), checker), lambda row: example_of(row, layout))
    if not corpus:
        raise no_data(reader)
    if not layout.has_tag(checker.width):
        raise LexiconError(f"{reader.name}: column {layout.token + 1} is the tag; give --column the token's")
    return Training(corpus, fields)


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
    check_pairs({(example.token, example.tag) for example in set(corpus) if example.token}, name, warn)


def check_pairs(pairs: Iterable[tuple[str, str]], name: str, warn: Warn) -> None:
    """Catch a tag column that is not one, from the distinct pairs of a word and its label."""
    words, labels = map(set, zip(*pairs))
    check_tag_count(labels, name)
    tags = set(map(bare_tag, labels))
    if tags == {"_"}:
        raise LexiconError(f"{name}: every tag is '_'; choose a filled column with --field")
    if len(tags) > max(PLAUSIBLE_TAGS, PLAUSIBLE_TAGS_PER_WORD * len(words)):
        warn(f"{name}: {len(tags)} tags but {len(words)} words; are the columns swapped?")


def input_count(corpus: Corpus) -> int:
    """How many columns a model may read: the token, and the extras."""
    return 1 + len(corpus[0].extras)


def extra_values(corpus: Corpus) -> list[set[str]]:
    """The distinct values of each extra column."""
    return list(map(set, zip(*{example.extras for example in corpus if example.token})))


def sentence_count(corpus: Corpus) -> int:
    return corpus.count(BOUNDARY)


def sentences(corpus: Corpus) -> Iterator[list[Example]]:
    from more_itertools import split_at

    return filter(None, split_at(corpus, lambda example: not example.token))


def corpus_cursor(corpus: Corpus) -> Cursor:
    """A walk over the tokens and their extras, for a decoder that reads column 0."""
    lines = ["\t".join([example.token, *example.extras]) + "\n" for example in corpus]
    return Cursor("".join(lines).encode(), marks_documents=False)
