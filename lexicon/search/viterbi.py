# cython: boundscheck=False, initializedcheck=False
"""The shortest path, with back-off arcs taken as epsilons unless the machine is exact.

Of two paths of equal cost, the winner has the lower label at the last position where they differ.
"""

from __future__ import annotations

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
        self._start(candidates, beam, width)
        may_merge = self.machine.backs_off and not self.machine.is_exact and self.guard is None
        # best[i, q] = min over states p and labels l that lead from p to q of
        #              best[i - 1, p] + candidate cost(i, l) + machine cost(p, l)
        for position in range(candidates.length):
            if self.count > self.sweep_at:
                self._sweep()
            if self.guard is not None and self.guard.full:
                self._relieve_guard(self.guard)
            candidates.stage(position)
            self.bound = NEVER
            if candidates.end - candidates.begin > MANY and may_merge:
                self._advance_by_arcs(candidates)
            else:
                self._advance(candidates)
            if not self._prune():
                self.failed_at = position
                return NEVER
        self.failed_at = candidates.length
        return self._finish(candidates.length)

    def _advance(self, candidates: Candidates) -> None:
        """Build the next layer."""
        first = self.layer
        self.layer = self.count
        self._expand(self.best, candidates)  # first, to tighten the bound for the rest
        for node in range(first, self.layer):
            if node != self.best and self.cost[node] < NEVER:
                self._expand(node, candidates)

    def _expand(self, node: int, candidates: Candidates) -> None:
        """Try each candidate from a node. As the innermost loop, it probes the machine's tables itself."""
        machine = self.machine
        origin = self.state[node]
        leaving = self.cost[node]
        if candidates.locally_normalised:
            leaving += candidates.normaliser(origin)
        slack = self._slack(node)
        for k in range(candidates.begin, candidates.end):
            if candidates.handicap[k] > slack:
                continue
            label = candidates.label[k]
            cost = leaving + candidates.cost[k]
            context = 0
            if self.guard is not None:
                step = self.guard.step(self.context[node], label)
                context = self.guard.target[step]
                cost += self.guard.cost[step]
                if context < 0:
                    continue
            floor = machine.floor[label]
            state = origin
            while state >= 0 and cost + floor <= self.bound:
                if machine.filters[state] >> (label & 63) & 1:
                    first = machine.first_arc[state]
                    mask = machine.slot_mask[state]
                    arc = first + (label & mask)
                    while machine.arc_label[arc] != label and machine.arc_label[arc] >= 0:
                        arc = first + ((arc - first + 1) & mask)
                    if machine.arc_label[arc] == label:
                        self._relax(
                            machine.arc_target[arc], context, cost + machine.arc_cost[arc], label, node
                        )
                        if machine.arc_dominates[arc] > 0 or machine.dominates(state, arc):
                            break
                cost += machine.backoff_cost[state]
                state = machine.backoff[state]

    def _advance_by_arcs(self, candidates: Candidates) -> None:
        """For a word that may be anything: back off first, so that paths merge, then read all arcs."""
        machine = self.machine
        for node in range(self.layer, self.count):
            cost = self.cost[node]
            state = self.state[node]
            while cost < NEVER and machine.backoff[state] >= 0:
                cost += machine.backoff_cost[state]
                state = machine.backoff[state]
                if not self._improve(self._node(state, 0), cost, self.label[node], self.back[node]):
                    break  # a better path holds this state, and goes down the rest of the chain
        for k in range(candidates.begin, candidates.end):
            self.offered[candidates.label[k]] = min(self.offered[candidates.label[k]], candidates.cost[k])
        first = self.layer
        self.layer = self.count
        for node in range(first, self.layer):
            if self.cost[node] < NEVER:
                begin = machine.first_arc[self.state[node]]
                for arc in range(begin, begin + machine.slot_mask[self.state[node]] + 1):
                    label = machine.arc_label[arc]
                    if label >= 0 and self.offered[label] < NEVER:
                        cost = self.cost[node] + self.offered[label] + machine.arc_cost[arc]
                        self._relax(machine.arc_target[arc], 0, cost, label, node)
        for k in range(candidates.begin, candidates.end):
            self.offered[candidates.label[k]] = NEVER

    def _relax(self, state: int, context: int, cost: float, label: int, back: int) -> None:
        """Arrive at a state, unless the beam of this layer already rules that out."""
        if cost <= self.bound:
            self.bound = min(self.bound, cost + self.beam)
            self._improve(self._node(state, context), cost, label, back)

    def _improve(self, node: int, cost: float, label: int, back: int) -> bool:
        """Make this the node's path, if it is better than the one that the node has."""
        if not self._beats(cost, label, back, node, self.cost[node]):
            return False
        self.cost[node] = cost
        self.label[node] = label
        self.back[node] = back
        return True

    def _beats(self, cost: float, label: int, back: int, rival: int, rival_cost: float) -> bool:
        """Whether a path is better than the one that ends at `rival`. A tie is walked back to break it."""
        if cost != rival_cost:
            return cost < rival_cost
        while label == self.label[rival] and back != self.back[rival] and self.back[rival] >= 0:
            label = self.label[back]
            back = self.back[back]
            rival = self.back[rival]
        return label < self.label[rival]

    def _finish(self, length: int) -> float:
        """End the sentence, and trace the winner back into `path`."""
        total = NEVER
        winner = -1
        for node in range(self.layer, self.count):
            if self.cost[node] < NEVER:
                cost = self.cost[node] + self._exit_cost(node, False)
                if cost < NEVER and self._beats(cost, self.label[node], self.back[node], winner, total):
                    total = cost
                    winner = node
        if length > len(self.path):
            self.path = ints(2 * length)
        if winner >= 0:
            for position in range(length - 1, -1, -1):
                self.path[position] = self.label[winner]
                winner = self.back[winner]
        return total
