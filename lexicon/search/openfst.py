"""The reference engine: the shortest path through `sentence ∘ lexicon ∘ lm`, by pynini."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

import pynini

from lexicon.automata.build import new_fst
from lexicon.automata.flat import FlatFst
from lexicon.base.costs import NEVER
from lexicon.io.cursor import Cursor
from lexicon.search.candidates import Candidates
from lexicon.search.machine import Machine

# Makes the acceptor of a sentence's candidate labels. Label l is written l + 1, as 0 is epsilon.
SentenceFst = Callable[[Cursor], pynini.Fst]


def _renumbered(flat: FlatFst, symbols: list[str], inputs_too: bool) -> pynini.Fst:
    """The file's FST with labels matched by name. One that `symbols` lacks gets a number to itself."""
    numbers = {symbol: number for number, symbol in enumerate(symbols, 1)}
    pairs = [(old, numbers.get(name, len(symbols) + 1)) for old, name in flat.outputs.names().items() if old]
    fst = pynini.Fst.read_from_string(flat.for_openfst()).set_input_symbols(None).set_output_symbols(None)
    return fst.relabel_pairs(ipairs=pairs if inputs_too else None, opairs=pairs).arcsort("ilabel")


def file_acceptor(flat: FlatFst, symbols: list[str]) -> pynini.Fst:
    """An LM's file, back-off arcs and all."""
    return _renumbered(flat, symbols, inputs_too=True)


def machine_acceptor(machine: Machine) -> pynini.Fst:
    """The acceptor of a machine that has no back-off arcs."""
    fst = new_fst(machine.states, machine.start)
    for state in range(machine.states):
        fst.set_final(state, machine.exit_cost(state, True))
        for label, cost, target in machine.arcs_from(state):
            fst.add_arc(state, pynini.Arc(label + 1, label + 1, cost, target))
    return fst.arcsort("ilabel")


def _chain(choices: Sequence[Sequence[tuple[int, float]]]) -> pynini.Fst:
    """A state between each two positions, and an arc for each label and cost at a position."""
    fst = new_fst(len(choices) + 1)
    for position, arcs in enumerate(choices):
        for label, cost in arcs:
            fst.add_arc(position, pynini.Arc(label, label, cost, position + 1))
    return fst.set_final(len(choices))


def through_lexicon(
    flat: FlatFst, symbols: list[str], label_of: Callable[[str], int], column: int
) -> SentenceFst:
    """The words, each as the input label that `label_of` gives it, composed with a lexicon's arcs."""
    lexicon = _renumbered(flat, symbols, inputs_too=False).set_final(0)

    def sentence(cursor: Cursor) -> pynini.Fst:
        words = map(label_of, cursor.column(column))
        return pynini.compose(_chain([[(word, 0.0)] if word else [] for word in words]), lexicon)

    return sentence


def from_candidates(candidates: Candidates) -> SentenceFst:
    """What is on offer at each position. The candidates must have read the sentence already."""

    def sentence(cursor: Cursor) -> pynini.Fst:
        return _chain(
            [[(label + 1, cost) for label, cost in candidates.offer(k)] for k in range(cursor.length)]
        )

    return sentence


class Cascade(NamedTuple):
    """A sentence's FST, and the acceptors over labels that it is composed with in turn."""

    sentence: SentenceFst
    acceptors: list[pynini.Fst]
    # What every path costs besides.
    ending: float = 0.0

    def shortest_path(self, cursor: Cursor) -> tuple[float, list[int]]:
        """The cost and labels of the best path; infinity and no labels if there is none."""
        paths = reduce(pynini.compose, self.acceptors, self.sentence(cursor))
        path = pynini.shortestpath(paths).topsort()
        if not path.num_states():
            return NEVER, []
        arcs = [arc for state in path.states() for arc in path.arcs(state)]
        cost = sum(float(arc.weight) for arc in arcs) + float(path.final(path.num_states() - 1))
        return cost + self.ending, [arc.olabel - 1 for arc in arcs if arc.olabel]
