"""`manifest.tsv`, which says what a folder's tagger is: rows of a name and a value."""

from typing import NamedTuple

from lexicon.base.errors import LexiconError, quoted
from lexicon.models.files import MANIFEST, ModelFiles
from lexicon.streams.formats.conllu import FIELDS

# The kind of a folder with no manifest, which the five core tools make file by file.
PLAIN_KIND = "hmm"
# A model with joint tags has the second, so that a version which knows only the first refuses it.
PLAIN_FORMAT, JOINT_FORMAT = "1", "2"


class Manifest(NamedTuple):
    kind: str = PLAIN_KIND
    # The CoNLL-U fields that its tags are, if training knew.
    fields: tuple[str, ...] = ()

    @property
    def version(self) -> str:
        return JOINT_FORMAT if len(self.fields) > 1 else PLAIN_FORMAT

    def text(self) -> str:
        rows = {"kind": self.kind, "format": self.version, "fields": ",".join(self.fields)}
        return "".join([f"{name}\t{value}\n" for name, value in rows.items() if value])

    def command(self) -> str:
        """A shell command that prints it."""
        return "printf '" + self.text().replace("\t", r"\t").replace("\n", r"\n") + "'"


def read_manifest(files: ModelFiles) -> Manifest:
    if not files.has(MANIFEST):
        return Manifest()
    lines = files.read(MANIFEST).decode(errors="replace").splitlines()
    rows = {line.partition("\t")[0]: line.rpartition("\t")[2] for line in lines}
    kind, version = rows.get("kind"), rows.get("format", "")
    if kind is None or not version.isdigit():
        raise LexiconError(
            f"{files.path(MANIFEST)}: not a model's manifest; move it away, or use another folder"
        )
    manifest = Manifest(kind, tuple(filter(None, rows.get("fields", "").split(","))))
    if version != manifest.version:
        raise newer_format(files, kind, version)
    if not set(manifest.fields) <= FIELDS.keys():
        raise newer_format(files, ",".join(manifest.fields), version)
    return manifest


def newer_format(files: ModelFiles, kind: str, version: str = PLAIN_FORMAT) -> LexiconError:
    return LexiconError(
        f"{files.path(MANIFEST)}: a newer format ({quoted(kind)}, {version}); upgrade lexicon-tagger"
    )
