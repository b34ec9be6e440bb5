"""Reads models from folders. A folder has a tagger, and may have other parts in files beside it."""

import os
from collections.abc import Collection, Iterable

from lexicon.base.errors import LexiconError, Warn, ignore
from lexicon.models.files import MANIFEST, PROVENANCE, ModelFiles
from lexicon.models.folder import Folder, reading
from lexicon.models.interface import Model
from lexicon.models.manifest import PLAIN_KIND, Manifest, newer_format, read_manifest
from lexicon.models.provenance import Provenance, read_provenance, recorded_files, undamaged_provenance
from lexicon.models.registry import KINDS


def stated_kind(files: ModelFiles) -> str:
    kind = read_manifest(files).kind
    if kind not in KINDS:
        raise newer_format(files, kind)
    return kind


def read_unchecked(folder: Folder, names: Iterable[str]) -> ModelFiles:
    return ModelFiles(folder.read(names), folder.path)


def _recorded_sizes(folder: Folder) -> dict[str, int]:
    return _sizes_in(read_provenance(read_unchecked(folder, [PROVENANCE])))


def _sizes_in(provenance: Provenance) -> dict[str, int]:
    return {name: record.size for name, record in recorded_files(provenance).items()}


def _read(folder: Folder, names: Collection[str], sizes: dict[str, int]) -> ModelFiles:
    """Read the files that exist, and refuse the folder if one of the others ought to exist."""
    files = ModelFiles(folder.read(names), folder.path, sizes)
    for name in names:
        if files.has(name):
            continue
        if other := folder.name_in_other_case(name):
            raise LexiconError(f"{files.path(other)}: the name differs from {name} only in case; rename it")
        if name in sizes:
            advice = f"copy the model again, or delete {PROVENANCE} if you removed the file on purpose"
            raise LexiconError(f"{files.path(name)}: the file is missing; {advice}")
    return files


def refuse_lost_manifest(folder: Folder) -> None:
    """With no manifest a folder is of the plain kind, unless another kind knows the files for its own."""
    if folder.has(MANIFEST):
        return
    plain_files = KINDS[PLAIN_KIND].files
    # A neural model contains a CRF, so it must be tried first.
    for name, kind in reversed(KINDS.items()):
        telling = [file for file in kind.files if file not in plain_files and folder.has(file)]
        if telling and kind.model.recognises(read_unchecked(folder, {*kind.files, *plain_files})):
            path = os.path.join(folder.path, MANIFEST)
            advice = f"write it with {Manifest(name).command()}, or move {' and '.join(telling)} away"
            raise LexiconError(f"{path}: the file is missing, and the others are a {name} model's; {advice}")


def read_model(path: str, parts: Iterable[str] = ()) -> ModelFiles:
    """Read the tagger's files, and the files that `parts` names. Some may not exist."""
    with reading(path) as folder:
        sizes = _recorded_sizes(folder)
        kind = stated_kind(_read(folder, [MANIFEST], sizes))
        refuse_lost_manifest(folder)
        return _read(folder, [MANIFEST, *KINDS[kind].files, *parts], sizes)


def read_part(path: str, names: Collection[str]) -> ModelFiles:
    """Read those of the files that exist, such as a tokeniser's."""
    with reading(path) as folder:
        return _read(folder, names, _recorded_sizes(folder))


def read_fields(path: str) -> tuple[str, ...]:
    """The names of the tagger's fields. There are none if the folder does not exist."""
    if not os.path.isdir(path):
        return ()
    with reading(path) as folder:
        sizes = _sizes_in(undamaged_provenance(read_unchecked(folder, [PROVENANCE])))
        return read_manifest(_read(folder, [MANIFEST], sizes)).fields


def open_model(files: ModelFiles, warn: Warn = ignore) -> Model:
    return KINDS[stated_kind(files)].model(files, warn)


def load_model(path: str, warn: Warn = ignore) -> Model:
    return open_model(read_model(path), warn)
