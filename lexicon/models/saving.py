"""Writes the parts of a model into a folder, and keeps the folder's provenance up to date."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn
from lexicon.models.backup import back_up_if_larger
from lexicon.models.files import (
    LEMMATIZER,
    LEMMATIZER_FILES,
    MANIFEST,
    PROVENANCE,
    TAGGER,
    TAGGER_DICTIONARY_FILES,
    TOKENIZER,
    TOKENIZER_FILES,
    Files,
)
from lexicon.models.folder import Folder, reading, writing
from lexicon.models.manifest import PLAIN_KIND, Manifest
from lexicon.models.provenance import (
    FileRecord,
    PartRecord,
    Provenance,
    file_record,
    is_provenance,
    provenance_text,
    read_provenance,
    recorded_files,
    undamaged_provenance,
)
from lexicon.models.registry import KINDS, PLAIN_FILES, TAGGER_FILES
from lexicon.models.store import read_part, read_unchecked, refuse_lost_manifest, stated_kind


class Destination(NamedTuple):
    path: str
    # If this is given, a much larger model in the folder is backed up, and this function reports that.
    report_backup: Warn | None = None


class NewPart(NamedTuple):
    name: str
    files: Files
    # How it was made. If this is empty, the part is left out of the provenance.
    facts: Mapping[str, str]
    # A copied part keeps its old checksums, so that copying does not hide damage.
    records: Mapping[str, FileRecord] = {}


def new_tagger(manifest: Manifest, files: Files, facts: Mapping[str, str]) -> NewPart:
    return NewPart(TAGGER, {**files, MANIFEST: manifest.text().encode()}, facts)


def _foreign_file(folder: Folder, name: str) -> LexiconError:
    path = os.path.join(folder.path, name)
    return LexiconError(f"{path}: not part of the model here; move it, or use another folder")


def _old_provenance(folder: Folder) -> Provenance:
    files = read_unchecked(folder, [PROVENANCE])
    if files.has(PROVENANCE) and not is_provenance(files.read(PROVENANCE)):
        raise _foreign_file(folder, PROVENANCE)
    return undamaged_provenance(files)


def _old_tagger_files(folder: Folder, provenance: Provenance, new: Iterable[str]) -> set[str]:
    """The files that a new tagger may replace or remove. Any other file may be the user's own."""
    own = {MANIFEST, *recorded_files(provenance).keys() & TAGGER_FILES}
    manifest = read_unchecked(folder, [MANIFEST])
    try:
        own.update(KINDS[stated_kind(manifest)].files)
    except LexiconError:
        recorded = recorded_files(provenance).get(MANIFEST)
        if not (recorded and len(manifest.read(MANIFEST)) < recorded.size):
            raise
    for name in new:
        if name not in own and name not in KINDS[PLAIN_KIND].files and folder.has(name):
            raise _foreign_file(folder, name)
    return own


def check_destination(path: str, kind: str) -> None:
    """Fail now, and not after the training, if `save_parts` would."""
    is_new = not os.path.lexists(path)
    with writing(path) as folder:
        _old_tagger_files(folder, _old_provenance(folder), KINDS[kind].files)
        folder.commit({})
    if is_new:
        with suppress(OSError):
            os.rmdir(path)


def _updated(provenance: Provenance, parts: Sequence[NewPart], outdated: set[str]) -> Provenance:
    """Add the new parts. An old part stays for as long as any of its files does."""
    updated = {}
    for name, (facts, files) in provenance.items():
        if kept := {file: record for file, record in files.items() if file not in outdated}:
            updated[name] = PartRecord(facts, kept)
    for part in parts:
        if part.facts:
            records = dict(part.records) or {name: file_record(data) for name, data in part.files.items()}
            updated[part.name] = PartRecord(dict(part.facts), records)
    return updated


def save_parts(destination: Destination, parts: Sequence[NewPart]) -> None:
    """Replace these parts in one step. The folder's other parts stay as they are."""
    files = {name: data for part in parts for name, data in part.files.items()}
    with writing(destination.path) as folder:
        old = _old_provenance(folder)
        outdated = set(files)
        for part in parts:
            if part.name == TAGGER:
                outdated |= _old_tagger_files(folder, old, part.files)
            elif part.name == LEMMATIZER:
                outdated.update(LEMMATIZER_FILES)
        files[PROVENANCE] = provenance_text(_updated(old, parts, outdated))
        if destination.report_backup:
            back_up_if_larger(folder, files, outdated, destination.report_backup)
        folder.commit(files, removed=sorted(outdated - files.keys()))


def parts_to_copy(source: str, target: str, warn: Warn) -> list[NewPart]:
    """The tokeniser and the lemmatiser of one folder, for another folder that does not have its own."""
    files = read_part(source, [*TOKENIZER_FILES, *LEMMATIZER_FILES, PROVENANCE])
    provenance = read_provenance(files)
    parts = []
    for part, names in (TOKENIZER, TOKENIZER_FILES), (LEMMATIZER, LEMMATIZER_FILES):
        copied = {name: files.read(name) for name in names if files.has(name)}
        existing = {}
        if os.path.isdir(target):
            with reading(target) as folder:
                existing = folder.read(names)
        if copied and not existing:
            record = provenance.get(part, PartRecord({}, {}))
            parts.append(NewPart(part, copied, record.facts, record.files))
        elif copied and copied != existing:
            cause = f"it keeps its own {part}, so the one in {source} is not copied"
            warn(f"{target}: {cause}; to copy it, use a new folder")
    return parts


def save_plain_file(path: str, name: str, data: bytes, facts: Mapping[str, str]) -> None:
    """Replace one of an HMM's two files. A folder that was built by hand gets no provenance."""
    lexicon_file, _ = PLAIN_FILES
    with writing(path) as folder:
        refuse_lost_manifest(folder)
        if (kind := stated_kind(read_unchecked(folder, [MANIFEST]))) != PLAIN_KIND:
            raise LexiconError(f"{path}: holds a {kind} model, not an HMM; use another folder")
        files = {name: data}
        # A new lexicon has its own tags, so the old fields and dictionaries are dropped.
        removed = TAGGER_DICTIONARY_FILES if name == lexicon_file else ()
        if name == lexicon_file and folder.has(MANIFEST):
            files[MANIFEST] = Manifest().text().encode()
        if old := read_provenance(read_unchecked(folder, [PROVENANCE])):
            part = NewPart(name.removesuffix(".fst"), {name: data}, facts)
            files[PROVENANCE] = provenance_text(_updated(old, [part], {*files, *removed}))
        folder.commit(files, removed=filter(folder.has, removed))
