"""Writes the file that `flat` reads, byte for byte as `build` has pynini write it."""

import struct
from collections.abc import Iterator
from itertools import pairwise

from lexicon.automata import flat
from lexicon.automata.arcs import Arcs
from lexicon.base.costs import NEVER

# Its input label, output label, cost and target.
ArcTuple = tuple[int, int, float, int]
# Its final cost, and its arcs.
StateTuple = tuple[float, list[ArcTuple]]
STATE, ARC = struct.Struct("<fq"), struct.Struct("<iifi")
# A property has two of OpenFst's bits: this one if it holds, and the next if it does not.
ACCEPTOR, EPSILONS, INPUT_EPSILONS, OUTPUT_EPSILONS = 16, 22, 24, 26
INPUT_SORTED, OUTPUT_SORTED, WEIGHTED, CYCLIC, INITIAL_CYCLIC, TOP_SORTED = 28, 30, 32, 34, 36, 38


def written(arcs: Arcs, inputs: dict[str, int], outputs: dict[str, int], start: int, sort: bool) -> bytes:
    states = [(final, sorted(row) if sort else row) for final, row in _states(arcs.body())]
    has_symbols = flat.HAS_INPUT_SYMBOLS | flat.HAS_OUTPUT_SYMBOLS
    parts = [arcs.header(start, has_symbols, _properties(states, sort)), _table(inputs), _table(outputs)]
    for final, row in states:
        parts += [STATE.pack(final, len(row)), *[ARC.pack(*arc) for arc in row]]
    return b"".join(parts)


def _states(body: bytes) -> Iterator[StateTuple]:
    at = 0
    while at < len(body):
        final, count = STATE.unpack_from(body, at)
        begin = at + STATE.size
        at = begin + ARC.size * count
        yield final, list(ARC.iter_unpack(body[begin:at]))


def _properties(states: list[StateTuple], is_sorted: bool) -> int:
    """Those that OpenFst keeps track of while arcs are added."""
    arcs = [arc for _, row in states for arc in row]
    neighbours = [pair for _, row in states for pair in pairwise(row)]
    costs = {final for final, _ in states} | {cost for _, _, cost, _ in arcs}
    known = {
        ACCEPTOR: all(word == label for word, label, _, _ in arcs),
        EPSILONS: any(word == label == 0 for word, label, _, _ in arcs),
        INPUT_EPSILONS: any(word == 0 for word, _, _, _ in arcs),
        OUTPUT_EPSILONS: any(label == 0 for _, label, _, _ in arcs),
        INPUT_SORTED: all(arc[0] <= later[0] for arc, later in neighbours),
        OUTPUT_SORTED: all(arc[1] <= later[1] for arc, later in neighbours),
        WEIGHTED: bool(costs - {0.0, NEVER}),
        TOP_SORTED: all(target > state for state, (_, row) in enumerate(states) for _, _, _, target in row),
    }
    if is_sorted and not known[ACCEPTOR]:
        del known[OUTPUT_SORTED]  # a sort by input forgets it
    if known[TOP_SORTED]:
        known[CYCLIC] = known[INITIAL_CYCLIC] = False
    return sum(1 << (bit if holds else bit + 1) for bit, holds in known.items())


def _table(numbers: dict[str, int]) -> bytes:
    """Its name, the next free number, its size, and each symbol with its number."""
    parts = [struct.pack("<I", flat.SYMBOLS_MAGIC), _text(flat.FORMAT_NAME)]
    parts.append(struct.pack("<qq", max(numbers.values()) + 1, len(numbers)))
    parts += [_text(symbol) + struct.pack("<q", number) for symbol, number in numbers.items()]
    return b"".join(parts)


def _text(text: str) -> bytes:
    data = text.encode()
    return struct.pack("<i", len(data)) + data
