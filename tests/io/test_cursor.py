"""The compiled scans over lines and fields, against plain Python."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lexicon.formats.conllu.scanner import word_rows
from lexicon.io.cursor import Cursor
from lexicon.io.distinct import DistinctLines
from lexicon.io.scans import count_lines, has_pair, has_utf8_lines

# Lines that share their ends, and whose lengths lie around those of one machine word and of two.
lines = st.lists(st.text("a\x01é", max_size=19).map(str.encode), max_size=60)


@given(lines)
@example(
    [b"a" * size for size in range(40)] + [b"a" * 8 + bytes([byte]) + b"a" * 8 for byte in range(11, 99)]
)
def test_distinct_lines_are_numbered_as_by_a_dict(lines):
    numbers = {}
    expected = [numbers.setdefault(line, len(numbers)) for line in lines * 2]
    found, fresh = DistinctLines().number(b"".join(line + b"\n" for line in lines * 2))
    assert (list(found), fresh) == (expected, list(numbers))


@given(st.lists(st.lists(st.text("a\x08\x0bé", min_size=1, max_size=18), min_size=3, max_size=3), min_size=1))
def test_a_cursor_finds_the_fields_that_split_does(rows):
    cursor = Cursor("".join("\t".join(row) + "\n" for row in rows).encode())
    cursor.advance()
    assert [cursor.column(column) for column in range(3)] == list(map(list, zip(*rows)))
    for count in 1, 2, 3, 4:
        assert cursor.column(-count) == ["\t".join(row[-count:]) for row in rows]


@given(
    st.lists(st.sampled_from([b"a" * 99, b"a", b"\n", b"\t", b"\xc3", b"\xa9", "é😀".encode()])).map(b"".join)
)
@example(b"\n" * 1000)
def test_the_scans_agree_with_the_methods_of_bytes(data):
    assert count_lines(data) == data.count(b"\n")
    assert has_pair(data, b"\t\n") == (b"\t\n" in data)
    assert has_utf8_lines(data) == (data.decode(errors="replace").encode() == data)


@given(st.lists(st.text("a\x08\x0bé", min_size=1, max_size=10), min_size=1, max_size=12), st.text(" \t"))
def test_the_conllu_scanner_finds_the_fields_that_split_does(cells, blanks):
    """A line of the wrong width is refused, even if it has more tabs than there is room to record."""
    data = ("\t".join(cells) + blanks + "\n").encode()
    names = ["form", "upos", "misc"]
    if len(cells) == len(names):
        assert word_rows(data, 7, names, [2, 1])[0].decode() == f"{cells[0]}\t{cells[2]}\t{cells[1]}\n"
    else:
        with pytest.raises(ValueError, match="7"):
            word_rows(data, 7, names, [2, 1])
