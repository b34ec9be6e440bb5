"""Gold tags from one file and predicted ones from another, side by side."""

from collections.abc import Iterator

from lexicon.base.errors import quoted
from lexicon.streams.batch import Batch
from lexicon.streams.formats.sample import Need
from lexicon.streams.layout import LAST, Layout
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Row, RowChecker, TagChecker


def _placed_rows(reader: Reader, checker: RowChecker) -> Iterator[tuple[Row, Batch, int]]:
    for batch in reader.batches(Need.TAGGED):
        yield from ((row, batch, number) for number, row in enumerate(checker.rows(batch)) if row)


def paired(gold: Reader, predicted: Reader) -> Iterator[Batch]:
    """Rows of the token, the gold tag and the predicted one, at the gold file's lines and in its sentences.

    The predictions end their rows, which may have nothing else.
    """
    layout = gold.layout
    own_layout = Layout(layout.token, layout.parts)
    guesses = _placed_rows(predicted._replace(layout=own_layout), RowChecker(layout.parts, "the tag's", LAST))
    checker = TagChecker(layout)
    for batch in gold._replace(is_training=True).batches(Need.TAGGED):
        lines = []
        for number, row in enumerate(checker.rows(batch)):
            if not row:
                lines.append("\n")
                continue
            token = row[layout.token]
            guess, source, at = next(guesses, ((), batch, 0))
            if not guess:
                cause = f"{predicted.name} ends before {quoted(token)}"
                raise batch.fault(number, f"{cause}; give both files the same tokens")
            if own_layout.has_tag(len(guess)) and guess[layout.token] != token:
                cause = f"{quoted(guess[layout.token])}, where {batch.place(number)} has {quoted(token)}"
                raise source.fault(at, f"{cause}; give both files the same tokens")
            lines.append(f"{token}\t{layout.tag_of(row)}\t{layout.predicted_of(guess)}\n")
        yield Batch(batch.name, "".join(lines).encode(), batch.lines)
    for _, source, at in guesses:
        raise source.fault(at, f"{gold.name} ends before this row; give both files the same tokens")
