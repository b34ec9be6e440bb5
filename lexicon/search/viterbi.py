# cython: boundscheck=False, initializedcheck=False
"""The shortest path, with back-off arcs taken as epsilons.

Of two paths of equal cost, the winner has the lower label at the last position where they differ.
"""

from __future__ import annotations

from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine
from lexicon.search.trellis import Trellis
from lexicon.tables import ints

NEVER = float("inf")


class Viterbi(Trellis):
    def __init__(self, machine: Machine, guard: Guard | None) -> None:
        Trellis.__init__(self, machine, guard)
        self.path = ints(256)

    def search(self, candidates: Candidates, beam: float, width: int) -> float:
        """The best path's cost, with its labels left in `path`; or NEVER, with `failed_at` set."""
        self._start(beam, width)
        for position in range(candidates.length):
            self._back_off()
            if self.count > self.sweep_at:
                self._sweep()
            candidates.offer(position)
            self._advance(candidates)
            if not self._prune():
                self.failed_at = position
                return NEVER
        self.failed_at = candidates.length
        return self._finish(candidates.length)

    def _back_off(self) -> None:
        for node in range(self.layer, self.count):
            cost = self.cost[node]
            state = self.state[node]
            while cost < NEVER and self.machine.backoff[state] >= 0:
                cost += self.machine.backoff_cost[state]
                state = self.machine.backoff[state]
                if not self._relax(state, self.context[node], cost, self.label[node], self.back[node]):
                    break  # a better path holds this state, and goes down the rest of the chain

    def _advance(self, candidates: Candidates) -> None:
        machine = self.machine
        bound = self._first_bound(candidates)
        first = self.layer
        self.layer = self.count
        for node in range(first, self.layer):
            leaving = self.cost[node]
            if leaving == NEVER:
                continue
            state = self.state[node]
            if candidates.locally_normalised:
                leaving += candidates.normaliser(state)
            for k in range(candidates.begin, candidates.end):
                label = candidates.labels[k]
                cost = leaving + candidates.costs[k]
                context = 0
                if self.guard is not None:
                    step = self.guard.step(self.context[node], label)
                    context = self.guard.target[step]
                    cost += self.guard.cost[step]
                if context < 0 or cost + machine.floor[label] > bound:
                    continue
                arc = machine.find(state, label)
                if arc >= 0 and cost + machine.cost[arc] <= bound:
                    cost += machine.cost[arc]
                    bound = min(bound, cost + self.beam)
                    self._relax(machine.target[arc], context, cost, label, node)

    def _relax(self, state: int, context: int, cost: float, label: int, back: int) -> bool:
        node = self._node(state, context)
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
