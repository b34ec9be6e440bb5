"""Chunk schemes and their spellings, against seqeval and against each other."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from seqeval import scheme as theirs

from lexicon.tags.chunks import IoReader, chunks
from lexicon.tags.schemes import SCHEMES, converted, may_follow

ORACLES = {
    "iob1": theirs.IOB1,
    "iob2": theirs.IOB2,
    "ioe2": theirs.IOE2,
    "iobes": theirs.IOBES,
    "bilou": theirs.BILOU,
}
tags = st.lists(st.sampled_from(["O", "B-x", "I-x", "B-y", "I-y"]), max_size=8)


@given(tags, st.sampled_from([scheme for scheme in SCHEMES if scheme != "io"]))
def test_a_conversion_keeps_the_chunks_and_is_well_formed(tags, scheme):
    new = converted(tags, scheme)
    assert list(chunks(new)) == list(chunks(tags))
    assert all(may_follow(before, tag, scheme) for before, tag in zip(["O", *new], [*new, "O"]))
    if scheme in ORACLES:
        entities = theirs.Tokens(new, ORACLES[scheme]).entities
        assert [(entity.start, entity.end - 1, entity.tag) for entity in entities] == list(chunks(tags))


RESPELLINGS = {
    "underscore": r"sed -E 's/\t([BI])-/\t\1_/'",
    "suffix": r"sed -E 's/\t([BI])-(.*)/\t\2-\1/'",
    "small": r"sed 's/\tB-/\tb-/; s/\tI-/\ti-/'",
    "bmes": "reformat --scheme bmes",
    "ioe2": "reformat --scheme ioe2",
}


@pytest.mark.parametrize("respelling", RESPELLINGS)
def test_every_tool_finds_the_same_chunks_and_keeps_the_spelling(sh, respelling):
    sh(f'{RESPELLINGS[respelling]} < "$DATA/slots-train.tsv" > rows; train-hmm --model m rows')
    assert sh("spans rows") == sh('spans "$DATA/slots-train.tsv"')
    measures = sh.measures("tag --model m --valid-chunks rows | evaluate --strict --tsv")
    assert (measures["accuracy"], measures["f1"]) == (100, 100)


def test_valid_chunks_lets_a_model_with_no_b_tag_begin_one(sh):
    sh(
        "tee rows | count | probs | compile-lexicon --model m; compile-lm --model m rows",
        "to\tO\nOslo\tI-LOC\n",
    )
    assert sh("tag --model m --valid-chunks", "to\nOslo\n") == "to\tO\nOslo\tI-LOC\n"


@pytest.mark.parametrize(
    ("tags", "types"),
    [
        ("E-MAIL", "E-MAIL"),
        ("U-BOAT B-CELL PERSON", "U-BOAT B-CELL PERSON"),
        ("U-BOAT E-MAIL", "U-BOAT E-MAIL"),
        ("I-E-MAIL I-PER", "E-MAIL PER"),
        ("S-PER", "PER"),
        ("LOC B-LOC E-MAIL", "LOC LOC E-MAIL"),
        ("B-LOC E-LOC", "LOC LOC"),
    ],
)
def test_a_bare_type_may_look_like_a_chunk_tag(tags, types):
    assert IoReader().chunk_tags(["O", *tags.split()]) == ["O", *(f"I-{name}" for name in types.split())]


def test_valid_chunks_changes_only_the_sentences_that_are_ill_formed(sh):
    """A model of format 3 searches without the guard first. One of format 2 always uses the guard."""
    sh('count "$DATA/slots-train.tsv" | probs | compile-lexicon --model m; cp -r m old')
    for model, format in ("m", 3), ("old", 2):
        sh.write(f"{model}/manifest.tsv", f"kind\thmm\nformat\t{format}\nchunks\tiob2\n# end of file\n")
    sh.write("text", "fly\nto\nyork\n\nfly\nto\nnew\nyork\n\nyork\n\nfly\n\n")
    plain, valid, guarded = (
        sh.noted(f"tag --model {options} text")[0].split("\n\n")
        for options in ("m", "m --valid-chunks", "old --valid-chunks")
    )
    assert valid == guarded
    assert [one == other for one, other in zip(plain, valid)] == [False, True, False, True, True]
