"""Acceptors over tags that every path must pass: a user's own, and that of well-formed chunks.

Here tag t of the model is label t + 1, as 0 is epsilon.
"""

from functools import cache, reduce

import pynini

from lexicon.automata.build import new_fst
from lexicon.automata.flat import FlatFst
from lexicon.base.costs import NEVER
from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.base.symbols import unescape
from lexicon.io.files import read_pieces
from lexicon.search.guard import Guard
from lexicon.search.restrictions.wellformed import WellFormed

# The states that a prefix reaches, each with what it costs above the cheapest.
Subset = tuple[tuple[int, float], ...]
# Weights can make the subsets endless. A guard keeps this many more of them than there are states.
SPARE_SUBSETS = 1 << 15


def read_grammar(path: str, tag_numbers: dict[str, int], warn: Warn) -> pynini.Fst:
    """Labels are matched to tags by name."""
    flat = FlatFst(b"".join(read_pieces(path)), path)
    fst = new_fst(flat.states, flat.start)
    names = flat.inputs.names()
    used: set[str] = set()
    for state in range(flat.states):
        fst.set_final(state, flat.final(state))
        for label, output, cost, target in flat.arcs(state):
            if label != output or (label and label not in names) or (not label and cost < 0):
                raise LexiconError(
                    f"{path}: not an acceptor over its symbols, or an epsilon costs under 0; project it"
                )
            tag = unescape(names[label]) if label else ""
            used.add(tag)
            if cost < NEVER and (not label or tag in tag_numbers):
                number = tag_numbers[tag] + 1 if label else 0
                fst.add_arc(state, pynini.Arc(number, number, cost, target))
    if not used & tag_numbers.keys():
        raise LexiconError(f"{path}: it shares no tags with the model; spell its symbols as the model's tags")
    for tag in sorted(used - tag_numbers.keys() - {""}):
        warn(f"{path}: the model has no tag {quoted(tag)}; check its spelling")
    return fst


def chunk_grammar(chunks: WellFormed) -> pynini.Fst:
    fst = new_fst(len(chunks.moves))
    for state, moves in enumerate(chunks.moves):
        fst.set_final(state, chunks.final(state))
        for tag, target in moves.items():
            fst.add_arc(state, pynini.Arc(tag + 1, tag + 1, 0.0, target))
    return fst


class Grammar:
    """The intersection of some acceptors, made deterministic as the search walks it."""

    def __init__(self, acceptors: list[pynini.Fst], tag_of: list[int]) -> None:
        self.fst = reduce(pynini.intersect, acceptors).rmepsilon()
        self.tag_of = tag_of
        self.arcs = cache(self._arcs)

    def _arcs(self, state: int) -> dict[int, list[tuple[int, float]]]:
        by_tag: dict[int, list[tuple[int, float]]] = {}
        for arc in self.fst.arcs(state):
            by_tag.setdefault(arc.ilabel - 1, []).append((arc.nextstate, float(arc.weight)))
        return by_tag

    def start(self) -> Subset:
        return ((self.fst.start(), 0.0),) if self.fst.num_states() else ()

    def step(self, state: Subset, label: int) -> tuple[Subset, float] | None:
        """The subset that a label leads to, and the cost that all its members share (Mohri 1997)."""
        reached: dict[int, float] = {}
        for source, owed in state:
            for target, cost in self.arcs(source).get(self.tag_of[label], ()):
                reached[target] = min(owed + cost, reached.get(target, NEVER))
        if not reached:
            return None
        least = min(reached.values())
        return tuple(sorted((target, cost - least) for target, cost in reached.items())), least

    def final(self, state: Subset) -> float:
        return min((owed + float(self.fst.final(source)) for source, owed in state), default=NEVER)

    def guard(self) -> Guard:
        return Guard(self, capacity=self.fst.num_states() + SPARE_SUBSETS)

    def over_labels(self) -> pynini.Fst:
        """The acceptor for the OpenFst engine, whose paths are labels and not yet tags."""
        stripper = new_fst(1).set_final(0)
        for label, tag in enumerate(self.tag_of):
            stripper.add_arc(0, pynini.Arc(label + 1, tag + 1, 0.0, 0))
        return pynini.compose(stripper, self.fst).project("input").arcsort("ilabel")
