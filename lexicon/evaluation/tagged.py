"""Rows with a gold tag and a predicted one, gathered for scoring."""

from collections import Counter
from collections.abc import Callable

from lexicon.base.errors import LexiconError
from lexicon.evaluation.scores import Comparison, Pairs, Tally
from lexicon.streams.formats.sample import Need
from lexicon.streams.reader import Reader
from lexicon.streams.rows import RowChecker


class TaggedRows:
    """`pairs` counts each (gold, predicted) pair, and `comparison` has them in their order."""

    def __init__(self, reader: Reader, needs_tokens: bool, likely_parts: int = 1) -> None:
        """Unless the reader names its fields, each tag has `likely_parts` if the rows are wide enough."""
        self.layout = layout = reader.layout
        if needs_tokens:
            self.checker = RowChecker(1 + 2 * layout.parts, "token, gold, predicted", layout.token)
        else:
            self.checker = RowChecker(2 * layout.parts, "gold, predicted", layout.token)
        self.comparison = Comparison()
        pair_of: list[int] = []  # for each distinct row
        for batch in reader.batches(Need.TAGGED):
            batch.require(tags=2)
            numbers = self.checker.numbers(batch)
            if not reader.fields and 1 < likely_parts < self.checker.width / 2:
                self.layout = layout = layout._replace(parts=likely_parts)
            for row in self.checker.distinct[len(pair_of) :]:
                pair_of.append(
                    self.comparison.number((layout.gold_of(row), layout.tag_of(row))) if row else 0
                )
            self.comparison.run.fromlist([pair_of[number] for number in numbers])
        self.pairs: Pairs = Counter()
        for row, count in self.checker.counts():
            self.pairs[layout.gold_of(row), layout.tag_of(row)] += count
        if not self.pairs:
            raise LexiconError(f"{reader.name}: no rows to score; pipe in the output of tag")
        if not any(truth == guess for truth, guess in self.pairs):
            if self.checker.width > 3:
                advice = "for joint tags, give reformat and evaluate a --field that lists the model's fields"
                reader.warn(f"{reader.name}: no tag is right; {advice}")
            elif not self.has_tokens:
                reader.warn(f"{reader.name}: no tag is right; is the gold column missing?")

    @property
    def has_tokens(self) -> bool:
        return self.checker.width > 2 * self.layout.parts

    def chunks(self, strict: bool, scheme: str | None) -> dict[str, Tally]:
        """By type. To be strict with no scheme is to be so in that of the gold tags."""
        if strict and scheme is None:
            scheme = self.comparison.gold_scheme()
        return self.comparison.chunk_tallies(scheme)

    def by_knowledge(self, knows: Callable[[str], bool]) -> dict[str, tuple[int, int]]:
        """The tokens, and the correct ones, of known and of unknown words."""
        tokens, correct = Counter[str](), Counter[str]()
        for row, count in self.checker.counts():
            kind = "known" if knows(row[self.layout.token]) else "unknown"
            tokens[kind] += count
            if self.layout.gold_of(row) == self.layout.tag_of(row):
                correct[kind] += count
        return {kind: (tokens[kind], correct[kind]) for kind in ("known", "unknown")}
