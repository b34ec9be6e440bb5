"""Models in and out of folders. The manifest says which kind a folder holds."""

import os
from collections.abc import Iterable
from contextlib import suppress

from lexicon.base.errors import LexiconError, Warn, ignore, quoted
from lexicon.models.files import MANIFEST, Files, ModelFiles
from lexicon.models.folder import Folder, reading, writing
from lexicon.models.interface import Model
from lexicon.models.registry import KINDS, PLAIN_KIND

FORMAT_VERSION = 1


def manifest(kind: str) -> bytes:
    return f"kind\t{kind}\nformat\t{FORMAT_VERSION}\n".encode()


def manifest_command(kind: str) -> str:
    """A shell command that prints the manifest."""
    return "printf '" + manifest(kind).decode().replace("\t", r"\t").replace("\n", r"\n") + "'"


def _stated_kind(files: ModelFiles) -> str:
    if not files.has(MANIFEST):
        return PLAIN_KIND
    lines = files.read(MANIFEST).decode(errors="replace").splitlines()
    fields = {line.partition("\t")[0]: line.rpartition("\t")[2] for line in lines}
    kind, version = fields.get("kind"), fields.get("format", "")
    path = files.path(MANIFEST)
    if kind is None or not version.isdigit():
        raise LexiconError(f"{path}: not a model's manifest; move it away, or use another folder")
    if kind not in KINDS or version != str(FORMAT_VERSION):
        raise LexiconError(f"{path}: a newer format ({quoted(kind)}, {version}); upgrade lexicon-tagger")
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
            raise LexiconError(
                f"{path}: the file is missing, and the others are a {name} model's; "
                f"write it with {manifest_command(name)}, or move {' and '.join(telling)} away"
            )


def read_model(path: str) -> ModelFiles:
    """Those of the model's files that exist."""
    with reading(path) as folder:
        _refuse_lost_manifest(folder)
        return _read(folder, [MANIFEST, *KINDS[_named_kind(folder)].files])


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


def save_model(path: str, kind: str, files: Files) -> None:
    """Replace the folder's model, and leave its other files."""
    files = {**files, MANIFEST: manifest(kind)}
    with writing(path) as folder:
        folder.commit(files, removed=sorted(_own_files(folder, files) - files.keys()))


def save_plain_file(path: str, name: str, data: bytes) -> None:
    """Replace one of an HMM's two files."""
    with writing(path) as folder:
        _refuse_lost_manifest(folder)
        if (kind := _named_kind(folder)) != PLAIN_KIND:
            raise LexiconError(f"{path}: holds a {kind} model, not an HMM; use another folder")
        folder.commit({name: data})
