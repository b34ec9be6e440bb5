"""The packed table of a machine's arcs."""

from array import array

from hypothesis import example, given
from hypothesis import strategies as st

from lexicon.search.comb import Comb


@given(st.lists(st.sets(st.integers(0, 199)), min_size=1, max_size=40))
@example([set(range(200))] * 3 + [{0}, set()])
def test_no_two_rows_of_a_comb_share_a_cell(rows):
    first = array("i", [sum(map(len, rows[:row])) for row in range(len(rows) + 1)])
    comb = Comb(first, array("i", [key for row in rows for key in row]), 200)
    cells = [comb.offset[number] + comb.column[key] for number, row in enumerate(rows) for key in row]
    assert len(set(cells)) == len(cells)
    assert sorted(comb.column) == list(range(200))
    assert max(comb.offset) + 200 <= comb.size
