"""The loop of every tool that answers sentence by sentence."""

from collections.abc import Callable, Iterable

from lexicon.base.errors import LexiconError, RowError, SentenceError
from lexicon.cli import console
from lexicon.streams.batch import Batch
from lexicon.streams.cursor import Cursor, Output

Annotate = Callable[[Cursor, Output], object]


def annotate_all(
    batches: Iterable[Batch],
    annotate: Annotate,
    *,
    heading: str | None = "",
    in_place: bool = False,
    jobs: int = 1,
) -> None:
    """Lines between sentences pass through, and a header row gains `heading`; or neither, if it is None.

    With `in_place`, the input's format takes the tags back. The sentences before a fault are written.
    """

    def answer(batch: Batch) -> tuple[bytes, str]:
        if batch.header:
            line = batch.data[:-1]
            return b"" if heading is None else line + (heading.encode() if line else b"") + b"\n", ""
        cursor, output, fault = Cursor(batch.data), Output(), ""
        try:
            while True:
                more = cursor.advance()
                if heading is not None:
                    output.copy_gap(cursor)
                if not more:
                    break
                annotate(cursor, output)
        except RowError as failure:
            fault = str(batch.fault(failure.row, str(failure)))
        except SentenceError as failure:
            fault = str(batch.fault(cursor.first_row, str(failure)))
        data = output.take()
        return batch.put_back(data) if in_place else data, fault

    if jobs > 1:
        from lexicon.base.workers import ordered_map

        answers = ordered_map(answer, batches, jobs)
    else:
        answers = map(answer, batches)
    for data, fault in answers:
        console.write(data)
        if fault:
            raise LexiconError(fault)
