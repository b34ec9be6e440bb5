"""Helpers for building FSTs with pynini."""

from collections.abc import Iterable

import pynini
import pywrapfst

from lexicon.automata.flat import FORMAT_PREFIX, FORMAT_VERSION
from lexicon.automata.listing import Listing
from lexicon.base.symbols import EPSILON


def number_symbols(symbols: Iterable[str]) -> dict[str, int]:
    """Sorted, so that two compilers given the same tags write tables that compose."""
    ordered = dict.fromkeys([EPSILON, *sorted(symbols)])
    return dict(zip(ordered, range(len(ordered))))


def symbol_table(numbers: dict[str, int]) -> pynini.SymbolTable:
    table = pynini.SymbolTable(f"{FORMAT_PREFIX}{FORMAT_VERSION}")
    for symbol, number in numbers.items():
        table.add_symbol(symbol, number)
    return table


def new_fst(states: int, start: int = 0) -> pynini.Fst:
    fst = pynini.Fst()
    fst.add_states(states)
    fst.set_start(start)
    return fst


def compiled(listing: Listing) -> pynini.Fst:
    """The states keep their numbers, and the first line's is the start."""
    compiler = pywrapfst.Compiler(keep_state_numbering=True)
    compiler.write(listing.text())
    return compiler.compile()


def with_symbols(fst: pynini.Fst, inputs: dict[str, int], outputs: dict[str, int]) -> pynini.Fst:
    return fst.set_input_symbols(symbol_table(inputs)).set_output_symbols(symbol_table(outputs))


def serialize(fst: pynini.Fst) -> bytes:
    return bytes(fst.write_to_string())
