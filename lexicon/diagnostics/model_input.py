"""Checks that a tagger's input has the columns and fields that the model was trained on."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from lexicon.base.errors import Warn, quoted
from lexicon.base.symbols import nfc
from lexicon.base.typed import NamedTuple
from lexicon.diagnostics.files import until_settled
from lexicon.formats.batch import Batch
from lexicon.formats.conllu.format import Conllu
from lexicon.formats.options import ReadOptions
from lexicon.io.cursor import Cursor
from lexicon.io.layout import numbered_fields


class TrainedOn(NamedTuple):
    """What a model remembers about its training rows."""

    tags: Collection[str]
    fields: tuple[str, ...]
    # How many columns the model reads, counting the token.
    columns: int
    # Whether the last of those columns held tags in training.
    reads_tags: bool
    # The values that were seen in some of those columns, which are numbered from 1.
    values: Mapping[int, Collection[str]]


def watch_model_input(batches: Iterable[Batch], model: TrainedOn, options: ReadOptions) -> Iterator[Batch]:
    """Pass the batches on, and check the first sentence among them."""
    needed = options.layout.width(model.columns)
    is_checked = False
    for batch in batches:
        if batch.data:
            batch.require(inputs=needed)
        if not is_checked and not batch.header and (cursor := Cursor(batch.data)).advance():
            is_checked = True
            if model.columns > 1:
                _check_extras(batch, cursor, model, options)
            if not _are_alike(model.fields, options.fields) and _has_field(batch, options.fields[0]):
                learnt, asked = ",".join(model.fields), ",".join(options.fields)
                advice = "check --field"
                options.warn(f"{batch.name}: filling {asked} with a model that learnt {learnt}; {advice}")
        yield batch


def watch_output_field(batches: Iterator[Batch], tags: Collection[str], warn: Warn) -> Iterator[Batch]:
    """Warn once if these tags do not belong in the field that the input's format will write them to."""

    def check(batch: Batch) -> bool:
        if warning := batch.format.tag_mismatch(tags):
            warn(f"{batch.name}: {warning}")
        return bool(warning)

    return until_settled(batches, check)


def _has_field(batch: Batch, field: str) -> bool:
    """Whether the tags will fill a field that already has a meaning. A new JSON key has none."""
    if isinstance(batch.format, Conllu) or batch.source is None:
        return batch.format.names_its_fields
    return field in batch.format.by_field(batch.source.data.lstrip().partition(b"\n")[0].decode())


def _are_alike(learnt: tuple[str, ...], asked: tuple[str, ...]) -> bool:
    is_unnamed = learnt == numbered_fields(len(learnt))
    return is_unnamed or [field.lower() for field in learnt] == [field.lower() for field in asked]


def _check_extras(batch: Batch, cursor: Cursor, model: TrainedOn, options: ReadOptions) -> None:
    def values_in(column: int) -> list[str]:
        return [nfc(row[column - 1]) if len(row) >= column else "" for row in cursor.rows()]

    advice = "give the columns that it was trained on"
    last = options.layout.width(model.columns)
    values = values_in(last)
    if not model.reads_tags and set(values) <= set(model.tags) and any(map(str.isalpha, "".join(values))):
        cause = f"column {last} holds tags, but the model reads {model.columns} columns before them"
        raise batch.fault(cursor.first_row, f"{cause}; {advice}")
    for own_column, seen in sorted(model.values.items()):
        values = values_in(column := options.layout.width(own_column))
        unseen = [row for row, value in enumerate(values) if value and value not in seen]
        if column <= last and 2 * len(unseen) >= len(values):
            found, usual = quoted(values[unseen[0]]), quoted(max(seen))
            cause = f"column {column} has {found}, and the model has only seen such values as {usual}"
            options.warn(f"{batch.place(cursor.first_row + unseen[0])}: {cause}; {advice}")
            return
