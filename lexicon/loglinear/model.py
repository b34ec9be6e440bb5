"""The CRF and the MaxEnt Markov model: the same feature weights, and different machines."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from lexicon.base.errors import LexiconError, Warn, ignore
from lexicon.base.labels import LabelSet
from lexicon.base.symbols import END, START, escape, nfc
from lexicon.hmm.model import LM_FILE, Hmm
from lexicon.loglinear.candidates import FeatureCandidates
from lexicon.loglinear.classes import CLASSES_FILE
from lexicon.loglinear.extractor import Extractor
from lexicon.loglinear.guide import GRADE_FROM, Guide
from lexicon.loglinear.pruned import PrunedCandidates
from lexicon.loglinear.space import FeatureSpace
from lexicon.loglinear.storage import FEATURES_FILE, WEIGHTS_FILE, looks_like_names, transition_count, unpack
from lexicon.loglinear.templates import columns_read, needs_hmm
from lexicon.models.files import ModelFiles
from lexicon.models.interface import Model
from lexicon.search.machine import Machine, bigram_machine
from lexicon.search.pruning import Pruning


def make_extractor(
    space: FeatureSpace,
    hmm: Hmm | None,
    column: int = 0,
    fold: Callable[[str], str] | None = None,
    beam: float | None = None,
) -> Extractor:
    """With a `beam`, the guide sums within it; with none, it takes the best path."""
    guide = Guide(hmm.decoder(column), beam) if hmm else None
    return Extractor(space, hmm.lexicon if hmm else None, guide, column, fold)


class LogLinear(Model):
    """`hmm` is the model whose tags and guesses are features, if the templates read any."""

    has_transitions = False

    def __init__(self, files: ModelFiles, warn: Warn = ignore) -> None:
        super().__init__(files)
        try:
            classes = files.read(CLASSES_FILE) if files.has(CLASSES_FILE) else b""
            names, weights = files.read(FEATURES_FILE), files.read(WEIGHTS_FILE)
            self.stored = unpack(names, weights, classes, files.path(FEATURES_FILE))
            self.outline = self.stored.outline
            self.labels = LabelSet(self.outline.labels, self.fields)
            self.machine = self.build_machine()
        except ValueError as cause:
            raise self._damaged(cause) from None
        templates = self.stored.space.templates
        self.columns = columns_read(templates)
        self.reads_tags = self.outline.reads_tags
        self.hmm = None
        if needs_hmm(templates):
            files.read(LM_FILE)  # which this HMM must not do without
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

    def candidates(self, column: int) -> FeatureCandidates:
        beam = self.outline.guide_beam if self.outline.grades else None
        extractor = make_extractor(self.stored.space, self.hmm, column, self._folded, beam)
        if not (self.outline.parts or self.outline.grades):
            return FeatureCandidates(extractor, self.stored.weights, len(self.labels))
        try:
            return PrunedCandidates(extractor, self.stored.weights, self.outline, self.labels)
        except ValueError as cause:
            raise self._damaged(cause) from None

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(self.outline.words)

    def _folded(self, word: str) -> str:
        return self.manifest.folding.folded(word, self.words.__contains__)

    def knows(self, word: str) -> bool:
        return self._folded(nfc(word)) in self.words

    def vocabulary(self) -> Iterable[str]:
        return self.outline.words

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
        parts = [*self.labels.names, *self.outline.parts]
        for feature, (template, values) in enumerate(space.paths()):
            for part, weight in self.stored.weights.of(feature):
                yield ("feature", space.templates[template].feature_name(values), parts[part]), weight
        for name, owners in self.outline.parts.items():
            yield from ((("part", name, parts[label]), 1) for label in owners)
        for least, weight in zip([0, *GRADE_FROM], self.outline.grades):
            yield ("grade", f"{least:g}"), weight
        symbols = list(map(escape, self.labels.names))
        steps = [(before, after) for before in [START, *symbols] for after in [*symbols, END]]
        for pair, weight in zip(steps, self.stored.transitions):
            yield ("transition", *pair), weight


class Crf(LogLinear):
    """P(tags | words) is proportional to exp of the sum of every token's and every transition's weights."""

    kind = "crf"
    has_transitions = True

    def __init__(self, files: ModelFiles, warn: Warn = ignore) -> None:
        super().__init__(files, warn)
        # Parts make for stronger transitions, which win back more.
        self.pruning = Pruning(beam=7.0 if self.outline.parts else 4.0)

    def build_machine(self) -> Machine:
        return bigram_machine(self.stored.transitions, len(self.labels))


class MaxEnt(LogLinear):
    """P(tags | words) = the product over tokens of P(tag | the two tags before it, words)."""

    kind = "maxent"
    pruning = Pruning(beam=10.0, width=10)

    def _history_weights(self, history: tuple[str, ...]) -> list[tuple[int, float]]:
        """The labels and weights of the features that read exactly those earlier tags."""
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
        if self.stored.transitions or self.outline.parts or self.outline.grades:
            raise ValueError("it has a CRF's transitions, and the manifest says maxent")
        self.stored.space.link()
        symbols = list(map(escape, self.labels.tag_names))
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
