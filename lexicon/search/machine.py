# cython: boundscheck=False, initializedcheck=False
"""The other half of the decoder's seam: a deterministic transition machine with back-off arcs."""

from __future__ import annotations

from array import array

from lexicon.automata.flat import FlatFst
from lexicon.base import processor
from lexicon.base.arrays import doubles, ints
from lexicon.base.costs import LARGEST_COST, NEVER
from lexicon.base.errors import LexiconError
from lexicon.base.processor import Single
from lexicon.search.comb import Comb

MOST_SLOTS = 1 << 28
# A longer chain of back-off arcs is taken for a cycle.
LONGEST_CHAIN = 64


class State:
    # Its arc with label l, if it has one, is at `first + column[l]`.
    first: int
    # A state, or -1.
    backoff: int
    backoff_cost: Single


class Arc:
    # -1 where there is no arc.
    source: int
    target: int
    cost: Single


class Machine:
    """Built state by state. Each index is checked as it goes in, so that the search need not.

    The states' rows of arcs are slid into each other's gaps, so one look finds an arc, with no loop. Beside
    a hash table for each state, that took a third off the time of a C model of the search.
    """

    def __init__(self, sizes: list[int], labels: int, start: int) -> None:
        """`sizes` has the most arcs that each state will get."""
        self.states = len(sizes)
        self.start = self._checked(start)
        self.final = doubles(self.states, NEVER)
        self.floor = doubles(labels, NEVER)  # the cheapest arc with each label
        self.table = processor.records(State, self.states)
        for state in range(self.states):
            self.table[state].backoff = -1
        self.sizes = array("i", sizes)
        self.is_listed = False
        self.backs_off = False
        self.backs_off_gainfully = False  # at a cost below 0
        self.is_exact = False
        self.depth = 0  # its `order`, once it is built
        # The arcs' labels in the order that they came, and where each state's begin.
        self.arc_label = ints(sum(sizes))
        self.first_arc = ints(self.states + 1)
        # While it is built: the current state, the arcs so far, and the last state to have each label.
        self.state = 0
        self.added = processor.records(Arc, sum(sizes))
        self.last_source = ints(labels, -1)

    def _checked(self, state: int) -> int:
        if not 0 <= state < self.states:
            raise ValueError("an arc leads to no state")
        return state

    def add_arc(self, label: int, cost: float, target: int) -> None:
        """An arc from the state being built."""
        arc = self.first_arc[self._checked(self.state) + 1]
        if arc - self.first_arc[self.state] == self.sizes[self.state] or not 0 <= label < len(self.floor):
            raise ValueError("an arc, or its label, is one more than the machine was made for")
        if self.last_source[label] == self.state:
            raise ValueError("a state has two arcs with one label")
        self.last_source[label] = self.state
        self.arc_label[arc] = label
        self.added[arc].source = self.state
        self.added[arc].target = self._checked(target)
        self.added[arc].cost = cost
        self.floor[label] = min(self.floor[label], self.added[arc].cost)
        self.first_arc[self.state + 1] += 1

    def add_backoff(self, cost: float, target: int) -> None:
        if self.table[self._checked(self.state)].backoff >= 0:
            raise ValueError("a state has two epsilon arcs")
        self.table[self.state].backoff = self._checked(target)
        self.table[self.state].backoff_cost = cost
        self.backs_off = True
        self.backs_off_gainfully = self.backs_off_gainfully or cost < 0

    def end_state(self, final: float) -> None:
        """Give the state being built its cost of ending, and go on to the next."""
        self.final[self._checked(self.state)] = final
        self.state += 1
        if self.state < self.states:
            self.first_arc[self.state + 1] = self.first_arc[self.state]
        else:
            self._lay_out()

    def _lay_out(self) -> None:
        depth = self.order()  # which refuses a cycle
        comb = Comb(self.first_arc, self.arc_label, len(self.floor))
        if comb.size > MOST_SLOTS:
            raise MemoryError
        self.column = comb.column
        self.arcs = processor.records(Arc, comb.size)
        # By arc: whether `dominates` has been asked, and whether it said so.
        self.is_asked = bytearray(comb.size)
        self.is_dominant = bytearray(comb.size)
        for arc in range(comb.size):
            self.arcs[arc].source = -1
        for state in range(self.states):
            self.table[state].first = comb.offset[state]
            for arc in range(self.first_arc[state], self.first_arc[state + 1]):
                self.arcs[comb.offset[state] + self.column[self.arc_label[arc]]] = self.added[arc]
        self.added = processor.records(Arc, 0)
        self.depth = depth

    def list_labels(self) -> None:
        """Have `listed` hold the labels of state s from `first_listed[s]` to `first_listed[s + 1]`.

        They lie as in a hash table, among gaps of -1. That order decides which of equal nodes a `--beam-size`
        keeps, so it must never change. Few searches need them.
        """
        if self.is_listed:
            return
        self.first_listed = ints(self.states + 1)
        for state in range(self.states):
            slots = 1
            while slots < 2 * self.sizes[state] and slots <= len(self.floor):
                slots *= 2
            if self.first_listed[state] + slots > MOST_SLOTS:
                raise MemoryError
            self.first_listed[state + 1] = self.first_listed[state] + slots
        self.listed = ints(self.first_listed[self.states], -1)
        for state in range(self.states):
            first = self.first_listed[state]
            slots = self.first_listed[state + 1] - first
            for arc in range(self.first_arc[state], self.first_arc[state + 1]):
                place = self.arc_label[arc]
                while self.listed[first + place % slots] >= 0:
                    place += 1
                self.listed[first + place % slots] = self.arc_label[arc]
        self.is_listed = True

    def require_built(self) -> None:
        if not self.depth:
            raise ValueError("the machine has states that were never ended")

    def find(self, state: int, label: int) -> int:
        """The state's arc with that label, or -1."""
        arc = self.table[state].first + self.column[label]
        return arc if self.arcs[arc].source == state else -1

    def dominates(self, arc: int, label: int) -> bool:
        """Whether backing off before this arc's label never beats taking the arc and backing off after."""
        if self.is_asked[arc]:
            return self.is_dominant[arc] == 1
        self.is_asked[arc] = self.is_dominant[arc] = 1
        state = self.arcs[arc].source
        spent = 0.0
        while self.table[state].backoff >= 0:
            spent += self.table[state].backoff_cost
            state = self.table[state].backoff
            rival = self.find(state, label)
            if rival >= 0:
                cost = self.arcs[arc].cost
                target = self.arcs[arc].target
                while target >= 0 and target != self.arcs[rival].target:
                    cost += self.table[target].backoff_cost
                    target = self.table[target].backoff
                if target < 0 or cost > spent + self.arcs[rival].cost:
                    self.is_dominant[arc] = 0
        return self.is_dominant[arc] == 1

    def back_off_exactly(self) -> None:
        """From now on, a best path backs off only where no direct arc exists, as a sum over paths does."""
        self.is_exact = True

    def charge_ending(self, cost: float) -> None:
        for state in range(self.states):
            self.final[state] += cost

    def order(self) -> int:
        """The longest chain of back-off arcs, counted in states."""
        longest = 1
        for first in range(self.states):
            length = 1
            state = self.table[first].backoff
            while state >= 0:
                length += 1
                if length > LONGEST_CHAIN:
                    raise ValueError("its back-off arcs form a cycle")
                state = self.table[state].backoff
            longest = max(longest, length)
        return longest

    def exit_cost(self, state: int, failure: bool) -> float:
        """The cost of ending here. With `failure`, back off only while the state is not final."""
        best = NEVER
        spent = 0.0
        while state >= 0 and not ((failure or self.is_exact) and best < NEVER):
            best = min(best, spent + self.final[state])
            spent += self.table[state].backoff_cost
            state = self.table[state].backoff
        return best

    def arcs_from(self, state: int) -> list[tuple[int, float, int]]:
        """Label, cost and target of each arc but the back-off."""
        self.require_built()
        found = []
        for label in range(len(self.floor)):
            arc = self.find(self._checked(state), label)
            if arc >= 0:
                found.append((label, self.arcs[arc].cost, self.arcs[arc].target))
        return found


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
    label_at = array("i", [label_of.get(fst.inputs.name(k), -1) for k in range(fst.inputs.size)])
    sizes = [fst.labelled_arcs(state) for state in range(fst.states)]
    machine = Machine(sizes, len(symbols), fst.start)
    try:
        for state in range(fst.states):
            for number in range(fst.arc_count[state]):
                at = fst.arc_at(state, number)
                key = fst.input_at(at)
                cost = fst.cost_at(at)
                if key != fst.output_at(at):
                    raise ValueError("it is a transducer")
                if cost == NEVER:
                    continue
                if not key:
                    machine.add_backoff(cost, fst.target_at(at))
                elif (label := label_at[fst.inputs.position(key)]) >= 0:
                    machine.add_arc(label, cost, fst.target_at(at))
            machine.end_state(fst.final(state))
    except KeyError:
        raise fst.fault("an arc's label is not in the symbol table") from None
    except ValueError as flaw:
        advice = "build it again, or pass it through fstproject, fstrmepsilon and fstdeterminize"
        raise LexiconError(f"{fst.name}: not an n-gram acceptor, as {flaw}; {advice}") from None
    return machine
