"""The stand-in for `typing`, against the real one."""

import pickle
import typing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.base import typed


class Ours(typed.NamedTuple):
    word: str
    tag: str = "NN"
    count: int = 0


class Theirs(typing.NamedTuple):
    word: str
    tag: str = "NN"
    count: int = 0


values = st.lists(st.integers(0, 9), max_size=4)
named = st.dictionaries(st.sampled_from(["word", "tag", "count", "other"]), st.integers(0, 9))


@given(values, named, named)
def test_a_named_tuple_is_made_and_changed_as_the_standard_one(values, named, changes):
    try:
        theirs = Theirs(*values, **named)._replace(**changes)
    except (TypeError, ValueError):
        with pytest.raises(TypeError):
            Ours(*values, **named)._replace(**changes)
        return
    ours = pickle.loads(pickle.dumps(Ours(*values, **named)._replace(**changes)))
    assert (type(ours), ours, hash(ours), ours._asdict()) == (Ours, theirs, hash(theirs), theirs._asdict())
    assert (ours.word, ours.tag, ours.count) == theirs
    assert repr(ours) == repr(theirs).replace("Theirs", "Ours")
    for name in "tag", "other":
        with pytest.raises(AttributeError):
            setattr(ours, name, "VB")
