# cython: boundscheck=False, initializedcheck=False
"""The shortest path, with back-off arcs taken as epsilons.

Of two paths of equal cost, the winner has the lower label at the last position where they differ.
"""

from __future__ import annotations

from lexicon.base.arrays import doubles, ints
from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine
from lexicon.search.trellis import Trellis

NEVER = float("inf")
MANY = 32


class Viterbi(Trellis):
    def __init__(self, machine: Machine, guard: Guard | None) -> None:
        Trellis.__init__(self, machine, guard)
        self.path = ints(256)
        self.offered = doubles(len(self.machine.floor), NEVER)

    def search(self, candidates: Candidates, beam: float, width: int) -> float:
        """The best path's cost, with its labels left in `path`; or NEVER, with `failed_at` set."""
        self._start(beam, width)
        candidates.horizon = self._slack(self.best)
        for position in range(candidates.length):
            if self.count > self.sweep_at:
                self._sweep()
            candidates.offer(position)
            self.bound = NEVER
            if candidates.end - candidates.begin > 3 * MANY and self.machine.backs_off and self.guard is None:
                self._advance_by_arcs(candidates)
            else:
                self._advance(candidates)
            if not self._prune():
                self.failed_at = position
                return NEVER
        self.failed_at = candidates.length
        return self._finish(candidates.length)

    def _advance(self, candidates: Candidates) -> None:
        first = self.layer
        self.layer = self.count
        self._expand(self.best, candidates)  # first, to tighten the bound for the rest
        for node in range(first, self.layer):
            if node != self.best and self.cost[node] < NEVER:
                self._expand(node, candidates)

    def _expand(self, node: int, candidates: Candidates) -> None:
        """The innermost loop, so it probes the machine's tables itself."""
        machine = self.machine
        leaving = self.cost[node]
        if candidates.locally_normalised:
            leaving += candidates.normaliser(self.state[node])
        slack = self._slack(node)
        for k in range(candidates.begin, candidates.end, 3):
            if candidates.costs[k + 2] > slack:
                continue
            label = candidates.labels[k]
            cost = leaving + candidates.costs[k + 1]
            context = 0
            if self.guard is not None:
                step = self.guard.step(self.context[node], label)
                context = self.guard.target[step]
                cost += self.guard.cost[step]
            state = self.state[node] if context >= 0 else -1
            while state >= 0 and cost + machine.floor[label] <= self.bound:
                if machine.filters[state] >> (label & 63) & 1:
                    first = machine.heads[4 * state]
                    mask = machine.heads[4 * state + 1]
                    slot = label & mask
                    while machine.arcs[first + 4 * slot] != label and machine.arcs[first + 4 * slot] >= 0:
                        slot = (slot + 1) & mask
                    arc = first + 4 * slot
                    if machine.arcs[arc] >= 0:
                        self._relax(
                            machine.arcs[arc + 1], context, cost + machine.costs[arc + 2], label, node
                        )
                        if machine.arcs[arc + 3] > 0 or machine.dominates(state, arc):
                            break
                cost += machine.head_costs[4 * state + 3]
                state = machine.heads[4 * state + 2]

    def _advance_by_arcs(self, candidates: Candidates) -> None:
        """For a word that may be anything: back off first, so that paths merge, then read all arcs."""
        machine = self.machine
        for node in range(self.layer, self.count):
            cost = self.cost[node]
            state = self.state[node]
            while cost < NEVER and machine.backoff(state) >= 0:
                cost += machine.backoff_cost(state)
                state = machine.backoff(state)
                if not self._improve(self._node(state, 0), cost, self.label[node], self.back[node]):
                    break  # a better path holds this state, and goes down the rest of the chain
        for k in range(candidates.begin, candidates.end, 3):
            self.offered[candidates.labels[k]] = min(
                self.offered[candidates.labels[k]], candidates.costs[k + 1]
            )
        first = self.layer
        self.layer = self.count
        for node in range(first, self.layer):
            if self.cost[node] < NEVER:
                begin = machine.heads[4 * self.state[node]]
                for arc in range(begin, begin + 4 * machine.heads[4 * self.state[node] + 1] + 4, 4):
                    label = machine.arcs[arc]
                    if label >= 0 and self.offered[label] < NEVER:
                        cost = self.cost[node] + self.offered[label] + machine.costs[arc + 2]
                        self._relax(machine.arcs[arc + 1], 0, cost, label, node)
        for k in range(candidates.begin, candidates.end, 3):
            self.offered[candidates.labels[k]] = NEVER

    def _relax(self, state: int, context: int, cost: float, label: int, back: int) -> None:
        if cost <= self.bound:
            self.bound = min(self.bound, cost + self.beam)
            self._improve(self._node(state, context), cost, label, back)

    def _improve(self, node: int, cost: float, label: int, back: int) -> bool:
        if not self._beats(cost, label, back, node, self.cost[node]):
            return False
        self.cost[node] = cost
        self.label[node] = label
        self.back[node] = back
        return True

    def _beats(self, cost: float, label: int, back: int, rival: int, rival_cost: float) -> bool:
        if cost != rival_cost:
            return cost < rival_cost
        while label == self.label[rival] and back != self.back[rival] and self.back[rival] >= 0:
            label = self.label[back]
            back = self.back[back]
            rival = self.back[rival]
        return label < self.label[rival]

    def _finish(self, length: int) -> float:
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
