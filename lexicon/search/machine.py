# cython: boundscheck=False, initializedcheck=False
"""The other half of the decoder's seam: a deterministic transition machine with back-off arcs."""

from __future__ import annotations

from array import array

from lexicon.automata.flat import FlatFst
from lexicon.base.arrays import as_floats, doubles, ints
from lexicon.base.errors import LexiconError

NEVER = float("inf")


class Machine:
    """Built state by state. Each index is checked as it goes in, so that the search need not.

    A state's arcs form a small hash table, with label l in slot l mod its size or soon after. What
    one step reads lies together in memory, in buffers that are viewed both as integers and as
    single-precision costs:

        arcs[a], arcs[a + 1], costs[a + 2]                  label (-1 if empty), target, cost
        arcs[a + 3]                                         `dominates`, or -1 until it is asked
        heads[4s], heads[4s + 1]                            first arc, slot mask
        heads[4s + 2], head_costs[4s + 3]                   back-off state (or -1), its cost

    Bit l mod 64 of `filters[s]` is clear if the state has no arc with label l, which saves a trip to memory.
    """

    def __init__(self, sizes: list[int], labels: int, start: int) -> None:
        """`sizes` has the most arcs that each state will get."""
        self.states = len(sizes)
        self.start = self._checked(start)
        self.final = doubles(self.states, NEVER)
        self.floor = doubles(labels, NEVER)  # the cheapest arc with each label
        self._lay_out(sizes, labels)
        self.filters = array("Q", [0]) * self.states
        self.backs_off = False
        self.state = 0
        self.room = self.heads[1]  # one slot stays empty, to end a probe

    def _lay_out(self, sizes: list[int], labels: int) -> None:
        self.heads = ints(4 * self.states, -1)
        self.head_costs = as_floats(self.heads)
        total = 0
        for state in range(self.states):
            size = sizes[state]
            slots = 1
            while slots < 2 * size and slots <= labels:
                slots *= 2
            self.heads[4 * state] = 4 * total
            self.heads[4 * state + 1] = slots - 1
            self.head_costs[4 * state + 3] = 0.0
            total += slots
            if total > 1 << 28:
                raise MemoryError
        self.arcs = ints(4 * total, -1)
        self.costs = as_floats(self.arcs)

    def _checked(self, state: int) -> int:
        if not 0 <= state < self.states:
            raise ValueError("an arc leads to no state")
        return state

    def add_arc(self, label: int, cost: float, target: int) -> None:
        """An arc from the state being built."""
        if not (self.room and 0 <= label < len(self.floor)) or self.find(self.state, label) >= 0:
            raise ValueError("a state has two arcs with one label")
        self.room -= 1
        bit = 1
        self.filters[self.state] |= bit << (label & 63)
        arc = self._slot(self.state, label)
        self.arcs[arc] = label
        self.arcs[arc + 1] = self._checked(target)
        self.costs[arc + 2] = cost
        self.floor[label] = min(self.floor[label], self.costs[arc + 2])

    def add_backoff(self, cost: float, target: int) -> None:
        if self.backoff(self._checked(self.state)) >= 0:
            raise ValueError("a state has two epsilon arcs")
        self.heads[4 * self.state + 2] = self._checked(target)
        self.head_costs[4 * self.state + 3] = cost
        self.backs_off = True

    def end_state(self, final: float) -> None:
        self.final[self._checked(self.state)] = final
        self.state += 1
        self.room = self.heads[4 * self.state + 1] if self.state < self.states else 0

    def _slot(self, state: int, label: int) -> int:
        first = self.heads[4 * state]
        mask = self.heads[4 * state + 1]
        slot = label & mask
        while self.arcs[first + 4 * slot] != label and self.arcs[first + 4 * slot] >= 0:
            slot = (slot + 1) & mask
        return first + 4 * slot

    def find(self, state: int, label: int) -> int:
        """The state's arc with that label, or -1."""
        arc = self._slot(state, label)
        return arc if self.arcs[arc] >= 0 else -1

    def dominates(self, state: int, arc: int) -> bool:
        """Whether backing off before this arc's label never beats taking the arc and backing off after."""
        if self.arcs[arc + 3] >= 0:
            return self.arcs[arc + 3] == 1
        self.arcs[arc + 3] = 1
        spent = self.backoff_cost(state)
        state = self.backoff(state)
        while state >= 0:
            rival = self.find(state, self.arcs[arc])
            if rival >= 0:
                cost = self.costs[arc + 2]
                target = self.arcs[arc + 1]
                while target >= 0 and target != self.arcs[rival + 1]:
                    cost += self.backoff_cost(target)
                    target = self.backoff(target)
                if target < 0 or cost > spent + self.costs[rival + 2]:
                    self.arcs[arc + 3] = 0
            spent += self.backoff_cost(state)
            state = self.backoff(state)
        return self.arcs[arc + 3] == 1

    def backoff(self, state: int) -> int:
        return self.heads[4 * state + 2]

    def backoff_cost(self, state: int) -> float:
        return self.head_costs[4 * state + 3]

    def order(self) -> int:
        """The longest chain of back-off arcs, counted in states."""
        longest = 1
        for first in range(self.states):
            length = 1
            state = self.backoff(first)
            while state >= 0:
                length += 1
                if length > 64:
                    raise ValueError("its back-off arcs form a cycle")
                state = self.backoff(state)
            longest = max(longest, length)
        return longest

    def exit_cost(self, state: int, failure: bool) -> float:
        """The cost of ending here. With `failure`, back off only while the state is not final."""
        best = NEVER
        spent = 0.0
        while state >= 0 and not (failure and best < NEVER):
            best = min(best, spent + self.final[state])
            spent += self.backoff_cost(state)
            state = self.backoff(state)
        return best

    def arcs_from(self, state: int) -> list[tuple[int, float, int]]:
        """Label, cost and target of each arc but the back-off."""
        found = [self.find(self._checked(state), label) for label in range(len(self.floor))]
        return [(self.arcs[arc], self.costs[arc + 2], self.arcs[arc + 1]) for arc in found if arc >= 0]


def free_machine(labels: int) -> Machine:
    """Any label after any other, at no cost."""
    machine = Machine([labels], labels, 0)
    for label in range(labels):
        machine.add_arc(label, 0.0, 0)
    machine.end_state(0.0)
    return machine


def read_machine(fst: FlatFst, symbols: list[str]) -> Machine:
    """The acceptor's arcs, matched by name to `symbols`. Arcs with other names are of no use."""
    label_of = {symbol: label for label, symbol in enumerate(symbols)}
    labels = {number: label_of.get(symbol, -1) for number, symbol in fst.inputs.names().items()}
    sizes = [fst.labelled_arcs(state) for state in range(fst.states)]
    machine = Machine(sizes, len(symbols), fst.start)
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
                else:
                    machine.add_backoff(fst.weights[arc + 2], fst.fields[arc + 3])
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
