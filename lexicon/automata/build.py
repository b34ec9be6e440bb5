"""Helpers for building FSTs with pynini."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import pywrapfst

from lexicon.automata.flat import FORMAT_PREFIX, FORMAT_VERSION
from lexicon.automata.listing import Listing
from lexicon.base.symbols import EPSILON

if TYPE_CHECKING:  # training needs only pynini's `pywrapfst`, which imports in half the time
    import pynini


def number_symbols(symbols: Iterable[str]) -> dict[str, int]:
    """Sorted, so that two compilers given the same tags write tables that compose."""
    ordered = dict.fromkeys([EPSILON, *sorted(symbols)])
    return dict(zip(ordered, range(len(ordered))))


def symbol_table(numbers: dict[str, int]) -> pywrapfst.SymbolTable:
    table = pywrapfst.SymbolTable(f"{FORMAT_PREFIX}{FORMAT_VERSION}")
    for symbol, number in numbers.items():
        table.add_symbol(symbol, number)
    return table


def new_fst(states: int, start: int = 0) -> "pynini.Fst":
    import pynini

    fst = pynini.Fst()
    fst.add_states(states)
    fst.set_start(start)
    return fst


def compiled(listing: Listing) -> pywrapfst.MutableFst:
    """The states keep their numbers, and the first line's is the start."""
    compiler = pywrapfst.Compiler(keep_state_numbering=True)
    compiler.write(listing.text())
    return compiler.compile()


def with_symbols(
    fst: pywrapfst.MutableFst, inputs: dict[str, int], outputs: dict[str, int]
) -> pywrapfst.MutableFst:
    return fst.set_input_symbols(symbol_table(inputs)).set_output_symbols(symbol_table(outputs))


def serialize(fst: pywrapfst.MutableFst) -> bytes:
    return bytes(fst.write_to_string())
