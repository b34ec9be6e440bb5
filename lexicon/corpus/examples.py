"""Training data, held in memory."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, pairwise
from operator import attrgetter
from typing import NamedTuple

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import DOCUMENT_START, JOINT
from lexicon.corpus.treebank import is_treebank
from lexicon.corpus.unannotated import Unannotated
from lexicon.diagnostics.training_data import check_rows, check_tags
from lexicon.formats.batch import Batch, Row
from lexicon.formats.jsonl.format import Jsonl
from lexicon.formats.options import Need
from lexicon.io.cursor import Cursor
from lexicon.io.layout import Layout
from lexicon.rows.parser import RowLog, TaggedRowParser, no_data
from lexicon.rows.reader import Reader


class Example(NamedTuple):
    """A training row, whatever columns it came from."""

    token: str
    # Any other columns that a model may read, such as a part of speech.
    extras: tuple[str, ...]
    tag: str


# Marks the end of each sentence. No other example has an empty token.
BOUNDARY = Example("", (), "")
Corpus = list[Example]


def example_of(row: Row, layout: Layout) -> Example:
    return Example(row[layout.token], layout.extras(row), layout.tag_of(row))


def as_corpus(pieces: Iterable[list[Row]], convert: Callable[[Row], Example]) -> Corpus:
    """Build a corpus from the output of `closed_rows`, converting each distinct row only once."""
    examples: dict[Row, Example] = {(): BOUNDARY}
    corpus: Corpus = []
    for rows in pieces:
        examples.update({row: convert(row) for row in set(rows).difference(examples)})
        corpus += map(examples.__getitem__, rows)
    return corpus


class TrainingData(NamedTuple):
    corpus: Corpus
    # The names of the fields that make up the tags. Empty if the input does not name them.
    fields: tuple[str, ...]
    # How many words were left out, as they had no tag.
    unannotated: int = 0
    # Whether the input marks typing errors, which `corpus/typos.py` has then dealt with.
    has_typos: bool = False
    # Whether any of the input is JSON Lines, whose tokens may depend on the model's tokeniser.
    has_json: bool = False
    # The number of each document's first sentence. It is empty unless the reader `adds_document_starts`.
    documents: Sequence[int] = ()


def read_training(reader: Reader, batches: Iterable[Batch] | None = None) -> TrainingData:
    """Read a tagger's training data, or take it from `batches`. Fields that are always empty are dropped."""
    training, tags = _read(reader, batches)
    corpus, fields = training.corpus, training.fields
    if len(fields) > 1:
        filled = filled_parts(tag.split(JOINT) for tag in tags)
        corpus, fields = _with_parts(corpus, filled), tuple(compress(fields, filled))
        tags = {example.tag for example in set(corpus) if example.token}
    check_tags(tags, reader.name)
    return training._replace(corpus=corpus, fields=fields)


def filled_parts(tags: Iterable[Iterable[str]]) -> list[bool]:
    """For each part of some joint tags, whether it is ever more than `_`."""
    return [any(part != "_" for part in parts) for parts in zip(*tags)]


def _with_parts(corpus: Corpus, kept: list[bool]) -> Corpus:
    """Return the corpus with only the `kept` parts of each joint tag."""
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


def _read(reader: Reader, batches: Iterable[Batch] | None = None) -> tuple[TrainingData, set[str]]:
    """Return the training data and the set of its tags."""
    layout = reader.layout
    log = RowLog(TaggedRowParser(layout))
    unannotated = Unannotated(reader.options)
    fields, is_named, has_json, has_treebank = reader.fields, False, False, False
    document_starts: list[int] = []
    # Each distinct row is converted once, and then found by its number.
    examples: list[Example] = []
    corpus: Corpus = []
    for batch in unannotated.left_out(reader.batches(Need.GOLD) if batches is None else batches):
        fields, is_named = fields or batch.format.fields, is_named or batch.format.names_its_fields
        has_json = has_json or isinstance(batch.format, Jsonl)
        has_treebank = has_treebank or is_treebank(batch)
        if reader.options.adds_document_starts:
            tokens = enumerate([row.partition(b"\t")[0].decode() for row in batch.rows()], len(corpus))
            document_starts += [place for place, token in tokens if token == DOCUMENT_START]
        numbers = log.numbers(batch)
        examples += [
            example_of(row, layout) if row else BOUNDARY for row in log.parser.distinct[len(examples) :]
        ]
        corpus += map(examples.__getitem__, numbers)
    documents = _sentence_numbers(corpus, document_starts) if document_starts else ()
    corpus = _closed(corpus)
    if not corpus:
        raise no_data(reader)
    if not layout.has_tag(log.parser.width):
        raise LexiconError(f"{reader.name}: column {layout.token + 1} is the tag; give --column the token's")
    check_rows(log.counts(), lambda test: log.first(test)[0], reader.options, is_named, has_treebank)
    tags = {example.tag for example in examples if example.token}
    return TrainingData(corpus, fields, unannotated.count, has_json=has_json, documents=documents), tags


def _sentence_numbers(examples: Corpus, starts: list[int]) -> list[int]:
    """For the start of the corpus and each of those places, the number of the sentence that follows."""
    pairs = enumerate(pairwise([BOUNDARY, *examples]))
    firsts = [place for place, (before, now) in pairs if before is BOUNDARY and now is not BOUNDARY]
    return sorted({bisect_left(firsts, start) for start in [0, *starts]} - {len(firsts)})


def _closed(examples: Corpus) -> Corpus:
    """Leave exactly one boundary after each sentence, and none before the first."""
    padded = [BOUNDARY, *examples, BOUNDARY]
    return [now for before, now in pairwise(padded) if now is not BOUNDARY or before is not BOUNDARY]


def read_held_out(reader: Reader, training: TrainingData) -> Corpus:
    """Rows to score on, which must have the columns of the training rows."""
    held_out = read_corpus(reader)
    if len(reader.fields) > 1:
        held_out = _with_parts(held_out, [field in training.fields for field in reader.fields])
    found, wanted = (
        reader.layout.width(input_count(corpus)) + reader.layout.parts
        for corpus in (held_out, training.corpus)
    )
    if found != wanted:
        advice = "make them alike"
        raise LexiconError(f"{reader.files[0].path}: {found} columns, where training has {wanted}; {advice}")
    return held_out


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
    """A cursor over the tokens and their extra columns, for a decoder that reads column 0."""
    lines = ["\t".join([example.token, *example.extras]) + "\n" for example in corpus]
    return Cursor("".join(lines).encode(), marks_documents=False)


def tokens_of(corpus: Corpus) -> Iterator[str]:
    return (example.token for example in corpus if example.token)
