"""The compiled hash tables, against a dict."""

from hypothesis import given
from hypothesis import strategies as st

from lexicon.base.indexes import PairIndex


@given(st.lists(st.tuples(st.integers(0, 40), st.sampled_from([0, 1, 2, 2**31 - 1]))))
def test_pairs_are_numbered_as_by_a_dict(pairs):
    index, numbers = PairIndex(), {}
    for pair in pairs:
        assert index.find(*pair) == numbers.get(pair, -1)
        assert index.add(*pair) == numbers.setdefault(pair, len(numbers))
    assert index.pairs() == list(numbers)
