"""The base class of the CRF and the MaxEnt model. Both have feature weights, but their machines differ."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from lexicon.base.errors import LexiconError, Warn, ignore
from lexicon.base.symbols import END, START, escape, nfc
from lexicon.features.classes import CLASSES_FILE
from lexicon.features.extractor import Extractor
from lexicon.features.pruning_pass import GRADE_FROM
from lexicon.features.templates import columns_read, needs_hmm, reads_dictionary
from lexicon.hmm.model import LM_FILE, Hmm
from lexicon.loglinear.storage import FEATURES_FILE, WEIGHTS_FILE, looks_like_names, transition_count, unpack
from lexicon.models.files import TAGGER_DICTIONARY_FILES, ModelFiles
from lexicon.models.interface import Model
from lexicon.search.machine import Machine
from lexicon.tags.labels import LabelSet


class LogLinear(Model):
    """`hmm` is the model whose tags and guesses are features, if the templates read any."""

    has_transitions = False

    def __init__(self, files: ModelFiles, warn: Warn = ignore) -> None:
        super().__init__(files)
        try:
            classes = files.read(CLASSES_FILE) if files.has(CLASSES_FILE) else b""
            names, weights = files.read(FEATURES_FILE), files.read(WEIGHTS_FILE)
            self.stored = unpack(names, weights, classes, files.path(FEATURES_FILE))
            self.header = self.stored.header
            self.labels = LabelSet(self.header.labels, self.fields)
            self.machine = self.build_machine()
        except ValueError as cause:
            truncated = files.truncation([FEATURES_FILE, WEIGHTS_FILE, CLASSES_FILE])
            raise truncated or self._damaged(cause) from None
        templates = self.stored.space.templates
        self.columns = columns_read(templates)
        self.reads_tags = self.header.reads_tags
        self.hmm = None
        if needs_hmm(templates):
            files.read(LM_FILE)  # which this HMM must not do without
            if reads_dictionary(templates):
                files.read(TAGGER_DICTIONARY_FILES[0])
            self.hmm = Hmm(files)

    def _damaged(self, cause: ValueError) -> LexiconError:
        return LexiconError(f"{self.files.path(WEIGHTS_FILE)}: {cause}; train the model again")

    @classmethod
    def recognises(cls, files: ModelFiles) -> bool:
        transitions = transition_count(files.contents.get(WEIGHTS_FILE, b""))
        if transitions is None:
            return looks_like_names(files.contents.get(FEATURES_FILE, b""))
        return bool(transitions) == cls.has_transitions

    def build_machine(self) -> Machine:
        """The weights that depend on earlier tags. ValueError if the file's do not fit."""
        raise NotImplementedError

    def extractor(self, column: int) -> Extractor:
        beam = self.header.pruning_beam if self.header.grades else None
        return Extractor(self.stored.space, self.hmm, column, self._folded, beam)

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(self.header.words)

    def _folded(self, word: str) -> str:
        return self.manifest.folding.folded(word, self.words.__contains__)

    def knows(self, word: str) -> bool:
        return self._folded(nfc(word)) in self.words

    def vocabulary(self) -> Iterable[str]:
        return self.header.words

    def possible_tags(self, word: str) -> list[str]:
        if self.hmm is None:
            raise LexiconError(f"{self.files.folder}: this model has no lexicon; use an HMM, or --dictionary")
        return self.hmm.possible_tags(word)

    def dump(self) -> Iterator[tuple[tuple[str, ...], float]]:
        space = self.stored.space
        try:
            space.link()
        except ValueError as cause:
            raise self._damaged(cause) from None
        parts = [*self.labels.names, *self.header.parts]
        for feature, (template, values) in enumerate(space.paths()):
            for part, weight in self.stored.weights.of(feature):
                yield ("feature", space.templates[template].feature_name(values), parts[part]), weight
        for name, owners in self.header.parts.items():
            yield from ((("part", name, parts[label]), 1) for label in owners)
        for least, weight in zip([0, *GRADE_FROM], self.header.grades):
            yield ("grade", f"{least:g}"), weight
        symbols = list(map(escape, self.labels.names))
        steps = [(before, after) for before in [START, *symbols] for after in [*symbols, END]]
        for pair, weight in zip(steps, self.stored.transitions):
            yield ("transition", *pair), weight
