"""The CRF and the MaxEnt Markov model: the same feature weights, and different machines."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import END, START, escape, nfc
from lexicon.hmm.model import Hmm
from lexicon.loglinear.candidates import FeatureCandidates
from lexicon.loglinear.extractor import Extractor, FeatureSpace
from lexicon.loglinear.storage import unpack
from lexicon.loglinear.templates import columns_read, needs_hmm
from lexicon.models.folder import FEATURES_FILE, LM_FILE, WEIGHTS_FILE, Files
from lexicon.models.interface import Model
from lexicon.search.machine import Machine
from lexicon.search.pruning import Pruning
from lexicon.streams.rows import Row


def make_extractor(space: FeatureSpace, hmm: Hmm | None, column: int = 0) -> Extractor:
    return Extractor(space, hmm.lexicon if hmm else None, hmm.decoder(column) if hmm else None, column)


class LogLinear(Model):
    def __init__(self, files: Files, folder: str = "") -> None:
        super().__init__(files, folder)
        try:
            self.stored = unpack(self.file(FEATURES_FILE), self.file(WEIGHTS_FILE), self.path(FEATURES_FILE))
            self.set_labels(self.stored.labels)
            self.machine = self.build_machine()
        except ValueError as cause:
            raise LexiconError(f"{self.path(WEIGHTS_FILE)}: {cause}; train the model again") from None
        templates = self.stored.space.templates
        self.columns = columns_read(templates)
        self.reads_tags = self.stored.reads_tags
        self.hmm = None
        if needs_hmm(templates):
            self.file(LM_FILE)
            self.hmm = Hmm(files, folder)

    def build_machine(self) -> Machine:
        raise NotImplementedError

    def candidates(self, column: int) -> FeatureCandidates:
        return FeatureCandidates(make_extractor(self.stored.space, self.hmm, column), self.stored.weights)

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(self.stored.words)

    def knows(self, word: str) -> bool:
        return nfc(word) in self.words

    def vocabulary(self) -> Iterable[str]:
        return self.stored.words

    def possible_tags(self, word: str) -> list[str]:
        if self.hmm is None:
            raise LexiconError(f"{self.folder}: this model has no lexicon; use an HMM, or --dictionary")
        return self.hmm.possible_tags(word)

    def dump(self) -> Iterator[tuple[Row, float]]:
        space = self.stored.space
        for feature, (template, values) in enumerate(space.paths()):
            for label, weight in self.stored.weights.of(feature):
                yield ("feature", space.templates[template].feature_name(values), self.labels[label]), weight
        symbols = list(map(escape, self.labels))
        steps = [(before, after) for before in [START, *symbols] for after in [*symbols, END]]
        for pair, weight in zip(steps, self.stored.transitions):
            yield ("transition", *pair), weight


class Crf(LogLinear):
    kind = "crf"
    pruning = Pruning(4.0)

    def build_machine(self) -> Machine:
        """State 0 is the start, and state l + 1 follows label l."""
        count, weights = len(self.labels), self.stored.transitions
        if len(weights) != (count + 1) ** 2:
            raise ValueError("it has no transitions for a CRF")
        machine = Machine([count] * (count + 1), count, 0)
        for row in range(0, len(weights), count + 1):
            for label in range(count):
                machine.add_arc(label, -weights[row + label], label + 1)
            machine.end_state(-weights[row + count])
        return machine


class MaxEnt(LogLinear):
    kind = "maxent"
    pruning = Pruning(10.0, 10)

    def _history_weights(self, history: tuple[str, ...]) -> list[tuple[int, float]]:
        space = self.stored.space
        weights = []
        for node, template in enumerate(space.templates):
            if template.is_history and len(template.atoms) == len(history):
                for symbol in history:
                    node = space.child(node, space.value(symbol)) if node >= 0 else node
                weights += self.stored.weights.of(node)
        return weights

    def build_machine(self) -> Machine:
        """A state for each previous tag, and for each pair of them that has weights of its own."""
        symbols = list(map(escape, self.label_tags))
        histories: list[tuple[str, ...]] = [(START, START), *((symbol,) for symbol in symbols)]
        pairs = [(before, last) for before in [START, *symbols] for last in symbols]
        histories += [pair for pair in pairs if self._history_weights(pair)]
        states = {history: state for state, history in enumerate(histories)}
        machine = Machine([len(symbols)] * len(histories), len(symbols), 0)
        for history in histories:
            costs = [0.0] * len(symbols)
            for tail in sorted({history, history[-1:]}):
                for label, weight in self._history_weights(tail):
                    costs[label] -= weight
            for label, symbol in enumerate(symbols):
                machine.add_arc(label, costs[label], states.get((history[-1], symbol), label + 1))
            machine.end_state(0.0)
        return machine

    def candidates(self, column: int) -> FeatureCandidates:
        candidates = super().candidates(column)
        candidates.normalise_locally(self.machine)
        return candidates
