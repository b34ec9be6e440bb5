# cython: boundscheck=False, initializedcheck=False
"""The other half of the decoder's seam: a deterministic transition machine with back-off arcs."""

from __future__ import annotations

from array import array

from lexicon.automata.flat import FlatFst
from lexicon.base.arrays import doubles, new_records
from lexicon.base.costs import LARGEST_COST, NEVER
from lexicon.base.errors import LexiconError

MOST_SLOTS = 1 << 28
# A longer chain of back-off arcs is taken for a cycle.
LONGEST_CHAIN = 64


class Machine:
    """Built state by state. Each index is checked as it goes in, so that the search need not.

    A state's arcs form a small hash table, with label l in slot l & `slot_mask` or soon after.

        by state    `first_arc`, `slot_mask`; `backoff` (a state, or -1) and `backoff_cost`
        by arc      `arc_label` (-1 in an empty slot), `arc_target`, `arc_cost`;
                    `arc_dominates` (1 or 0; -1 until `dominates` is asked)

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
        self.is_exact = False
        self.state = 0  # the one being built
        self.room = self.slot_mask[0]  # one slot stays empty, to end a probe

    def _lay_out(self, sizes: list[int], labels: int) -> None:
        self.first_arc: memoryview[int]
        self.slot_mask: memoryview[int]
        self.arc_dominates: memoryview[int]
        self.first_arc, self.slot_mask, self.backoff, self.backoff_cost = new_records(self.states, "iiif", -1)
        total = 0
        for state in range(self.states):
            size = sizes[state]
            slots = 1
            while slots < 2 * size and slots <= labels:
                slots *= 2
            self.first_arc[state] = total
            self.slot_mask[state] = slots - 1
            self.backoff_cost[state] = 0.0
            total += slots
            if total > MOST_SLOTS:
                raise MemoryError
        self.arc_label, self.arc_target, self.arc_cost, self.arc_dominates = new_records(total, "iifi", -1)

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
        self.arc_label[arc] = label
        self.arc_target[arc] = self._checked(target)
        self.arc_cost[arc] = cost
        self.floor[label] = min(self.floor[label], self.arc_cost[arc])

    def add_backoff(self, cost: float, target: int) -> None:
        if self.backoff[self._checked(self.state)] >= 0:
            raise ValueError("a state has two epsilon arcs")
        self.backoff[self.state] = self._checked(target)
        self.backoff_cost[self.state] = cost
        self.backs_off = True

    def end_state(self, final: float) -> None:
        """Give the state being built its cost of ending, and go on to the next."""
        self.final[self._checked(self.state)] = final
        self.state += 1
        self.room = self.slot_mask[self.state] if self.state < self.states else 0

    def _slot(self, state: int, label: int) -> int:
        """The state's arc with that label, or else the empty slot where it would go."""
        first = self.first_arc[state]
        mask = self.slot_mask[state]
        slot = label & mask
        while self.arc_label[first + slot] != label and self.arc_label[first + slot] >= 0:
            slot = (slot + 1) & mask
        return first + slot

    def find(self, state: int, label: int) -> int:
        """The state's arc with that label, or -1."""
        arc = self._slot(state, label)
        return arc if self.arc_label[arc] >= 0 else -1

    def dominates(self, state: int, arc: int) -> bool:
        """Whether backing off before this arc's label never beats taking the arc and backing off after."""
        if self.arc_dominates[arc] >= 0:
            return self.arc_dominates[arc] == 1
        self.arc_dominates[arc] = 1
        spent = self.backoff_cost[state]
        state = self.backoff[state]
        while state >= 0:
            rival = self.find(state, self.arc_label[arc])
            if rival >= 0:
                cost = self.arc_cost[arc]
                target = self.arc_target[arc]
                while target >= 0 and target != self.arc_target[rival]:
                    cost += self.backoff_cost[target]
                    target = self.backoff[target]
                if target < 0 or cost > spent + self.arc_cost[rival]:
                    self.arc_dominates[arc] = 0
            spent += self.backoff_cost[state]
            state = self.backoff[state]
        return self.arc_dominates[arc] == 1

    def back_off_exactly(self) -> None:
        """From now on, a best path backs off only where no direct arc exists, as a sum over paths does."""
        self.is_exact = True
        for arc in range(len(self.arc_dominates)):
            self.arc_dominates[arc] = 1

    def charge_ending(self, cost: float) -> None:
        """Make every path dearer by that much."""
        for state in range(self.states):
            self.final[state] += cost

    def order(self) -> int:
        """The longest chain of back-off arcs, counted in states."""
        longest = 1
        for first in range(self.states):
            length = 1
            state = self.backoff[first]
            while state >= 0:
                length += 1
                if length > LONGEST_CHAIN:
                    raise ValueError("its back-off arcs form a cycle")
                state = self.backoff[state]
            longest = max(longest, length)
        return longest

    def exit_cost(self, state: int, failure: bool) -> float:
        """The cost of ending here. With `failure`, back off only while the state is not final."""
        best = NEVER
        spent = 0.0
        while state >= 0 and not ((failure or self.is_exact) and best < NEVER):
            best = min(best, spent + self.final[state])
            spent += self.backoff_cost[state]
            state = self.backoff[state]
        return best

    def arcs_from(self, state: int) -> list[tuple[int, float, int]]:
        """Label, cost and target of each arc but the back-off."""
        found = [self.find(self._checked(state), label) for label in range(len(self.floor))]
        return [(self.arc_label[arc], self.arc_cost[arc], self.arc_target[arc]) for arc in found if arc >= 0]


def free_machine(labels: int) -> Machine:
    """Any label after any other, at no cost."""
    machine = Machine([labels], labels, 0)
    for label in range(labels):
        machine.add_arc(label, 0.0, 0)
    machine.end_state(0.0)
    return machine


def bigram_machine(weights: array[float], labels: int) -> Machine:
    """State 0 is the start, and state l + 1 follows label l. A state's last weight is for ending there."""
    if len(weights) != (labels + 1) * (labels + 1):
        raise ValueError("it has no transitions for a CRF")
    view = weights
    for at in range(len(weights)):
        if not -LARGEST_COST < view[at] < LARGEST_COST:
            raise ValueError("a weight is damaged")
    machine = Machine([labels] * (labels + 1), labels, 0)
    for state in range(labels + 1):
        for label in range(labels):
            machine.add_arc(label, -view[state * (labels + 1) + label], label + 1)
        machine.end_state(-view[state * (labels + 1) + labels])
    return machine


def read_machine(fst: FlatFst, symbols: list[str]) -> Machine:
    """The acceptor's arcs, matched by name to `symbols`. Arcs with other names are of no use."""
    label_of = {symbol: label for label, symbol in enumerate(symbols)}
    label_at = array("i", [label_of.get(fst.inputs.name(at), -1) for at in range(fst.inputs.size)])
    sizes = [fst.labelled_arcs(state) for state in range(fst.states)]
    machine = Machine(sizes, len(symbols), fst.start)
    try:
        for state in range(fst.states):
            for arc in range(fst.first_arc[state], fst.first_arc[state + 1]):
                if fst.arc_input[arc] != fst.arc_output[arc]:
                    raise ValueError("it is a transducer")
                if fst.arc_cost[arc] == NEVER:
                    continue
                if fst.arc_input[arc]:
                    label = label_at[fst.inputs.position(fst.arc_input[arc])]
                    if label >= 0:
                        machine.add_arc(label, fst.arc_cost[arc], fst.arc_target[arc])
                else:
                    machine.add_backoff(fst.arc_cost[arc], fst.arc_target[arc])
            machine.end_state(fst.final(state))
        machine.order()  # refuses a cycle
    except KeyError:
        raise fst.fault("an arc's label is not in the symbol table") from None
    except ValueError as flaw:
        raise LexiconError(
            f"{fst.name}: not an n-gram acceptor, as {flaw}; "
            "build it again, or pass it through fstproject, fstrmepsilon and fstdeterminize"
        ) from None
    return machine
