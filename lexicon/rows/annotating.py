"""The main loop of every tool that writes its output sentence by sentence."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from lexicon.base.errors import LexiconError, RowError, SentenceError
from lexicon.base.typed import NamedTuple
from lexicon.formats.batch import Batch
from lexicon.formats.interface import Result
from lexicon.io.cursor import Cursor, Output

# Writes the output for the cursor's sentence.
Annotate = Callable[[Cursor, Output], object]


class Annotation(NamedTuple):
    annotate: Annotate
    # The names of the columns that it adds, for a header row.
    columns: Sequence[str] = ()
    # Whether header rows, and the lines between sentences, pass through.
    keeps_lines: bool = True
    # Set if it adds only a tag to each row. CoNLL-U and JSON then take the tags into their own fields.
    result: Result | None = None


def annotated(batches: Iterable[Batch], annotation: Annotation, jobs: int = 1) -> Iterator[bytes]:
    """Yield the output for each batch. The sentences before an error are yielded before it is raised."""
    # One buffer for all batches saves 2% of the work of `tag`.
    answer = partial(_answer, annotation, Output())
    if jobs > 1:
        from lexicon.base.workers import ordered_map

        answers = ordered_map(answer, batches, jobs)
    else:
        answers = map(answer, batches)
    for data, fault in answers:
        yield data
        if fault:
            raise fault


def _answer(annotation: Annotation, output: Output, batch: Batch) -> tuple[bytes, LexiconError | None]:
    if batch.header:
        return _heading(annotation, batch.data.removesuffix(b"\n")), None
    cursor, fault = Cursor(batch.data), None
    try:
        output.annotate_all(cursor, annotation.annotate, annotation.keeps_lines)
    except RowError as failure:
        fault = batch.fault(failure.row, str(failure))
    except SentenceError as failure:
        fault = batch.fault(cursor.first_row, str(failure))
    data = output.take()
    if annotation.result is not None:
        data = batch.put_back(data, annotation.result)
    return batch.with_passthrough(data) if annotation.keeps_lines else data, fault


def _heading(annotation: Annotation, line: bytes) -> bytes:
    if not annotation.keeps_lines:
        return b""
    names = map(str.encode, annotation.columns) if line else ()
    return b"\t".join([line, *names]) + b"\n"
