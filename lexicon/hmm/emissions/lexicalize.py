"""Tags that carry their word, which puts that word into the n-gram model."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple

from lexicon.base.errors import quoted
from lexicon.base.ranking import ranked
from lexicon.base.symbols import capital_label, plain_label, refine
from lexicon.corpus.examples import Example
from lexicon.formats.batch import Batch, Row
from lexicon.formats.options import Need
from lexicon.hmm.emissions.classes import is_capitalised, shape
from lexicon.rows.parser import TaggedRowParser
from lexicon.rows.reader import Reader


class Lexicalization(NamedTuple):
    """A tag carries its word if `everything`, the tag or the word's rank says so, and `min_count` allows."""

    everything: bool = False
    tags: tuple[str, ...] = ()
    top: int = 0
    min_count: int = 1
    # Whether it then carries the word's extras too.
    with_extras: bool = False
    # Whether the tag of any other capitalised word says so.
    capitals: bool = False

    @property
    def needs_counts(self) -> bool:
        return self.top > 0 or self.min_count > 1

    def labeller(self, examples: Counter[Example]) -> Callable[[Example], str]:
        """The function from an example to its label. Words of equal frequency rank in sorted order."""
        words: dict[str, int] = defaultdict(int)
        pairs: dict[tuple[str, str], int] = defaultdict(int)
        for (word, _, tag), count in examples.items():
            if word:
                words[word] += count
                if self.min_count > 1:
                    pairs[word, tag] += count
        top = set(ranked(words)[: self.top])
        capital, plain = cache(capital_label), cache(plain_label)

        def label(example: Example) -> str:
            word, extras, tag = example
            chosen = self.everything or tag in self.tags or word in top
            if chosen and (self.min_count <= 1 or pairs[word, tag] >= self.min_count):
                return refine(tag, word, *extras) if self.with_extras else refine(tag, word)
            return capital(tag) if self.capitals and is_capitalised(shape(word)) else plain(tag)

        return label


def lexicalized(reader: Reader, choice: Lexicalization, extra_column: int | None) -> Iterator[bytes]:
    """The reader's lines, each with its label for its tag. It streams, unless the choice needs counts."""
    layout = reader.layout
    parser = TaggedRowParser(layout, max(layout.token, extra_column or 0))

    def example(row: Row) -> Example:
        extras = () if extra_column is None else (row[extra_column],)
        return Example(row[layout.token], extras, layout.tag_of(row))

    def rows_of(batch: Batch) -> list[Row]:
        return [] if batch.header else parser.rows(batch)

    batches: Iterable[Batch] = reader.sentences(Need.TAGGED)
    counts: Counter[Example] = Counter()
    if choice.needs_counts:
        batches = list(batches)
        for batch in batches:
            counts.update(map(example, filter(None, rows_of(batch))))
    label = choice.labeller(counts)
    unseen = set(choice.tags)
    for batch in batches:
        lines = [line.split(b"\t") for line in batch.rows()]
        for cells, row in zip(lines, rows_of(batch)):
            if row:
                first, *others = sorted(column % len(cells) for column in layout.tag_columns)
                cells[first] = label(example(row)).encode()
                for column in reversed(others):
                    del cells[column]
                unseen.discard(layout.tag_of(row))
        yield batch.with_passthrough(b"".join([b"\t".join(cells) + b"\n" for cells in lines]))
    for tag in sorted(unseen):
        reader.warn(f"no row has the tag {quoted(tag)}; check --tag")
