"""What every kind of model gives the decoder."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import LexiconError
from lexicon.base.symbols import bare_tag, plain_label
from lexicon.models.folder import Files
from lexicon.search.candidates import Candidates
from lexicon.search.decoder import Decoder
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine
from lexicon.search.pruning import Pruning
from lexicon.streams.formats.sample import often_spaced
from lexicon.streams.rows import Row


class Model:
    kind: str
    labels: list[str]
    machine: Machine
    pruning: Pruning
    # How many columns it reads, the token's included.
    columns = 1
    # Whether the last of them may hold its own tags.
    reads_tags = False

    def __init__(self, files: Files, folder: str = "") -> None:
        self.files = files
        self.folder = folder

    def path(self, name: str) -> str:
        return os.path.join(self.folder, name)

    def file(self, name: str) -> bytes:
        if name not in self.files:
            raise LexiconError(f"{self.path(name)}: the file is missing; train a model into this folder")
        return self.files[name]

    def fst(self, name: str) -> FlatFst:
        return FlatFst(self.file(name), self.path(name))

    def set_labels(self, labels: list[str]) -> None:
        self.labels = labels
        self.label_tags = list(map(bare_tag, labels))
        self.tags = sorted(set(self.label_tags))
        self.tag_numbers = {tag: number for number, tag in enumerate(self.tags)}
        self.tag_of = [self.tag_numbers[tag] for tag in self.label_tags]

    @cached_property
    def stand_ins(self) -> list[list[int]]:
        """For each tag, the labels to use on a word that was never offered it."""
        by_tag: list[list[int]] = [[] for _ in self.tags]
        for label, tag in enumerate(self.tag_of):
            by_tag[tag].append(label)
        return [
            [label for label in labels if self.labels[label] == plain_label(tag)] or labels
            for tag, labels in zip(self.tags, by_tag)
        ]

    def require_paths(self, what: str) -> None:
        """Refuse, if this model's tags are not a path through its machine."""

    def candidates(self, column: int) -> Candidates:
        raise NotImplementedError

    def knows(self, word: str) -> bool:
        raise NotImplementedError

    def vocabulary(self) -> Iterable[str]:
        raise NotImplementedError

    def dump(self) -> Iterator[tuple[Row, float]]:
        raise NotImplementedError

    def possible_tags(self, word: str) -> list[str]:
        """Sorted; empty if it may have any."""
        raise NotImplementedError

    @cached_property
    def _often_spaced(self) -> bool:
        return often_spaced(self.vocabulary())

    def has_spaced_words(self) -> bool:
        return self._often_spaced

    def new_decoder(self, *arguments: Any) -> Decoder:
        return Decoder(*arguments)

    def decoder(
        self,
        column: int = 0,
        pruning: Pruning | None = None,
        candidates: Candidates | None = None,
        guard: Guard | None = None,
        filler: str | None = None,
    ) -> Decoder:
        beam, width = pruning or self.pruning
        candidates = candidates or self.candidates(column)
        return self.new_decoder(
            self.tags, candidates, self.machine, guard, self.tag_of, beam, width, column, filler
        )
