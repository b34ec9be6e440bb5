# cython: boundscheck=False, initializedcheck=False
"""All the paths through a sentence, as edges between the nodes of a trellis.

When summing, a node's cost is -ln of its forward probability, and a back-off arc is taken only
where no direct arc exists: as an epsilon it would count a path twice. Otherwise a node's cost is
that of its best path, and back-off arcs are epsilons, as in the Viterbi search.
"""

from __future__ import annotations

import math

from lexicon.base.arrays import doubles, ints, more_doubles, more_ints
from lexicon.base.costs import NEVER
from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine
from lexicon.search.pruning import ANY_WIDTH
from lexicon.search.trellis import Trellis, larger


def add_costs(a: float, b: float) -> float:
    """-ln(e^-a + e^-b), which cannot underflow."""
    low = min(a, b)
    high = max(a, b)
    return low if high == NEVER else low - math.log1p(math.exp(low - high))


class Lattice(Trellis):
    """Position p has edges `first_edge[p]` to `first_edge[p + 1]`, in the order of their sources."""

    def __init__(self, machine: Machine, guard: Guard | None, summing: bool, keep_edges: bool = True) -> None:
        Trellis.__init__(self, machine, guard)
        self.summing = summing
        self.keep_edges = keep_edges
        self.first_edge = ints(256)
        self.source = ints(1024)
        self.target = ints(1024)
        self.edge_label = ints(1024)
        self.weight = doubles(1024)
        self.backward = doubles(1024)

    def build(self, candidates: Candidates, beam: float, width: int) -> float:
        """The sentence's total cost, or best cost. If pruning leaves no path, it is turned off."""
        self.length = candidates.length
        if self.length >= len(self.first_edge):
            self.first_edge = ints(2 * self.length)
        self.total = self._forward(candidates, beam, width)
        if self.total == NEVER and (beam < NEVER or width < ANY_WIDTH):
            self.total = self._forward(candidates, NEVER, ANY_WIDTH)
        return self.total

    def _forward(self, candidates: Candidates, beam: float, width: int) -> float:
        self._start(candidates, beam, width)
        self.edges = 0
        # alpha[i, q] = sum over states p and labels l that lead from p to q of
        #               alpha[i - 1, p] * P(candidate l at i) * P(l | p); or their maximum
        for position in range(self.length):
            if self.count > self.sweep_at and not self.keep_edges:
                self._sweep()
            if self.guard is not None and self.guard.full:
                self._relieve_guard(self.guard)
            candidates.stage(position)
            self._advance(candidates)
            self.first_edge[position + 1] = self.edges
            if not self._prune():
                return NEVER
        total = NEVER
        for node in range(self.layer, self.count):
            total = self._combine(total, self.cost[node] + self._exit_cost(node, self.summing))
        return total

    def _combine(self, a: float, b: float) -> float:
        return add_costs(a, b) if self.summing else min(a, b)

    def _advance(self, candidates: Candidates) -> None:
        """Build the next layer."""
        self.bound = NEVER
        first = self.layer
        self.layer = self.count
        for node in range(first, self.layer):
            if self.cost[node] == NEVER:
                continue
            toll = candidates.normaliser(self.state[node]) if candidates.locally_normalised else 0.0
            slack = self._slack(node)
            for k in range(candidates.begin, candidates.end):
                if candidates.handicap[k] > slack:
                    continue
                label = candidates.label[k]
                if self.guard is None:
                    self._follow(node, label, toll + candidates.cost[k], 0)
                else:
                    step = self.guard.step(self.context[node], label)
                    if self.guard.target[step] >= 0:
                        cost = toll + candidates.cost[k] + self.guard.cost[step]
                        self._follow(node, label, cost, self.guard.target[step])

    def _follow(self, node: int, label: int, cost: float, context: int) -> None:
        """Read a label from a node, and from the states that it backs off to."""
        machine = self.machine
        state = self.state[node]
        while state >= 0 and self.cost[node] + cost + machine.floor[label] <= self.bound:
            arc = machine.find(state, label)
            if arc >= 0:
                arrival = self.cost[node] + (cost + machine.arc_cost[arc])
                if arrival <= self.bound:
                    self.bound = min(self.bound, arrival + self.beam)
                    target = self._node(machine.arc_target[arc], context)
                    self.cost[target] = self._combine(self.cost[target], arrival)
                    if self.keep_edges:
                        self._add_edge(node, target, label, cost + machine.arc_cost[arc])
                if self.summing or machine.dominates(state, arc):
                    break
            cost += machine.backoff_cost[state]
            state = machine.backoff[state]

    def _add_edge(self, source: int, target: int, label: int, cost: float) -> None:
        if self.edges == len(self.source):
            size = larger(self.edges)
            self.source = more_ints(self.source, size)
            self.target = more_ints(self.target, size)
            self.edge_label = more_ints(self.edge_label, size)
            self.weight = more_doubles(self.weight, size)
        self.source[self.edges] = source
        self.target[self.edges] = target
        self.edge_label[self.edges] = label
        self.weight[self.edges] = cost
        self.edges += 1

    def _reset_backward(self, value: float) -> None:
        if self.count > len(self.backward):
            self.backward = doubles(len(self.state))
        for node in range(self.count):
            self.backward[node] = value

    def to_posteriors(self) -> None:
        """Turn each edge's cost into its posterior: its share of its target's, by forward probability."""
        self._reset_backward(0.0)
        for node in range(self.layer, self.count):
            self.backward[node] = math.exp(self.total - self.cost[node] - self._exit_cost(node, True))
        # P(edge) = P(target) * alpha[source] * weight / alpha[target], and P(node) = sum of P(edge) from it
        for edge in range(self.edges - 1, -1, -1):
            posterior = self.backward[self.target[edge]]
            if posterior > 0:
                excess = self.cost[self.target[edge]] - (self.cost[self.source[edge]] + self.weight[edge])
                if excess < 0:
                    posterior *= math.exp(excess)
            self.weight[edge] = posterior
            self.backward[self.source[edge]] += posterior

    def find_completions(self) -> None:
        """Set `backward` to the cost of the best way on from each node."""
        self._reset_backward(NEVER)
        for node in range(self.layer, self.count):
            if self.cost[node] < NEVER:
                self.backward[node] = self._exit_cost(node, False)
        # completion[node] = min over its edges of weight + completion[target]
        for edge in range(self.edges - 1, -1, -1):
            cost = self.weight[edge] + self.backward[self.target[edge]]
            self.backward[self.source[edge]] = min(self.backward[self.source[edge]], cost)

    def completion(self, node: int) -> float:
        """The cost of going on from a node to the end, after `find_completions`."""
        return self.backward[node]

    def arrival(self, node: int) -> float:
        """The cost of getting to a node from the start."""
        return self.cost[node]

    def edges_at(self, position: int) -> list[tuple[int, int, int, float]]:
        """Source, target, label and weight."""
        return self._listed(self.first_edge[position], self.first_edge[position + 1])

    def edges_from(self, node: int) -> list[tuple[int, int, int, float]]:
        return self._listed(self._first_from(node), self._first_from(node + 1))

    def _first_from(self, node: int) -> int:
        """The first edge whose source is this node or a later one, by bisection."""
        low = 0
        high = self.edges
        while low < high:
            middle = (low + high) // 2
            if self.source[middle] < node:
                low = middle + 1
            else:
                high = middle
        return low

    def _listed(self, begin: int, end: int) -> list[tuple[int, int, int, float]]:
        return [
            (self.source[k], self.target[k], self.edge_label[k], self.weight[k]) for k in range(begin, end)
        ]
