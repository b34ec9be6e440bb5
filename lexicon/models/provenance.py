"""`provenance.tsv`, which records how each part of a model was made and which files it has.

After the first row, each row begins with a part's name. The rest is a key and its value, or else `file`, a
file's name, its size in bytes and its SHA-256.
"""

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.typed import NamedTuple
from lexicon.models.files import END_MARKER, PROVENANCE, ModelFiles

_TITLE, _FORMAT = "lexicon-provenance", "1"
# How a file compares with its record.
OK, CHANGED, MISSING, UNRECORDED = "ok", "changed", "missing", "unrecorded"


class FileRecord(NamedTuple):
    size: int
    sha256: str


class PartRecord(NamedTuple):
    # How the part was made, such as its `command` and `data.tokens`.
    facts: dict[str, str]
    files: dict[str, FileRecord]


# Each part's record, by the part's name.
Provenance = dict[str, PartRecord]


def sha256(data: bytes) -> str:
    import hashlib

    return hashlib.sha256(data).hexdigest()


def file_record(data: bytes) -> FileRecord:
    return FileRecord(len(data), sha256(data))


def recorded_files(provenance: Provenance) -> dict[str, FileRecord]:
    return {name: record for part in provenance.values() for name, record in part.files.items()}


def is_provenance(data: bytes) -> bool:
    """Whether the file is ours, even if it was cut short. An older folder may hold a user's own file."""
    return _TITLE.encode().startswith(data[: len(_TITLE)])


def read_provenance(files: ModelFiles) -> Provenance:
    """The result is empty for a folder that has no record."""
    if not (files.has(PROVENANCE) and is_provenance(files.read(PROVENANCE))):
        return {}
    path = files.path(PROVENANCE)
    advice = "copy the model again, or delete this file to use the model unchecked"
    lines = files.read(PROVENANCE).decode(errors="replace").replace("\r\n", "\n").split("\n")
    if END_MARKER not in lines:
        raise LexiconError(f"{path}: the file is truncated; {advice}")
    if (version := lines[0].partition("\t")[2]) != _FORMAT:
        raise LexiconError(f"{path}: the newer format {quoted(version)}; upgrade lexicon-tagger")
    provenance: Provenance = {}
    for number, line in enumerate(lines[1 : lines.index(END_MARKER)], 2):
        part, *cells = line.split("\t")
        record = provenance.setdefault(part, PartRecord({}, {}))
        match cells:
            case [key, value]:
                record.facts[key] = value
            case ["file", name, size, checksum] if size.isdecimal() and len(size) < 19 and "/" not in name:
                record.files[name] = FileRecord(int(size), checksum)
            case _:
                raise LexiconError(f"{path}:{number}: the row is damaged; {advice}")
    return provenance


def undamaged_provenance(files: ModelFiles) -> Provenance:
    """For trainers, which ignore a damaged record so that training again can repair a model."""
    try:
        return read_provenance(files)
    except LexiconError:
        return {}


def provenance_text(provenance: Provenance) -> bytes:
    """The parts are sorted, so the order in which they were trained makes no difference."""
    rows = [[_TITLE, _FORMAT]]
    for part, (facts, files) in sorted(provenance.items()):
        rows += [[part, key, value] for key, value in facts.items()]
        rows += [[part, "file", name, str(size), digest] for name, (size, digest) in sorted(files.items())]
    return "".join(["\t".join(row) + "\n" for row in [*rows, [END_MARKER]]]).encode(errors="backslashreplace")
