"""An evaluation as text, in conlleval's layout, or as TSV whose first column names each row."""

from collections.abc import Iterator
from typing import NamedTuple

from lexicon.evaluation.scores import Pairs, Tally, overall, percent, tag_tallies


class Report(NamedTuple):
    pairs: Pairs
    chunks: dict[str, Tally] | None
    # Tokens, and correct ones, for "known" and "unknown" words; empty with no model.
    by_known_words: dict[str, tuple[int, int]]
    per_tag: bool
    confusion: bool

    @property
    def tokens(self) -> Tally:
        return overall(tag_tallies(self.pairs))

    def _confusions(self) -> list[tuple[str, str, int]]:
        errors = [(gold, guess, n) for (gold, guess), n in self.pairs.items() if gold != guess]
        return sorted(errors, key=lambda error: (-error[2], error)) if self.confusion else []

    def text(self) -> Iterator[str]:
        tokens = self.tokens
        if self.chunks is None:
            yield f"processed {tokens.gold} tokens; correct: {tokens.correct}."
            yield f"accuracy: {tokens.recall:6.2f}%"
        else:
            total = overall(self.chunks)
            advice = f"found: {total.found} phrases; correct: {total.correct}."
            yield (f"processed {tokens.gold} tokens with {total.gold} phrases; {advice}")
            yield f"accuracy: {tokens.recall:6.2f}%; {_rates(total)}"
            yield from _table(self.chunks)
        for kind, (count, correct) in self.by_known_words.items():
            yield f"{kind} words: {count} tokens; accuracy: {percent(correct, count):6.2f}%"
        if self.per_tag:
            yield "\nby tag:"
            yield from _table(tag_tallies(self.pairs))
        if self.confusion:
            yield "\ngold\tpredicted\terrors"
            yield from (f"{gold}\t{guess}\t{count}" for gold, guess, count in self._confusions())

    def tsv(self) -> Iterator[str]:
        tokens = self.tokens
        yield f"tokens\t{tokens.gold}\ncorrect\t{tokens.correct}\naccuracy\t{tokens.recall:.2f}"
        if self.chunks is not None:
            total = overall(self.chunks)
            yield f"gold_chunks\t{total.gold}\nfound_chunks\t{total.found}\ncorrect_chunks\t{total.correct}"
            yield f"precision\t{total.precision:.2f}\nrecall\t{total.recall:.2f}\nf1\t{total.f1:.2f}"
        for kind, (count, correct) in self.by_known_words.items():
            yield f"{kind}_tokens\t{count}\n{kind}_accuracy\t{percent(correct, count):.2f}"
        tables = {"chunk": self.chunks or {}, "tag": tag_tallies(self.pairs) if self.per_tag else {}}
        for kind, tallies in tables.items():
            yield from (f"{kind}\t{row}" for row in scores_tsv(tallies))
        yield from (f"confusion\t{gold}\t{guess}\t{count}" for gold, guess, count in self._confusions())


def _rates(tally: Tally) -> str:
    return f"precision: {tally.precision:6.2f}%; recall: {tally.recall:6.2f}%; FB1: {tally.f1:6.2f}"


def _table(tallies: dict[str, Tally]) -> Iterator[str]:
    for name, tally in tallies.items():
        padding = " " * (17 - len(name.encode()))  # conlleval pads by bytes
        yield f"{padding}{name}: {_rates(tally)}  {tally.found}"


def scores_text(scores: dict[str, Tally]) -> Iterator[str]:
    """A table of measures that each have a precision and a recall."""
    yield f"{'':10}{'precision':>10}{'recall':>10}{'F1':>10}"
    for name, tally in scores.items():
        yield f"{name:10}{tally.precision:10.2f}{tally.recall:10.2f}{tally.f1:10.2f}"


def scores_tsv(scores: dict[str, Tally]) -> Iterator[str]:
    for name, t in scores.items():
        yield f"{name}\t{t.precision:.2f}\t{t.recall:.2f}\t{t.f1:.2f}\t{t.gold}\t{t.found}"
