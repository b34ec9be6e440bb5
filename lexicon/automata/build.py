"""Helpers for building FSTs with pynini."""

from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

import pywrapfst

from lexicon.automata.arcs import Arcs
from lexicon.automata.flat import FORMAT_NAME

if TYPE_CHECKING:  # training needs only pynini's `pywrapfst`, which imports in half the time
    import pynini

_TRACKED = (
    *("ACCEPTOR", "NOT_ACCEPTOR", "WEIGHTED", "UNWEIGHTED", "TOP_SORTED", "NOT_TOP_SORTED"),
    *("EPSILONS", "NO_EPSILONS", "I_EPSILONS", "NO_I_EPSILONS", "O_EPSILONS", "NO_O_EPSILONS"),
    *("I_LABEL_SORTED", "NOT_I_LABEL_SORTED"),
)
_OUTPUT_ORDER = "O_LABEL_SORTED", "NOT_O_LABEL_SORTED"


def symbol_table(numbers: dict[str, int]) -> pywrapfst.SymbolTable:
    table = pywrapfst.SymbolTable(FORMAT_NAME)
    for symbol, number in numbers.items():
        table.add_symbol(symbol, number)
    return table


def new_fst(states: int, start: int = 0) -> "pynini.Fst":
    import pynini

    fst = pynini.Fst()
    fst.add_states(states)
    fst.set_start(start)
    return fst


def from_arcs(arcs: Arcs, start: int = 0, sort: bool = False) -> pywrapfst.MutableFst:
    """The FST that adding the arcs one by one would give, and then sorting them by input label if asked.

    A file lists the properties that are known of it, so those are found that adding arcs keeps track of.
    """
    fst = pywrapfst.Fst.read_from_string(arcs.header(start) + arcs.body())
    if sort:
        fst.arcsort("ilabel")
    known = fst.properties(_named(*_TRACKED, *_OUTPUT_ORDER), True)
    if sort and not known & pywrapfst.ACCEPTOR:
        known &= ~_named(*_OUTPUT_ORDER)
    if known & pywrapfst.TOP_SORTED:
        known |= _named("ACYCLIC", "INITIAL_ACYCLIC")
    return fst.set_properties(known, pywrapfst.TRINARY_PROPERTIES)


def _named(*names: str) -> pywrapfst.FstProperties:
    return reduce(or_, [pywrapfst.FstProperties[name] for name in names])


def with_symbols(
    fst: pywrapfst.MutableFst, inputs: dict[str, int], outputs: dict[str, int]
) -> pywrapfst.MutableFst:
    return fst.set_input_symbols(symbol_table(inputs)).set_output_symbols(symbol_table(outputs))


def serialize(fst: pywrapfst.MutableFst) -> bytes:
    return bytes(fst.write_to_string())
