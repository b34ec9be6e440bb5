"""The best distinct tag sequences in a lattice, best first.

This is A* over prefixes of tags (Mohri and Riley 2002). A prefix holds every node that it reaches,
so paths that differ only in back-off arcs or lexicalised labels are one. Costs are *slacks*: what a
path loses against the best completion, which is exactly 0 along a best path.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count

from lexicon.base.costs import NEVER
from lexicon.base.typed import TypeAlias
from lexicon.io.cursor import Cursor
from lexicon.search.decoder import Decoder
from lexicon.search.lattice import Lattice

# The prefix one shorter, and the last tag.
Prefix: TypeAlias = "tuple[Prefix, int] | None"


class NBest:
    """The best few sequences under a decoder's model, restrictions and pruning."""

    def __init__(self, decoder: Decoder) -> None:
        self.decoder = decoder
        self.lattice = Lattice(decoder.machine, decoder.guard, summing=False)

    def find(self, cursor: Cursor, wanted: int) -> list[tuple[list[str], float]]:
        """Each one's tags and cost. The decoder's path leads, so that ties break as they do for it."""
        decoder = self.decoder
        best = decoder.best_tags(cursor)
        found = [(best, decoder.cost)]
        if decoder.cost == NEVER or wanted == 1:
            return found
        self.lattice.build(decoder.candidates, decoder.beam, decoder.width)
        for cost, numbers in best_sequences(self.lattice, decoder.labels.tag_of):
            if (tags := [decoder.tags[number] for number in numbers]) != best:
                found.append((tags, cost))
            if len(found) == wanted:
                break
        return found


def best_sequences(lattice: Lattice, tag_of: list[int]) -> Iterator[tuple[float, list[int]]]:
    """Each sequence's cost and the numbers of its tags, for as long as they are asked for."""
    lattice.find_completions()
    arrival = count()
    # An entry: slack, minus the length, order of arrival, the prefix, and each node that it reaches with
    # its slack. Deeper prefixes go first among equals, or a tie at every position would never finish.
    heap: list[tuple[float, int, int, Prefix, dict[int, float]]] = [(0.0, 0, next(arrival), None, {0: 0.0})]
    while heap:
        slack, height, _, prefix, nodes = heappop(heap)
        if -height == lattice.length:
            yield lattice.total + slack, _unwound(prefix)
            continue
        by_tag: dict[int, dict[int, float]] = {}
        for node, spent in nodes.items():
            best = lattice.completion(node)
            for _, target, label, cost in lattice.edges_from(node):
                loss = spent + (cost + lattice.completion(target) - best)
                if loss < NEVER:
                    reached = by_tag.setdefault(tag_of[label], {})
                    reached[target] = min(loss, reached.get(target, NEVER))
        for tag, reached in sorted(by_tag.items()):
            heappush(heap, (min(reached.values()), height - 1, next(arrival), (prefix, tag), reached))


def _unwound(prefix: Prefix) -> list[int]:
    tags = []
    while prefix:
        prefix, tag = prefix
        tags.append(tag)
    return tags[::-1]
