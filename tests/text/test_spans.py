import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from seqeval.metrics.sequence_labeling import get_entities

from lexicon.tags.chunks import chunks


@given(st.lists(st.sampled_from(["O", *(f"{role}-{kind}" for role in "BIES" for kind in "xy")]), max_size=9))
def test_chunks_match_seqeval(tags):
    assert [(kind, first, last) for first, last, kind in chunks(tags)] == get_entities(tags)


def test_offsets_point_at_the_text_and_the_spans_are_a_gazetteer(sh):
    text = "fly to Saint-Denis now.\n\nleave  for New York"
    sh.write("text", text)
    sh.write("tags", "O\nO\nB-to\nI-to\nI-to\nO\nO\n\nO\nO\nB-to\nI-to\n\n")
    sh("tokenize --offsets --with-filename text | paste - tags > rows")
    assert sh("spans rows") == "Saint-Denis\tto\t1\t3\t5\t7\t18\nNew York\tto\t2\t3\t4\t36\t44\n"
    for record in map(json.loads, sh("spans --to jsonl --with-filename rows").splitlines()):
        assert list(record) == ["text", "type", "sentence", "first", "last", "start", "end", "file"]
        assert (text[record["start"] : record["end"]], record["file"]) == (record["text"], "text")
    sh("spans rows | cut -f1,2 > places")
    again = "tokenize --offsets text | tag --model models/slots --gazetteer places"
    assert sh(f"{again} --gazetteer-weight 50 | spans | grep -w to") == sh("spans rows")


def test_the_words_of_a_multiword_token_touch_if_they_spell_it(sh):
    rows = "Al\t0\t4\tB-x\n's\t0\t4\tI-x\nde\t5\t7\tI-x\nle\t5\t7\tI-x\n"
    assert sh("spans | cut -f1", rows) == "Al's de le\n"


def test_rows_with_other_numbers_have_no_offsets(sh):
    assert (
        sh("spans", "New\t3\t9\tB-x\nYork\t4\t1\tL-x\n\n-DOCSTART-\n\na\t1\t2\tU-y\n")
        == "New York\tx\t1\t1\t2\na\ty\t2\t1\t1\n"
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a\tO\nb\tNN\n", ":2: 'NN' is not a chunk tag"),
        ("a\n", "no tag"),
        ("a\t0\t1\tO\n\nb\tO\n", ":3: the row has no offsets"),
    ],
)
def test_what_has_no_chunks_is_refused(sh, rows, message):
    assert message in sh.fails("spans", rows)


def test_a_chunk_may_end_inside_a_multiword_token(sh):
    rows = "Maria\t7\t14\tB-PER\n's\t7\t14\tO\nde\t15\t17\tO\nle\t15\t17\tB-LOC\nMaine\t18\t23\tI-LOC\n"
    assert sh("spans | cut -f1,6,7", rows) == "Maria\t7\t12\nle Maine\t15\t23\n"


def test_another_tag_is_not_taken_for_a_file_name(sh):
    assert "name changes" in sh.fails("spans --with-filename", "to\t0\t2\tADP\tO\nOslo\t3\t7\tPROPN\tB-LOC\n")
