"""The files that a trainer reads beside its training data: dictionaries, silver data and the like."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lexicon.base.errors import Warn
from lexicon.corpus.side_data import SideData
from lexicon.io.files import InputFile
from lexicon.models.registry import KINDS
from lexicon.rows.reader import side_reader


def placeholder(option: str) -> str:
    """What a model's provenance shows in place of the option's value."""
    return "NAME" if option == "encoder" else "FILE"


class SideFiles(NamedTuple):
    """Paths, under the names of their options. The fields match those of `SideData`."""

    dictionary: Sequence[str] = ()
    classes: Sequence[str] = ()
    silver: Sequence[str] = ()
    encoder: str | None = None

    def _options(self) -> list[tuple[str, str]]:
        """The name and the value of each option, as often as it was given."""
        values = self._asdict() | {"encoder": [] if self.encoder is None else [self.encoder]}
        return [(name, value) for name, own in values.items() for value in own]

    def given(self) -> list[str]:
        return list(dict.fromkeys(name for name, _ in self._options()))

    def has_files(self) -> bool:
        return bool(set(self.given()) - {"encoder"})

    def unusable_by(self, kind: str) -> tuple[str, list[str]] | None:
        """An option that this kind of tagger cannot use, if one is given, and the kinds that can use it."""
        for name in self.given():
            if name not in KINDS[kind].side_data:
                return name, [other for other in KINDS if name in KINDS[other].side_data]
        return None

    def flags(self) -> list[str]:
        return [f"--{name}={path}" for name, path in self._options()]

    def recorded_flags(self) -> list[str]:
        """For a model's provenance, which has no paths. The model's own files hold the contents."""
        return [word for name, _ in self._options() for word in (f"--{name}", placeholder(name))]

    def read(self, words: Iterable[str], encoding: str | None, report: Warn, warn: Warn) -> SideData:
        """`report` is told how each dictionary was read, and how many of the training `words` it covers.

        Silver data is left to `pipeline.silver`, because it is read in the same way as the training data.
        """
        side = SideData(encoder=self.encoder)
        if self.classes:
            from lexicon.features.class_tables import read_class_table

            readers = [side_reader(InputFile(path, encoding), warn) for path in self.classes]
            side = side._replace(classes=tuple(map(read_class_table, readers)))
        if self.dictionary:
            from lexicon.dictionaries.compiling import compile_dictionaries

            files = [InputFile(path, encoding) for path in self.dictionary]
            side = side._replace(dictionary=compile_dictionaries(files, words, report, warn))
        return side
