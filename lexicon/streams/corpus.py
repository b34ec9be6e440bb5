"""Training data, held in memory."""

from collections.abc import Iterable, Iterator
from itertools import chain

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import bare_tag, check_tag_count
from lexicon.streams.batch import Batch
from lexicon.streams.formats.sample import Need
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Row, RowChecker, closed_rows, no_data, training_checker

# All of a corpus's rows, with one empty row after each sentence.
Corpus = list[Row]


def as_corpus(batches: Iterable[Batch], checker: RowChecker) -> Corpus:
    return list(chain.from_iterable(closed_rows(batches, checker)))


def read_corpus(reader: Reader, column: int = 0) -> Corpus:
    corpus = as_corpus(reader.batches(Need.TAGGED), training_checker(column))
    if not corpus:
        raise no_data(reader)
    if column == len(corpus[0]) - 1:
        raise LexiconError(f"{reader.name}: column {column + 1} is the tag; give --column the token's")
    check_pairs({(row[column], row[-1]) for row in set(corpus) if row}, reader)
    return corpus


def check_pairs(pairs: Iterable[tuple[str, str]], reader: Reader) -> None:
    """Catch a tag column that is not one."""
    words, labels = map(set, zip(*pairs))
    check_tag_count(labels, reader.name)
    tags = set(map(bare_tag, labels))
    if tags == {"_"}:
        raise LexiconError(f"{reader.name}: every tag is '_'; choose a filled column with --field")
    if len(tags) > max(50, 3 * len(words)):
        reader.warn(f"{reader.name}: {len(tags)} tags but {len(words)} words; are the columns swapped?")


def corpus_bytes(corpus: Corpus) -> bytes:
    return "".join(["\t".join(row) + "\n" for row in corpus]).encode()


def sentences(corpus: Corpus) -> Iterator[list[Row]]:
    from more_itertools import split_at

    return filter(None, split_at(corpus, lambda row: not row))
