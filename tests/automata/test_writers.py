"""Both ways of writing an FST, against pynini itself."""

from array import array
from math import log

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import pynini

from lexicon.automata.arcs import Arcs
from lexicon.automata.files import fst_file
from lexicon.automata.flat import FlatFst
from lexicon.automata.writer import written
from lexicon.base.costs import NEVER

costs = st.sampled_from([0.0, 0.0, 0.1, -2.5, 1e-9])


@pytest.mark.pynini
@settings(max_examples=500)
@given(st.data(), st.booleans())
def test_both_writers_give_the_bytes_of_adding_the_arcs_in_pynini(data, sort):
    from lexicon.automata.build import new_fst, serialize, with_symbols

    states = data.draw(st.integers(1, 3))
    labels = st.integers(0, 2)
    arc = st.tuples(labels, labels, costs, st.integers(0, states - 1))
    start = data.draw(st.integers(0, states - 1))
    theirs, arcs = new_fst(states, start), Arcs()
    for state in range(states):
        final = data.draw(costs | st.just(NEVER))
        arcs.add_state(final)
        theirs.set_final(state, final)
        # Of two arcs with the same labels, a sort may put either first.
        for fields in data.draw(st.lists(arc, min_size=not state, max_size=3, unique_by=lambda arc: arc[:2])):
            arcs.add_arc(*fields)
            theirs.add_arc(state, pynini.Arc(*fields))
    inputs, outputs = {"<eps>": 0, "a b": 1, "é": 2}, {"<eps>": 0, "X": 1, "Y": 2, "unused": 3}
    expected = serialize(with_symbols(theirs.arcsort() if sort else theirs, inputs, outputs))
    assert fst_file(arcs, inputs, outputs, start, sort) == expected
    assert written(arcs, inputs, outputs, start, sort) == expected


def test_a_lexicons_costs_are_rounded_to_twelve_digits_and_then_to_singles():
    def single(cost):
        return array("f", [cost])[0]

    ties = [1 + (2 * step + 1) * 2**-24 + nudge for step in range(50) for nudge in (-1e-13, 1e-13)]
    probabilities = {str(number): 2.718281828459045**-cost for number, cost in enumerate(ties, 1)}
    arcs = Arcs()
    arcs.add_state(0.0)
    arcs.add_loops(1, probabilities, {name: int(name) for name in probabilities})
    expected = [single(float(f"{-log(p):.12g}")) for p in probabilities.values()]
    fst = FlatFst(fst_file(arcs, {"<eps>": 0}, {"<eps>": 0}), "lexicon")
    assert [cost for _, _, cost, _ in fst.arcs(0)] == expected
    assert expected != [single(-log(p)) for p in probabilities.values()]
