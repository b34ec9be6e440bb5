"""Finds an encoder's files, in a folder or on the Hugging Face hub, and checks that they do not change."""

import hashlib
import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from typing import NamedTuple

from lexicon.base.errors import LexiconError, UsageError, Warn
from lexicon.models.files import ENCODER_RECORD, END_MARKER, ModelFiles
from lexicon.models.provenance import CHANGED, MISSING, OK

# If a model's folder has a subfolder of this name, the encoder is read from there.
COPY_FOLDER = "encoder"
CONFIG_FILE, WEIGHTS_INDEX = "config.json", "model.safetensors.index.json"
# No other file is downloaded. In particular, code and pickled weights are not.
_WEIGHT_FILES = ("model.safetensors", "model-*.safetensors")
_TOKENIZER_FILES = ("tokenizer.json", "vocab.txt", "vocab.json", "*.model")
_OTHER_FILES = ("merges.txt", "tokenizer_config.json", "special_tokens_map.json", "added_tokens.json")
_FILES = (CONFIG_FILE, WEIGHTS_INDEX, *_WEIGHT_FILES, *_TOKENIZER_FILES, *_OTHER_FILES)


class EncoderRecord(NamedTuple):
    """The contents of a model's `encoder.tsv`."""

    # A name on the hub, or the absolute path of a folder.
    name: str
    # The commit on the hub. It is empty for a folder.
    revision: str
    # The SHA-256 of each file, by the file's name.
    checksums: dict[str, str]

    def text(self) -> bytes:
        rows = [["name", self.name], *([["revision", self.revision]] if self.revision else [])]
        rows += [["file", name, checksum] for name, checksum in sorted(self.checksums.items())]
        return "".join(["\t".join(row) + "\n" for row in [*rows, [END_MARKER]]]).encode()


def read_record(files: ModelFiles) -> EncoderRecord:
    files.require_end_marker(ENCODER_RECORD)
    rows = [line.split("\t") for line in files.text(ENCODER_RECORD).split("\n")]
    named = {row[0]: row[1] for row in rows if len(row) == 2}
    checksums = {row[1]: row[2] for row in rows if len(row) == 3 and row[0] == "file"}
    if "name" not in named or not _matching(list(checksums), _WEIGHT_FILES):
        raise LexiconError(f"{files.path(ENCODER_RECORD)}: the file is damaged; copy the model again")
    return EncoderRecord(named["name"], named.get("revision", ""), checksums)


@contextmanager
def quiet_libraries() -> Iterator[None]:
    """Hide the libraries' log messages, so that each failure is reported once, in one line."""
    level = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        yield
    finally:
        logging.disable(level)


def first_line(failure: Exception) -> str:
    """The start of a library's error message, which may run to several paragraphs."""
    line = str(failure).strip().partition("\n")[0].partition(". ")[0]
    return line.removesuffix(".")[:200] or type(failure).__name__


def find_encoder(name: str) -> tuple[str, EncoderRecord]:
    """For training: return the folder of the encoder that the user named, and its record."""
    if not name:
        raise UsageError("the encoder's name is empty; give a folder, or a name on the Hugging Face hub")
    if not os.path.abspath(name).isprintable():
        raise UsageError(f"{name}: a model cannot record this path; move the encoder to a plainer one")
    if os.path.isdir(name):
        folder, revision = os.path.abspath(name), ""
    elif os.path.exists(name) or name.startswith((".", "/", "~")):
        raise LexiconError(
            f"{name}: not a folder; give --encoder a folder, or a name on the Hugging Face hub"
        )
    else:
        folder = _cached(name, None) or _download(name, None)
        revision = os.path.basename(folder)
    if missing := _missing_part(folder):
        is_cache = os.path.isdir(os.path.join(folder, "snapshots"))
        advice = "name a folder inside its snapshots/" if is_cache else "choose another one"
        raise LexiconError(f"{name}: the encoder has no {missing}; {advice}")
    return folder, EncoderRecord(name if revision else folder, revision, _checksums(folder))


def find_recorded_encoder(files: ModelFiles, record: EncoderRecord, warn: Warn) -> str:
    """For tagging: return the folder of the model's encoder, after checking that its files are unchanged."""
    copy = files.path(COPY_FOLDER)
    if not (files.folder and os.path.lexists(copy)):
        folder = _original(record) or (_download(record.name, record.revision) if record.revision else "")
        if not folder:
            advice = f"copy the encoder's folder to {copy}"
            raise LexiconError(f"{record.name}: the model's encoder is not there; {advice}")
        if fault := _difference(folder, record):
            raise LexiconError(f"{fault}; put the original encoder in {copy}, or train the model again")
        return folder
    if not (fault := _difference(copy, record)):
        return copy
    # The copy may be left over from an earlier model in the same folder.
    advice = f"remove {copy}, and if need be copy {record.name} there with cp -rL"
    original = _original(record)
    if not original or _difference(original, record):
        raise LexiconError(f"{fault}; {advice}")
    warn(f"{fault}, so the original encoder is used instead; {advice}")
    return original


def _original(record: EncoderRecord) -> str:
    """The folder that training used, or its like in the hub's cache. This is empty if there is none."""
    if not record.revision:
        return record.name if os.path.isdir(record.name) else ""
    folder = _cached(record.name, record.revision)
    return folder if folder and record.checksums.keys() <= set(_files_in(folder)) else ""


def file_statuses(folder: str, record: EncoderRecord) -> dict[str, str]:
    """How each of the encoder's files compares with the record."""
    found = _checksums(folder) if os.path.isdir(folder) else {}
    # Another download may fetch more files of the same revision. In a local encoder, a new file is a change.
    names = record.checksums if record.revision else {*record.checksums, *found}
    return {
        name: MISSING if name not in found else OK if found[name] == record.checksums.get(name) else CHANGED
        for name in sorted(names)
    }


def _difference(folder: str, record: EncoderRecord) -> str:
    """Describe the first file that is not as recorded. This is empty if there is none."""
    for name, status in file_statuses(folder, record).items():
        if status != OK:
            cause = "differs from the one" if status == CHANGED else "is missing from the encoder"
            return f"{os.path.join(folder, name)}: the file {cause} used in training"
    return ""


def _files_in(folder: str) -> list[str]:
    """Broken links are left out. Copying from the hub's cache without `cp -L` makes such links."""
    return [name for name in os.listdir(folder) if os.path.exists(os.path.join(folder, name))]


def _matching(names: list[str], patterns: tuple[str, ...]) -> list[str]:
    return [name for name in names if any(fnmatchcase(name, pattern) for pattern in patterns)]


def _missing_part(folder: str) -> str:
    """Describe a part that every encoder needs and the folder lacks. The result is empty if there is none."""
    names = _files_in(folder)
    parts = {
        CONFIG_FILE: (CONFIG_FILE,),
        "model.safetensors, and weights in other formats are never loaded": _WEIGHT_FILES,
        "tokenizer.json": _TOKENIZER_FILES,
    }
    return next((part for part, patterns in parts.items() if not _matching(names, patterns)), "")


def _checksums(folder: str) -> dict[str, str]:
    checksums = {}
    try:
        for name in _matching(_files_in(folder), _FILES):
            checksum = hashlib.sha256()
            with open(os.path.join(folder, name), "rb") as file:
                while block := file.read(1 << 20):
                    checksum.update(block)
            checksums[name] = checksum.hexdigest()
    except OSError as failure:
        raise LexiconError(f"{failure.filename}: {failure.strerror}; copy the encoder again") from None
    return checksums


def _snapshot(name: str, revision: str | None, cached_only: bool) -> str:
    from huggingface_hub import snapshot_download
    from huggingface_hub.utils.tqdm import disable_progress_bars

    if not os.isatty(2):
        disable_progress_bars()
    with quiet_libraries():
        return snapshot_download(
            name,
            revision=revision,
            allow_patterns=list(_FILES),
            ignore_patterns="*/*",
            local_files_only=cached_only,
        )


def _cached(name: str, revision: str | None) -> str | None:
    """The encoder's folder in the hub's local cache, if it is complete. This never uses the network."""
    try:
        folder = _snapshot(name, revision, cached_only=True)
    except (OSError, ValueError):
        return None
    return None if _missing_part(folder) else folder


def _download(name: str, revision: str | None) -> str:
    try:
        return _snapshot(name, revision, cached_only=False)
    except Exception as failure:  # the hub's client passes on the errors of whichever HTTP library it uses
        cause = f"the encoder could not be downloaded from the Hugging Face hub ({first_line(failure)})"
        check = (
            "unset HF_HUB_OFFLINE" if os.environ.get("HF_HUB_OFFLINE") else "check the name and the network"
        )
        raise LexiconError(
            f"{name}: {cause}; {check}, or use a local copy as docs/neural.md describes"
        ) from None
