"""A model's files, read together and replaced together.

New files are written to a staging folder. One rename of that folder commits them all, and then
they move into place. A reader looks in the committed folder first, so a writer that is killed at
any point leaves the old model or the new one, and the next writer finishes the job.
"""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from lexicon.base.errors import LexiconError, quoted

LEXICON_FILE = "lexicon.fst"
LM_FILE = "lm.fst"
FEATURES_FILE = "features.tsv"
WEIGHTS_FILE = "weights.bin"
RULES_FILE = "rules.txt"
MANIFEST = "manifest.tsv"
FORMAT_VERSION = 1
KIND_FILES = {
    "hmm": (LEXICON_FILE, LM_FILE),
    "crf": (MANIFEST, FEATURES_FILE, WEIGHTS_FILE, LEXICON_FILE, LM_FILE),
    "maxent": (MANIFEST, FEATURES_FILE, WEIGHTS_FILE, LEXICON_FILE, LM_FILE),
    "brill": (MANIFEST, LEXICON_FILE, RULES_FILE),
}
_STAGING = ".lexicon-staging"
_COMMITTED = ".lexicon-committed"
_REMOVED = ".removed"

Files = dict[str, bytes]


def manifest(kind: str) -> bytes:
    return f"kind\t{kind}\nformat\t{FORMAT_VERSION}\n".encode()


@contextmanager
def _locked(folder: str, mode: int) -> Iterator[int]:
    descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    try:
        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(descriptor, mode)
        yield descriptor
    finally:
        os.close(descriptor)


def _read(folder: str, name: str) -> bytes | None:
    if os.path.exists(os.path.join(folder, _COMMITTED, name + _REMOVED)):
        return None
    for path in (os.path.join(folder, _COMMITTED, name), os.path.join(folder, name)):
        if os.path.lexists(path):  # a broken link is an error, not a model without that file
            with open(path, "rb") as file:
                return file.read()
    return None


def _kind(folder: str) -> str:
    data = _read(folder, MANIFEST)
    if data is None:
        return "hmm"
    rows = [line.split("\t") for line in data.decode(errors="replace").splitlines()]
    fields = {row[0]: row[-1] for row in rows}
    kind, version = fields.get("kind"), fields.get("format", "")
    path = os.path.join(folder, MANIFEST)
    if kind is None or not version.isdigit():
        raise LexiconError(f"{path}: not a model's manifest; move it away, or use another folder")
    if kind not in KIND_FILES or version != str(FORMAT_VERSION):
        raise LexiconError(f"{path}: a newer format ({quoted(kind)}, {version}); upgrade lexicon-tagger")
    return kind


def read_folder(folder: str) -> tuple[str, Files]:
    """The model's kind, and those of its files that exist."""
    try:
        with _locked(folder, fcntl.LOCK_SH):
            kind = _kind(folder)
            files = {name: _read(folder, name) for name in KIND_FILES[kind]}
    except OSError as failure:
        raise LexiconError(
            f"{failure.filename}: {failure.strerror}; give --model a folder that holds a model"
        ) from None
    return kind, {name: data for name, data in files.items() if data is not None}


def write_folder(folder: str, files: Files, whole: bool = True) -> None:
    """Replace the whole model, or else just these files of an HMM. With no files, only check that it can."""
    try:
        os.makedirs(folder, exist_ok=True)
        with _locked(folder, fcntl.LOCK_EX) as descriptor:
            _move_into_place(folder)
            kind = _kind(folder)
            if kind != "hmm" and not whole:
                raise LexiconError(f"{folder}: holds a {kind} model, not an HMM; use another folder")
            for name in files.keys() - {*KIND_FILES[kind], LM_FILE}:
                if os.path.lexists(path := os.path.join(folder, name)):
                    raise LexiconError(f"{path}: not part of the model here; move it, or use another folder")
            old = [name for name in KIND_FILES[kind] if whole and files and name not in files]
            _stage(folder, files | {name + _REMOVED: b"" for name in old})
            os.rename(os.path.join(folder, _STAGING), os.path.join(folder, _COMMITTED))
            os.fsync(descriptor)
            _move_into_place(folder)
    except OSError as failure:
        raise LexiconError(
            f"{folder}: {failure.strerror}; give --model a folder that can be written"
        ) from None


def _stage(folder: str, files: Files) -> None:
    staging = os.path.join(folder, _STAGING)
    _discard(staging)
    os.mkdir(staging)
    try:
        for name, data in files.items():
            with open(os.path.join(staging, name), "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
    except OSError:
        _discard(staging)
        raise


def _discard(staging: str) -> None:
    if os.path.isdir(staging):
        for name in os.listdir(staging):
            os.unlink(os.path.join(staging, name))
        os.rmdir(staging)


def _move_into_place(folder: str) -> None:
    committed = os.path.join(folder, _COMMITTED)
    if os.path.isdir(committed):
        for name in sorted(os.listdir(committed)):
            if name.endswith(_REMOVED):
                with suppress(FileNotFoundError):
                    os.unlink(os.path.join(folder, name.removesuffix(_REMOVED)))
            else:
                os.replace(os.path.join(committed, name), os.path.join(folder, name))
        _discard(committed)
