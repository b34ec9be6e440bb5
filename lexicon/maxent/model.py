"""A trained MaxEnt model, as the decoder uses it."""

from lexicon.base.symbols import START, escape
from lexicon.loglinear.candidates import FeatureCandidates
from lexicon.loglinear.model import LogLinear
from lexicon.search.machine import Machine
from lexicon.search.pruning import Pruning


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
        if self.stored.transitions or self.header.parts or self.header.grades:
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
        candidates = FeatureCandidates(self.extractor(column), self.stored.weights, len(self.labels))
        candidates.normalise_locally(self.machine)
        return candidates
