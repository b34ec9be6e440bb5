# cython: initializedcheck=False
"""The other half of the decoder's seam: a deterministic transition machine with back-off arcs."""

from __future__ import annotations

from lexicon.automata.flat import FlatFst
from lexicon.errors import LexiconError
from lexicon.tables import PairIndex, doubles, ints

NEVER = float("inf")


class Machine:
    """Built state by state. Each index is checked as it goes in, so that the search need not."""

    def __init__(self, states: int, arcs: int, labels: int, start: int) -> None:
        if not 0 <= start < states:
            raise ValueError("no such start state")
        self.states = states
        self.start = start
        self.first_arc = ints(states + 1)
        self.final = doubles(states, NEVER)
        self.backoff = ints(states, -1)
        self.backoff_cost = doubles(states)
        self.label = ints(arcs)
        self.target = ints(arcs)
        self.cost = doubles(arcs)
        self.floor = doubles(labels, NEVER)  # the cheapest arc with each label
        self.index = PairIndex(arcs)
        self.state = 0

    def add_arc(self, label: int, cost: float, target: int) -> None:
        """An arc from the state being built."""
        arc = self.index.size
        if not 0 <= target < self.states or self.index.add(self.state, label) != arc:
            raise ValueError("a state has two arcs with one label")
        self.floor[label] = min(self.floor[label], cost)
        self.label[arc] = label
        self.cost[arc] = cost
        self.target[arc] = target

    def end_state(self, final: float) -> None:
        self.final[self.state] = final
        self.state += 1
        self.first_arc[self.state] = self.index.size

    def find(self, state: int, label: int) -> int:
        """The state's arc with that label, or -1."""
        return self.index.find(state, label)

    def order(self) -> int:
        """The longest chain of back-off arcs, counted in states."""
        longest = 1
        for first in range(self.states):
            length = 1
            state = self.backoff[first]
            while state >= 0:
                length += 1
                if length > 64:
                    raise ValueError("its back-off arcs form a cycle")
                state = self.backoff[state]
            longest = max(longest, length)
        return longest

    def exit_cost(self, state: int, failure: bool) -> float:
        """The cost of ending here. With `failure`, back off only while the state is not final."""
        best = NEVER
        spent = 0.0
        while state >= 0 and not (failure and best < NEVER):
            best = min(best, spent + self.final[state])
            spent += self.backoff_cost[state]
            state = self.backoff[state]
        return best

    def arcs(self, state: int) -> list[tuple[int, float, int]]:
        """Label, cost and target of each arc but the back-off."""
        return [
            (self.label[arc], self.cost[arc], self.target[arc])
            for arc in range(self.first_arc[state], self.first_arc[state + 1])
        ]


def free_machine(labels: int) -> Machine:
    """Any label after any other, at no cost."""
    machine = Machine(1, labels, labels, 0)
    for label in range(labels):
        machine.add_arc(label, 0.0, 0)
    machine.end_state(0.0)
    return machine


def read_machine(fst: FlatFst, symbols: list[str]) -> Machine:
    """The acceptor's arcs, matched by name to `symbols`. Arcs with other names are of no use."""
    label_of = {symbol: label for label, symbol in enumerate(symbols)}
    labels = {number: label_of.get(symbol, -1) for number, symbol in fst.input_symbols.items()}
    machine = Machine(fst.states, (len(fst.fields) - 3 * fst.states) // 4, len(symbols), fst.start)
    try:
        for state in range(fst.states):
            for arc in range(fst.offsets[state] + 3, fst.offsets[state + 1], 4):
                if fst.fields[arc] != fst.fields[arc + 1]:
                    raise ValueError("it is a transducer")
                if fst.weights[arc + 2] == NEVER:
                    continue
                if fst.fields[arc]:
                    label = labels[fst.fields[arc]]
                    if label >= 0:
                        machine.add_arc(label, fst.weights[arc + 2], fst.fields[arc + 3])
                elif machine.backoff[state] < 0:
                    machine.backoff[state] = fst.fields[arc + 3]
                    machine.backoff_cost[state] = fst.weights[arc + 2]
                else:
                    raise ValueError("a state has two epsilon arcs")
            machine.end_state(fst.final(state))
        machine.order()
    except KeyError:
        raise fst.fault("an arc's label is not in the symbol table") from None
    except ValueError as flaw:
        raise LexiconError(
            f"{fst.name}: not an n-gram acceptor, as {flaw}; "
            "build it again, or pass it through fstproject, fstrmepsilon and fstdeterminize"
        ) from None
    return machine
