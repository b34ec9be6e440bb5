# cython: boundscheck=False, initializedcheck=False
"""A step of the forward pass, as the search for the best path and the lattice both make it.

States and labels index unchecked: the machine and the candidates check theirs as they take them in.
"""

from __future__ import annotations

from lexicon.base import processor
from lexicon.base.arrays import ints
from lexicon.base.costs import NEVER
from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.layers import Layers
from lexicon.search.machine import Machine

# What context may win back for a candidate, on top of the beam.
CONTEXT_MARGIN = 2.0
# A guard may give one machine state very many nodes. SPREAD is any large odd number.
GUARDED_BUCKETS = 1 << 15
SPREAD = 40503
# A step is *narrow* if its nodes times its candidates are no more than this.
NARROW = 256


class Move:
    """A candidate that is worth trying from a node."""

    # Of the path so far, with the candidate's.
    cost: float
    node: int
    label: int
    # The node's state in the machine, and the label's column.
    state: int
    column: int


class Trellis(Layers):
    """A subclass says in `_arrive` what a path does to the node that it comes to.

    `_advance` serves any step. Most are narrow, with no guard and no normaliser, and for those a subclass
    may `_gather` the moves and follow them in a shorter loop of its own.
    """

    def __init__(self, machine: Machine, guard: Guard | None) -> None:
        Layers.__init__(self)
        self.machine = machine
        self.machine.require_built()
        self.guard = guard
        # Whether a back-off arc is taken only where no direct arc exists, and not as an epsilon.
        self.backs_off_exactly = False
        self.adds_steps_apart = False
        # A layer's nodes are found by a hash of their two states, which with no guard is the machine's.
        self.mask = (1 << max(machine.states, 0 if guard is None else GUARDED_BUCKETS).bit_length()) - 1
        self.latest = ints(self.mask + 1)  # by hash; trusted only if it points into this layer
        self.moves = processor.records(Move, NARROW + 1)

    def _start(self, candidates: Candidates, beam: float, width: int) -> None:
        """Begin a search, with one node for the start state."""
        if candidates.label_count > len(self.machine.floor):
            raise ValueError("the candidates have labels that the machine lacks")
        self._clear(width)
        self.beam = beam
        # A guard may bar the favourites, so then any handicap is worth trying.
        self.horizon = beam + CONTEXT_MARGIN if self.guard is None else NEVER
        candidates.horizon = self.horizon
        # Only `_advance` gives up on a chain of back-off arcs, which shows if one has a negative cost.
        self.may_gather = self.guard is None and not (
            candidates.locally_normalised or self.machine.backs_off_gainfully
        )
        self._node(self.machine.start, 0)
        self.nodes[0].cost = 0.0

    def _stage(self, candidates: Candidates, position: int) -> bool:
        """Make ready for a step, and say whether its moves may be gathered."""
        if self.guard is not None and self.guard.full:
            self._relieve_guard(self.guard)
        if candidates.is_laid_out:
            candidates.begin = candidates.row_begin[position]
            candidates.end = candidates.row_end[position]
        else:
            candidates.stage(position)
        self.bound = NEVER
        return self.may_gather and (self.count - self.layer) * (candidates.end - candidates.begin) <= NARROW

    def _advance(self, candidates: Candidates, leader: int) -> None:
        """Build the next layer, from the node that is to lead and then from the others in turn."""
        first = self.layer
        self.layer = self.count
        for turn in range(first, self.layer):
            node = turn - (turn <= leader) if turn > first else leader
            if self.nodes[node].cost < NEVER:
                self._expand(node, candidates)

    def _expand(self, node: int, candidates: Candidates) -> None:
        leaving = self.nodes[node].cost
        slack = self.horizon - (leaving - self.nodes[self.best].cost)
        toll = candidates.normaliser(self.nodes[node].state) if candidates.locally_normalised else 0.0
        # The order of a sum decides its last digit, and so ties. A lattice adds up each step on its own.
        if not self.adds_steps_apart:
            toll += leaving
            leaving = 0.0
        for k in range(candidates.begin, candidates.end):
            item = candidates.items[k]
            if item.handicap > slack:
                continue
            if self.guard is None:
                self._follow(node, item.label, leaving, toll + item.cost, 0)
            else:
                step = self.guard.step(self.nodes[node].context, item.label)
                if self.guard.target[step] >= 0:
                    cost = toll + item.cost + self.guard.cost[step]
                    self._follow(node, item.label, leaving, cost, self.guard.target[step])

    def _follow(self, node: int, label: int, leaving: float, cost: float, context: int) -> None:
        """Read a label from a node's state, and from the states that this backs off to."""
        machine = self.machine
        state = self.nodes[node].state
        while state >= 0 and leaving + cost + machine.floor[label] <= self.bound:
            arc = machine.table[state].first + machine.column[label]
            if machine.arcs[arc].source == state:
                step = cost + machine.arcs[arc].cost
                if self._is_in_beam(leaving + step):
                    self._arrive(self._node(machine.arcs[arc].target, context), leaving, step, label, node)
                if not self._may_back_off(machine, arc, label):
                    break
            cost += machine.table[state].backoff_cost
            state = machine.table[state].backoff

    def _may_back_off(self, machine: Machine, arc: int, label: int) -> bool:
        """Whether a better path may begin with the back-off, where the state has this arc."""
        return not (machine.is_dominant[arc] or self.backs_off_exactly or machine.dominates(arc, label))

    def _is_in_beam(self, cost: float) -> bool:
        """As far as this layer has been built. A cost that is then tightens the bound."""
        if cost > self.bound:
            return False
        self.bound = min(self.bound, cost + self.beam)
        return True

    def _arrive(self, node: int, leaving: float, step: float, label: int, back: int) -> None:
        """Come to a node from node `back`, at a cost of `leaving + step`."""
        raise NotImplementedError

    def _node(self, state: int, context: int) -> int:
        """Find or add a node in this layer."""
        bucket = (state + context * SPREAD) & self.mask
        twin = self.latest[bucket]
        if twin < self.layer or twin >= self.count:
            twin = -1
        node = twin
        while node >= self.layer:
            if self.nodes[node].state == state and self.nodes[node].context == context:
                return node
            node = self.nodes[node].twin
        node = self.count
        if node == len(self.nodes):
            self._grow()
        self.count += 1
        self.latest[bucket] = node
        self.nodes[node].state = state
        self.nodes[node].context = context
        self.nodes[node].twin = twin
        self.nodes[node].back = -1
        self.nodes[node].cost = NEVER
        return node

    def _gather(self, machine: Machine, candidates: Candidates, leader: int) -> int:
        """Begin a narrow step: list its `moves` in the order of `_advance`, and give how many there are.

        Their trips to memory then overlap, and a candidate that is passed over costs no branch. In a C model
        of the search, that saved a sixth of the time.
        """
        first = self.layer
        self.layer = self.count
        least = self.nodes[self.best].cost
        moves = 0
        for turn in range(first, self.layer):
            node = turn - (turn <= leader) if turn > first else leader
            leaving = self.nodes[node].cost
            if leaving == NEVER:
                continue
            slack = self.horizon - (leaving - least)
            state = self.nodes[node].state
            row = machine.table[state].first
            lower_row = machine.table[max(machine.table[state].backoff, 0)].first
            for k in range(candidates.begin, candidates.end):
                item = candidates.items[k]
                column = machine.column[item.label]
                processor.prefetch(machine.arcs[row + column].source)
                processor.prefetch(machine.arcs[lower_row + column].source)
                self.moves[moves].cost = leaving + item.cost
                self.moves[moves].node = node
                self.moves[moves].label = item.label
                self.moves[moves].state = state
                self.moves[moves].column = column
                moves += item.handicap <= slack
        while processor.rarely(self.count + moves * machine.depth > len(self.nodes)):
            self._grow()
        return moves

    def _prune(self) -> bool:
        """Apply the beam and the width to this layer. False if it is empty."""
        if self.count == self.layer:
            return False
        best = self.layer
        least = self.nodes[best].cost
        for node in range(self.layer + 1, self.count):
            best = node if self.nodes[node].cost < least else best
            least = min(least, self.nodes[node].cost)
        self.best = best
        for node in range(self.layer, self.count):
            if self.nodes[node].cost > least + self.beam:
                self.nodes[node].cost = NEVER
        if self.count - self.layer > self.width:
            self._narrow()
        return True

    def _exit_cost(self, node: int) -> float:
        """The cost of ending the sentence at a node."""
        cost = self.machine.exit_cost(self.nodes[node].state, self.backs_off_exactly)
        return cost if self.guard is None else cost + self.guard.final(self.nodes[node].context)
