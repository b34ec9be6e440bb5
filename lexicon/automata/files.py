"""A model's FST files. pynini builds them where it is installed; elsewhere `writer` gives the same bytes."""

from collections.abc import Iterable

from lexicon.automata import writer
from lexicon.automata.arcs import Arcs
from lexicon.automata.optional import has_pynini
from lexicon.base.symbols import EPSILON


def number_symbols(symbols: Iterable[str]) -> dict[str, int]:
    """Sorted, so that two compilers given the same tags write tables that compose."""
    ordered = dict.fromkeys([EPSILON, *sorted(symbols)])
    return dict(zip(ordered, range(len(ordered))))


def fst_file(
    arcs: Arcs, inputs: dict[str, int], outputs: dict[str, int], start: int = 0, sort: bool = False
) -> bytes:
    """With `sort`, each state's arcs are ordered by input label, and then by output label."""
    if not has_pynini():
        return writer.written(arcs, inputs, outputs, start, sort)
    from lexicon.automata import build

    return build.serialize(build.with_symbols(build.from_arcs(arcs, start, sort), inputs, outputs))
