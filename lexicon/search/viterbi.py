# cython: boundscheck=False, initializedcheck=False
"""The shortest path, with back-off arcs taken as epsilons unless the machine is exact.

Of two paths of equal cost, the winner has the lower label at the last position where they differ.
"""

from lexicon.base import processor
from lexicon.base.arrays import doubles, ints
from lexicon.base.costs import NEVER
from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine
from lexicon.search.trellis import Trellis

# With more candidates than this, reading a state's arcs is faster than looking each label up.
MANY = 32


class Viterbi(Trellis):
    def __init__(self, machine: Machine, guard: Guard | None) -> None:
        Trellis.__init__(self, machine, guard)
        self.path = ints(256)
        self.offered = doubles(len(self.machine.floor), NEVER)  # by label, in `_advance_by_arcs`

    def search(self, candidates: Candidates, beam: float, width: int) -> float:
        """The best path's cost, with its labels left in `path`; or NEVER, with `failed_at` set."""
        machine = self.machine
        self._start(candidates, beam, width)
        self.backs_off_exactly = machine.is_exact
        may_merge = machine.backs_off and not machine.is_exact and self.guard is None
        # best[i, q] = min over states p and labels l that lead from p to q of
        #              best[i - 1, p] + candidate cost(i, l) + machine cost(p, l)
        for position in range(candidates.length):
            if self.count > self.sweep_at:
                self._sweep()
            is_narrow = self._stage(candidates, position)
            # The best node leads, to tighten the bound for the rest.
            if candidates.end - candidates.begin > MANY and may_merge:
                self._advance_by_arcs(candidates)
            elif is_narrow:
                self._follow_moves(machine, self._gather(machine, candidates, self.best))
            else:
                self._advance(candidates, self.best)
            if not self._prune():
                self.failed_at = position
                return NEVER
        self.failed_at = candidates.length
        return self._finish(candidates.length)

    def _follow_moves(self, machine: Machine, moves: int) -> None:
        """`_follow` each. The layer is small, so a scan finds a node faster than a hash."""
        bound = NEVER
        count = self.count
        for k in range(moves):
            cost = self.moves[k].cost
            state = self.moves[k].state
            while state >= 0:
                arc = machine.table[state].first + self.moves[k].column
                if machine.arcs[arc].source == state:
                    arrival = cost + machine.arcs[arc].cost
                    if arrival <= bound:
                        bound = min(bound, arrival + self.beam)
                        target = machine.arcs[arc].target
                        self.nodes[count].state = target  # which ends the scan
                        node = self.layer
                        while self.nodes[node].state != target:
                            node += 1
                        if node == count:
                            count += 1
                            processor.prefetch(machine.table[target].first)
                            self._set_path(node, arrival, self.moves[k].label, self.moves[k].node)
                        else:
                            self._improve(node, arrival, self.moves[k].label, self.moves[k].node)
                    if machine.is_dominant[arc] or not self._may_back_off(machine, arc, self.moves[k].label):
                        break
                cost += machine.table[state].backoff_cost
                state = machine.table[state].backoff
        self.count = count

    def _advance_by_arcs(self, candidates: Candidates) -> None:
        """For a word that may be anything: back off first, so that paths merge, then read all arcs."""
        machine = self.machine
        machine.list_labels()
        for node in range(self.layer, self.count):  # which a narrow step left out of the hash
            self.latest[self.nodes[node].state] = node
            self.nodes[node].twin = -1
        for node in range(self.layer, self.count):
            cost = self.nodes[node].cost
            state = self.nodes[node].state
            while cost < NEVER and machine.table[state].backoff >= 0:
                cost += machine.table[state].backoff_cost
                state = machine.table[state].backoff
                lower = self._node(state, 0)
                if not self._improve(lower, cost, self.nodes[node].label, self.nodes[node].back):
                    break  # a better path holds this state, and goes down the rest of the chain
        for k in range(candidates.begin, candidates.end):
            label = candidates.items[k].label
            self.offered[label] = min(self.offered[label], candidates.items[k].cost)
        first = self.layer
        self.layer = self.count
        for node in range(first, self.layer):
            if self.nodes[node].cost < NEVER:
                self._follow_offered(node)
        for k in range(candidates.begin, candidates.end):
            self.offered[candidates.items[k].label] = NEVER

    def _follow_offered(self, node: int) -> None:
        machine = self.machine
        state = self.nodes[node].state
        for slot in range(machine.first_listed[state], machine.first_listed[state + 1]):
            label = machine.listed[slot]
            if label >= 0 and self.offered[label] < NEVER:
                arc = machine.arcs[machine.table[state].first + machine.column[label]]
                cost = self.nodes[node].cost + self.offered[label] + arc.cost
                if self._is_in_beam(cost):
                    self._improve(self._node(arc.target, 0), cost, label, node)

    def _arrive(self, node: int, leaving: float, step: float, label: int, back: int) -> None:
        self._improve(node, leaving + step, label, back)

    def _improve(self, node: int, cost: float, label: int, back: int) -> bool:
        """Make this the node's path, if it is better than the one that the node has."""
        if cost > self.nodes[node].cost:
            return False
        if processor.rarely(cost == self.nodes[node].cost) and not self._wins_tie(label, back, node):
            return False
        self._set_path(node, cost, label, back)
        return True

    def _set_path(self, node: int, cost: float, label: int, back: int) -> None:
        self.nodes[node].cost = cost
        self.nodes[node].label = label
        self.nodes[node].back = back

    def _wins_tie(self, label: int, back: int, rival: int) -> bool:
        """Whether a path has the lower label where it last differs from the one that ends at `rival`."""
        while (
            label == self.nodes[rival].label
            and self.nodes[rival].back >= 0
            and back != self.nodes[rival].back
        ):
            label = self.nodes[back].label
            back = self.nodes[back].back
            rival = self.nodes[rival].back
        return label < self.nodes[rival].label

    def _finish(self, length: int) -> float:
        """End the sentence, and trace the winner back into `path`."""
        total = NEVER
        winner = -1
        for node in range(self.layer, self.count):
            if self.nodes[node].cost < NEVER:
                cost = self.nodes[node].cost + self._exit_cost(node)
                is_tie = cost == total and winner >= 0
                if cost < total or (
                    is_tie and self._wins_tie(self.nodes[node].label, self.nodes[node].back, winner)
                ):
                    total = cost
                    winner = node
        if winner >= 0:
            self._trace(winner, length)
        return total

    def _trace(self, node: int, length: int) -> None:
        if length > len(self.path):
            self.path = ints(2 * length)
        for position in range(length - 1, -1, -1):
            self.path[position] = self.nodes[node].label
            node = self.nodes[node].back
