"""The transducer that holds all of a model's dictionaries, while it is being built."""

from collections.abc import Iterable

from lexicon.automata.arcs import Arcs
from lexicon.automata.files import fst_file
from lexicon.base.costs import NEVER
from lexicon.base.symbols import EPSILON


class Numbering(dict[str, int]):
    """Gives each symbol a number when it is first used."""

    def __missing__(self, symbol: str) -> int:
        self[symbol] = number = len(self)
        return number


class DictionaryUnion:
    """The dictionaries' own weights are dropped, because the model learns weights for their analyses."""

    def __init__(self) -> None:
        self.arcs = Arcs()
        self.inputs = Numbering({EPSILON: 0})
        self.outputs = Numbering({EPSILON: 0})

    def add_choice(self, targets: Iterable[int]) -> int:
        """Add a state with an epsilon arc to each target, and return its number."""
        self.arcs.add_state(NEVER)
        for target in targets:
            self.arcs.add_arc(0, 0, 0.0, target)
        return self.arcs.states - 1

    def file(self, starts: Iterable[int]) -> bytes:
        """`starts` has the start state of each dictionary."""
        return fst_file(self.arcs, self.inputs, self.outputs, self.add_choice(starts))
