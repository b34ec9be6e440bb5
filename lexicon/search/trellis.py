# cython: boundscheck=False, initializedcheck=False
"""The nodes of a search, one layer for each position, and the pruning of each layer.

A node is a machine state, a guard state and a cost. States and labels index unchecked: the
machine and the candidates check theirs as they take them in.
"""

from __future__ import annotations

from lexicon.base import limits
from lexicon.base.arrays import doubles, ints, more_doubles, more_ints
from lexicon.base.costs import NEVER
from lexicon.base.errors import SentenceError
from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine

# What context may win back for a candidate, on top of the beam.
CONTEXT_MARGIN = 2.0
# Nodes that may pile up before the dead ones are dropped.
SWEEP_AFTER = 1 << 18
# A guard may give one machine state very many nodes. SPREAD is any large odd number.
GUARDED_BUCKETS = 1 << 15
SPREAD = 40503


def larger(size: int) -> int:
    """The next size for an array of nodes or edges that is full."""
    if size >= limits.SEARCH_CELLS:
        raise SentenceError(
            f"the search of this sentence needs over {limits.SEARCH_CELLS} cells; "
            "split the sentence, or narrow the search with --beam or --beam-size"
        )
    return min(2 * size, limits.SEARCH_CELLS)


class Trellis:
    """The layer being built is nodes `layer` to `count`. A pruned node's cost is NEVER."""

    def __init__(self, machine: Machine, guard: Guard | None) -> None:
        self.machine = machine
        self.guard = guard
        # A layer's nodes are found by a hash of their two states, which with no guard is the machine's.
        self.mask = (1 << max(machine.states, 0 if guard is None else GUARDED_BUCKETS).bit_length()) - 1
        self.latest = ints(self.mask + 1)  # by hash; trusted only if it points into this layer
        self.state = ints(1024)
        self.context = ints(1024)  # the guard's state
        self.twin = ints(1024)  # this layer's previous node with the same hash
        self.back = ints(1024)  # the node before it on its best path
        self.label = ints(1024)  # the label that led from there
        self.cost = doubles(1024)
        self.scratch = doubles(1024)

    def _start(self, candidates: Candidates, beam: float, width: int) -> None:
        """Begin a search, with one node for the start state."""
        if candidates.label_count > len(self.machine.floor):
            raise ValueError("the candidates have labels that the machine lacks")
        self.beam = beam
        self.width = width
        self.layer = 0
        self.count = 0
        self.sweep_at = SWEEP_AFTER
        self.best = self._node(self.machine.start, 0)
        self.cost[0] = 0.0
        candidates.horizon = self._slack(self.best)

    def _node(self, state: int, context: int) -> int:
        """Find or add a node in this layer."""
        bucket = (state + context * SPREAD) & self.mask
        twin = self.latest[bucket]
        if twin < self.layer or twin >= self.count:
            twin = -1
        node = twin
        while node >= 0:
            if self.state[node] == state and self.context[node] == context:
                return node
            node = self.twin[node]
        node = self.count
        if node == len(self.state):
            self._grow()
        self.count += 1
        self.latest[bucket] = node
        self.state[node] = state
        self.context[node] = context
        self.twin[node] = twin
        self.back[node] = -1
        self.cost[node] = NEVER
        return node

    def _grow(self) -> None:
        size = larger(self.count)
        self.state = more_ints(self.state, size)
        self.context = more_ints(self.context, size)
        self.twin = more_ints(self.twin, size)
        self.back = more_ints(self.back, size)
        self.label = more_ints(self.label, size)
        self.cost = more_doubles(self.cost, size)

    def _slack(self, node: int) -> float:
        """The largest handicap worth trying from a node. A guard may bar the favourites, so then any."""
        if self.guard is not None:
            return NEVER
        return self.beam + CONTEXT_MARGIN - (self.cost[node] - self.cost[self.best])

    def _prune(self) -> bool:
        """Apply the beam and the width to this layer. False if the layer is empty."""
        if self.count == self.layer:
            return False
        best = self.layer
        for node in range(self.layer + 1, self.count):
            if self.cost[node] < self.cost[best]:
                best = node
        self.best = best
        bound = self.cost[best] + self.beam
        for node in range(self.layer, self.count):
            if self.cost[node] > bound:
                self.cost[node] = NEVER
        if self.count - self.layer > self.width:
            self._narrow()
        return True

    def _narrow(self) -> None:
        """Keep the `width` cheapest nodes; among equals, the first made."""
        size = self.count - self.layer
        if size > len(self.scratch):
            self.scratch = doubles(2 * size)
        for k in range(size):
            self.scratch[k] = self.cost[self.layer + k]
        limit = self._select(size, self.width - 1)
        room = self.width
        for node in range(self.layer, self.count):
            if self.cost[node] < limit:
                room -= 1
        for node in range(self.layer, self.count):
            if self.cost[node] == limit and room > 0:
                room -= 1
            elif self.cost[node] >= limit:
                self.cost[node] = NEVER

    def _select(self, size: int, rank: int) -> float:
        """The value of that rank in `scratch`, by Hoare's selection."""
        low = 0
        high = size - 1
        while low < high:
            pivot = self.scratch[rank]
            left = low
            right = high
            while left <= right:
                while self.scratch[left] < pivot:
                    left += 1
                while pivot < self.scratch[right]:
                    right -= 1
                if left <= right:
                    self.scratch[left], self.scratch[right] = self.scratch[right], self.scratch[left]
                    left += 1
                    right -= 1
            if right < rank:
                low = left
            if rank < left:
                high = right
        return self.scratch[rank]

    def _sweep(self) -> None:
        """Drop the nodes that no live path passes through, so that a long sentence fits in memory."""
        # No node needs its twin now, so that array first marks the nodes to keep.
        for node in range(self.count):
            self.twin[node] = node >= self.layer and self.cost[node] < NEVER
        for node in range(self.count - 1, -1, -1):
            if self.twin[node] and self.back[node] >= 0:
                self.twin[self.back[node]] = 1
        kept = 0
        layer = 0
        for node in range(self.count):
            if node == self.layer:
                layer = kept
            if self.twin[node]:
                self.twin[node] = kept  # from here on, the node's new place
                self.state[kept] = self.state[node]
                self.context[kept] = self.context[node]
                self.label[kept] = self.label[node]
                self.cost[kept] = self.cost[node]
                self.back[kept] = self.twin[self.back[node]] if self.back[node] >= 0 else -1
                kept += 1
        self.best = self.twin[self.best]
        for node in range(layer, kept):
            self.twin[node] = -1
        self.layer = layer
        self.count = kept
        self.sweep_at = kept + max(kept // 2, SWEEP_AFTER)

    def _relieve_guard(self, guard: Guard) -> None:
        """Have the guard forget all but this layer's states. Earlier nodes' contexts are then stale.

        Only Baum-Welch reads those again, and its guard has no capacity, so it is never full.
        """
        live = [node for node in range(self.layer, self.count) if self.cost[node] < NEVER]
        for node, context in zip(live, guard.restart([self.context[node] for node in live])):
            self.context[node] = context

    def _exit_cost(self, node: int, failure: bool) -> float:
        """The cost of ending the sentence at a node."""
        cost = self.machine.exit_cost(self.state[node], failure)
        return cost if self.guard is None else cost + self.guard.final(self.context[node])
