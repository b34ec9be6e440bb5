# cython: boundscheck=False, initializedcheck=False
"""Posteriors with half the calls to `exp` and `log` that a `Lattice` makes, for where they are rounded.

The sums are made in another order, so their last digits differ. Expected counts and the Python API give
all their digits, and those must not change.
"""

import math

from lexicon.base import processor
from lexicon.base.arrays import doubles
from lexicon.base.costs import NEVER
from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.lattice import Lattice
from lexicon.search.machine import Machine


class ScaledLattice(Lattice):
    """An edge's `weight` is the cost of arriving by it, until its layer is built. From then until
    `to_posteriors`, it is its share of its target's forward probability."""

    def __init__(self, machine: Machine, guard: Guard | None) -> None:
        Lattice.__init__(self, machine, guard, True)

    def _step(self, candidates: Candidates, position: int) -> None:
        machine = self.machine
        if self._stage(candidates, position):
            self._follow_moves(machine, self._gather(machine, candidates, self.layer))
        else:
            self._advance(candidates, self.layer)
        self._share_out(self.first_edge[position])

    def _follow_moves(self, machine: Machine, moves: int) -> None:
        """`_follow` each. The layer is small, so a scan finds a node faster than a hash."""
        self._reserve_edges(moves)
        bound = NEVER
        count = self.count
        edge = self.edge_count
        for k in range(moves):
            cost = self.moves[k].cost
            state = self.moves[k].state
            column = self.moves[k].column
            while state >= 0 and machine.arcs[machine.table[state].first + column].source != state:
                cost += machine.table[state].backoff_cost
                state = machine.table[state].backoff
            if state < 0:
                continue
            arc = machine.arcs[machine.table[state].first + column]
            cost += arc.cost
            if cost <= bound:
                bound = min(bound, cost + self.beam)
                self.nodes[count].state = arc.target  # which ends the scan
                self.nodes[count].cost = NEVER
                node = self.layer
                while self.nodes[node].state != arc.target:
                    node += 1
                count += node == count
                processor.prefetch(machine.table[arc.target].first)
                self.nodes[node].cost = min(self.nodes[node].cost, cost)
                self.edges[edge].source = self.moves[k].node
                self.edges[edge].target = node
                self.edges[edge].label = self.moves[k].label
                self.edges[edge].weight = cost
                edge += 1
        self.count = count
        self.edge_count = edge

    def _arrive(self, node: int, leaving: float, step: float, label: int, back: int) -> None:
        self.nodes[node].cost = min(self.nodes[node].cost, leaving + step)
        self._add_edge(back, node, label, leaving + step)

    def _share_out(self, first: int) -> None:
        """Sum the layer, whose nodes have the cost of their best edge, and give each edge its share.

        The best edge needs no `exp`, nor does the backward pass: half as many calls as adding edge by edge.
        """
        if self.edge_count - first == self.count - self.layer:  # no paths meet
            for k in range(first, self.edge_count):
                self.edges[k].weight = 1.0
            return
        if self.count > len(self.backward):
            self.backward = doubles(len(self.nodes))
        for node in range(self.layer, self.count):
            self.backward[node] = 0.0  # for now, its probability over its best edge's
        for k in range(first, self.edge_count):
            target = self.edges[k].target
            least = self.nodes[target].cost
            odds = math.exp(least - self.edges[k].weight) if self.edges[k].weight > least else 1.0
            self.edges[k].weight = odds
            self.backward[target] += odds
        for k in range(first, self.edge_count):
            self.edges[k].weight /= self.backward[self.edges[k].target]
        for node in range(self.layer, self.count):
            if self.backward[node] > 1:
                self.nodes[node].cost -= math.log(self.backward[node])

    def to_posteriors(self) -> None:
        self._weigh_last_layer()
        # P(edge) = P(target) * its share, and P(node) = sum of P(edge) from it
        for edge in range(self.edge_count - 1, -1, -1):
            self.edges[edge].weight *= self.backward[self.edges[edge].target]
            self.backward[self.edges[edge].source] += self.edges[edge].weight
