"""The tables that the hot loops stand on, each against a plain one: a dict, or pynini itself."""

from array import array
from math import log

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import pynini

from lexicon.automata.arcs import Arcs
from lexicon.automata.files import fst_file
from lexicon.automata.flat import FlatFst
from lexicon.automata.writer import written
from lexicon.base.costs import NEVER
from lexicon.base.indexes import PairIndex
from lexicon.io.cursor import Cursor
from lexicon.io.distinct import DistinctLines
from lexicon.search.comb import Comb

# Lines that share their ends, and whose lengths lie around those of one machine word and of two.
lines = st.lists(st.text("a\x01é", max_size=19).map(str.encode), max_size=60)
costs = st.sampled_from([0.0, 0.0, 0.1, -2.5, 1e-9])


@given(lines)
@example(
    [b"a" * size for size in range(40)] + [b"a" * 8 + bytes([byte]) + b"a" * 8 for byte in range(11, 99)]
)
def test_distinct_lines_are_numbered_as_by_a_dict(lines):
    numbers = {}
    expected = [numbers.setdefault(line, len(numbers)) for line in lines * 2]
    found, fresh = DistinctLines().number(b"".join(line + b"\n" for line in lines * 2))
    assert (list(found), fresh) == (expected, list(numbers))


@given(st.lists(st.tuples(st.integers(0, 40), st.sampled_from([0, 1, 2, 2**31 - 1]))))
def test_pairs_are_numbered_as_by_a_dict(pairs):
    index, numbers = PairIndex(), {}
    for pair in pairs:
        assert index.find(*pair) == numbers.get(pair, -1)
        assert index.add(*pair) == numbers.setdefault(pair, len(numbers))
    assert index.pairs() == list(numbers)


@given(st.lists(st.lists(st.text("a\x08\x0bé", min_size=1, max_size=18), min_size=3, max_size=3), min_size=1))
def test_a_cursor_finds_the_fields_that_split_does(rows):
    cursor = Cursor("".join("\t".join(row) + "\n" for row in rows).encode())
    cursor.advance()
    assert [cursor.column(column) for column in range(3)] == list(map(list, zip(*rows)))


@given(st.lists(st.sets(st.integers(0, 199)), min_size=1, max_size=40))
@example([set(range(200))] * 3 + [{0}, set()])
def test_no_two_rows_of_a_comb_share_a_cell(rows):
    first = array("i", [sum(map(len, rows[:row])) for row in range(len(rows) + 1)])
    comb = Comb(first, array("i", [key for row in rows for key in row]), 200)
    cells = [comb.offset[number] + comb.column[key] for number, row in enumerate(rows) for key in row]
    assert len(set(cells)) == len(cells)
    assert sorted(comb.column) == list(range(200))
    assert max(comb.offset) + 200 <= comb.size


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
