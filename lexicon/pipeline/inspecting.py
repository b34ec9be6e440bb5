"""Describes what a model folder holds, and compares its files with their recorded checksums."""

import os
from collections.abc import Iterator

from lexicon.base.errors import LexiconError, Warn
from lexicon.models.files import (
    ENCODER_RECORD,
    LEMMATIZER,
    LEMMATIZER_FILES,
    MANIFEST,
    PROVENANCE,
    TAGGER,
    TOKENIZER,
    TOKENIZER_FILES,
    ModelFiles,
)
from lexicon.models.folder import reading
from lexicon.models.interface import Model
from lexicon.models.manifest import manifest_format
from lexicon.models.provenance import (
    CHANGED,
    MISSING,
    OK,
    UNRECORDED,
    file_record,
    read_provenance,
    recorded_files,
)
from lexicon.models.registry import KINDS, MODEL_FILES
from lexicon.models.store import open_model, read_model, read_unchecked, stated_kind

# The first release that had a tokeniser and a lemmatiser wrote models of format 2.
_FIRST_TEXT_FORMAT = "2"


def part_formats(files: ModelFiles) -> dict[str, str]:
    """Open the folder's tokeniser and lemmatiser, if it has them, and return the format of each."""
    from lexicon.text.lemmatizer.tables import FORMAT, read_tables
    from lexicon.text.tokenizer.learnt.model import LearntTokenizer

    formats = {}
    if any(map(files.has, TOKENIZER_FILES)):
        tokenizer = LearntTokenizer(files)
        formats[TOKENIZER] = _FIRST_TEXT_FORMAT if tokenizer.is_version1 else str(tokenizer.version)
    if any(map(files.has, LEMMATIZER_FILES)):
        formats[LEMMATIZER] = _FIRST_TEXT_FORMAT if read_tables(files).is_first_format else FORMAT
    return formats


def description(path: str, warn: Warn) -> Iterator[tuple[str, str]]:
    """Yield the keys and values that `model-info` prints. Every part is opened, so damage is an error."""
    files = read_model(path, [*TOKENIZER_FILES, *LEMMATIZER_FILES, PROVENANCE])
    has_tagger = any(map(files.has, [MANIFEST, *KINDS[stated_kind(files)].files]))
    model = open_model(files, warn) if has_tagger else None
    formats = ({TAGGER: manifest_format(files)} if model else {}) | part_formats(files)
    if not formats:
        raise LexiconError(f"{path}: the folder holds no model; give --model a folder that a trainer wrote")
    provenance = read_provenance(files)
    yield "parts", ",".join(formats)
    yield "format", max(formats.values())
    if model:
        yield from _about_tagger(model)
    yield "files", ",".join(sorted(files.contents))
    # `compile-lexicon` and `compile-lm` record their files as parts of their own.
    for part in dict.fromkeys([*formats, *provenance]):
        if part in formats:
            yield f"{part}.format", formats[part]
        facts = provenance[part].facts if part in provenance else {"version": "unknown"}
        yield from ((f"{part}.{key}", value) for key, value in facts.items())
    if model:
        yield from (("tag", tag) for tag in model.tags)


def _about_tagger(model: Model) -> Iterator[tuple[str, str]]:
    yield "kind", model.kind
    yield from model.about()
    yield "fields", ",".join(model.fields) or "-"
    yield "chunks", (model.manifest.chunks or model.marked_chunks()) or "-"
    yield "columns", str(model.columns)
    yield "words", str(len(set(model.vocabulary())))
    yield "tags", str(len(model.tags))


def verification(path: str) -> dict[str, str]:
    """Return each file's status. No part is opened, so this works on a model that does not load."""
    with reading(path) as folder:
        recorded = recorded_files(read_provenance(read_unchecked(folder, [PROVENANCE])))
        files = folder.read({*recorded, *MODEL_FILES} - {PROVENANCE})
    if not recorded:
        cause = f"the folder has no {PROVENANCE}, so there are no checksums to compare"
        raise LexiconError(f"{path}: {cause}; to get them, train the model again")
    statuses = dict.fromkeys(files, UNRECORDED)
    for name, record in recorded.items():
        if name not in files:
            statuses[name] = MISSING
        else:
            statuses[name] = OK if file_record(files[name]) == record else CHANGED
    if statuses.get(ENCODER_RECORD) == OK:
        statuses |= _encoder_copy(ModelFiles(files, path))
    return dict(sorted(statuses.items()))


def _encoder_copy(files: ModelFiles) -> dict[str, str]:
    """The status of each file of a neural model's encoder, if the folder has a copy of it."""
    from lexicon.neural.encoder_files import COPY_FOLDER, file_statuses, read_record

    if not os.path.lexists(files.path(COPY_FOLDER)):
        return {}
    statuses = file_statuses(files.path(COPY_FOLDER), read_record(files))
    return {f"{COPY_FOLDER}/{name}": status for name, status in statuses.items()}
