"""The files that a trainer reads beside its training data: dictionaries and tables of word classes."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lexicon.base.errors import Warn
from lexicon.corpus.side_data import SideData
from lexicon.io.files import InputFile
from lexicon.models.registry import KINDS
from lexicon.rows.reader import side_reader


class SideFiles(NamedTuple):
    """Paths, under the names of their options. The fields match those of `SideData`."""

    dictionary: Sequence[str] = ()
    classes: Sequence[str] = ()

    def given(self) -> list[str]:
        return [name for name, paths in self._asdict().items() if paths]

    def unusable_by(self, kind: str) -> tuple[str, list[str]] | None:
        """An option that this kind of tagger cannot use, if one is given, and the kinds that can use it."""
        for name in self.given():
            if name not in KINDS[kind].side_data:
                return name, [other for other in KINDS if name in KINDS[other].side_data]
        return None

    def flags(self) -> list[str]:
        return [f"--{name}={path}" for name, paths in self._asdict().items() for path in paths]

    def recorded_flags(self) -> list[str]:
        """For a model's provenance, which has no paths. The model's own files hold the contents."""
        return [
            word for name, paths in self._asdict().items() for _ in paths for word in (f"--{name}", "FILE")
        ]

    def read(self, words: Iterable[str], encoding: str | None, report: Warn, warn: Warn) -> SideData:
        """`report` is told how each dictionary was read, and how many of the training `words` it covers."""
        side = SideData()
        if self.classes:
            from lexicon.features.class_tables import read_class_table

            readers = [side_reader(InputFile(path, encoding), warn) for path in self.classes]
            side = side._replace(classes=tuple(map(read_class_table, readers)))
        if self.dictionary:
            from lexicon.dictionaries.compiling import compile_dictionaries

            files = [InputFile(path, encoding) for path in self.dictionary]
            side = side._replace(dictionary=compile_dictionaries(files, words, report, warn))
        return side
