"""Models in and out of folders. A folder has a tagger, and may have other parts in files beside it."""

import os
from collections.abc import Iterable
from contextlib import suppress

from lexicon.base.errors import LexiconError, Warn, ignore
from lexicon.models.files import MANIFEST, Files, ModelFiles
from lexicon.models.folder import Folder, reading, writing
from lexicon.models.interface import Model
from lexicon.models.manifest import PLAIN_KIND, Manifest, newer_format, read_manifest
from lexicon.models.registry import KINDS


def _stated_kind(files: ModelFiles) -> str:
    kind = read_manifest(files).kind
    if kind not in KINDS:
        raise newer_format(files, kind)
    return kind


def _read(folder: Folder, names: Iterable[str]) -> ModelFiles:
    return ModelFiles(folder.read(names), folder.path)


def _named_kind(folder: Folder) -> str:
    return _stated_kind(_read(folder, [MANIFEST]))


def _refuse_lost_manifest(folder: Folder) -> None:
    """With no manifest a folder is of the plain kind, unless another kind knows the files for its own."""
    if folder.has(MANIFEST):
        return
    plain_files = KINDS[PLAIN_KIND].files
    for name, kind in KINDS.items():
        telling = [file for file in kind.files if file not in plain_files and folder.has(file)]
        if telling and kind.model.recognises(_read(folder, {*kind.files, *plain_files})):
            path = os.path.join(folder.path, MANIFEST)
            advice = f"write it with {Manifest(name).command()}, or move {' and '.join(telling)} away"
            raise LexiconError(f"{path}: the file is missing, and the others are a {name} model's; {advice}")


def read_model(path: str, parts: Iterable[str] = ()) -> ModelFiles:
    """Those of the tagger's files that exist, and of the files of other `parts`."""
    with reading(path) as folder:
        _refuse_lost_manifest(folder)
        return _read(folder, [MANIFEST, *KINDS[_named_kind(folder)].files, *parts])


def read_part(path: str, names: Iterable[str]) -> ModelFiles:
    """Those files of a tokeniser or a lemmatiser that exist, and the manifest."""
    with reading(path) as folder:
        return _read(folder, [MANIFEST, *names])


def open_model(files: ModelFiles, warn: Warn = ignore) -> Model:
    return KINDS[_stated_kind(files)].model(files, warn)


def load_model(path: str, warn: Warn = ignore) -> Model:
    return open_model(read_model(path), warn)


def _own_files(folder: Folder, new: Iterable[str]) -> set[str]:
    """The names that the model here may have, by its manifest and no guess. No other is overwritten."""
    own = {MANIFEST, *KINDS[_named_kind(folder)].files}
    for name in new:
        if name not in own and name not in KINDS[PLAIN_KIND].files and folder.has(name):
            path = os.path.join(folder.path, name)
            raise LexiconError(f"{path}: not part of the model here; move it, or use another folder")
    return own


def check_destination(path: str, kind: str) -> None:
    """Fail now, and not after the training, if `save_model` would."""
    is_new = not os.path.lexists(path)
    with writing(path) as folder:
        _own_files(folder, KINDS[kind].files)
        folder.commit({})
    if is_new:
        with suppress(OSError):
            os.rmdir(path)


def save_model(path: str, manifest: Manifest, files: Files, parts: Files | None = None) -> None:
    """Replace the folder's tagger, and in the same step the files of any other `parts`. The rest stay."""
    files = {**files, MANIFEST: manifest.text().encode()}
    with writing(path) as folder:
        folder.commit(files | (parts or {}), removed=sorted(_own_files(folder, files) - files.keys()))


def save_parts(path: str, files: Files) -> None:
    with writing(path) as folder:
        folder.commit(files)


def save_plain_file(path: str, name: str, data: bytes) -> None:
    """Replace one of an HMM's two files. A new lexicon has its own tags, so the old fields are forgotten."""
    lexicon_file, _ = KINDS[PLAIN_KIND].files
    with writing(path) as folder:
        _refuse_lost_manifest(folder)
        if (kind := _named_kind(folder)) != PLAIN_KIND:
            raise LexiconError(f"{path}: holds a {kind} model, not an HMM; use another folder")
        files = {name: data}
        if name == lexicon_file and folder.has(MANIFEST):
            files[MANIFEST] = Manifest().text().encode()
        folder.commit(files)
