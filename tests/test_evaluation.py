from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from seqeval import scheme as seqeval_schemes
from seqeval.metrics.sequence_labeling import get_entities
from support import REFERENCE

from lexicon.evaluation.chunks import ChunkFinder, guess_scheme

ROLES = {"iob1": "IB", "iob2": "IB", "iobes": "IBES", "bilou": "IBLU"}


def tag_runs(roles):
    return st.lists(
        st.sampled_from(["O", *(f"{role}-{kind}" for role in roles for kind in "xy")]), max_size=10
    )


def test_the_report_is_conllevals(sh):
    assert sh('evaluate "$REFERENCE/edges.tsv"') == (REFERENCE / "edges.expected").read_text()


@given(tag_runs("IBES"))
def test_lenient_chunks_match_seqeval(tags):
    assert list(ChunkFinder(None).chunks(tags)) == [
        (begin, end + 1, kind) for kind, begin, end in get_entities(tags)
    ]


@pytest.mark.parametrize("scheme", ROLES)
@given(data=st.data())
def test_strict_chunks_match_seqeval(scheme, data):
    tags = data.draw(tag_runs(ROLES[scheme]))
    entities = seqeval_schemes.Tokens(tags, getattr(seqeval_schemes, scheme.upper())).entities
    assert list(ChunkFinder(scheme).chunks(tags)) == [
        (entity.start, entity.end, entity.tag) for entity in entities
    ]


def test_an_end_followed_by_a_beginning_is_a_break():
    assert list(ChunkFinder(None).chunks(["B-x", "E-x", "B-x", "L-x"])) == [(0, 2, "x"), (2, 4, "x")]


@pytest.mark.parametrize(
    ("scheme", "tags"), [("iob1", "I-x B-x"), ("iob2", "B-x I-x"), ("iobes", "S-x"), ("bilou", "B-x L-x")]
)
def test_the_scheme_is_told_from_the_gold_tags(scheme, tags):
    assert guess_scheme(zip(["", *tags.split()], tags.split())) == scheme


def test_sweep_scores_as_the_pipeline_does_on_any_number_of_cores(sh):
    sweep = 'sweep "$DATA/train.tsv" --dev "$DATA/test.tsv" --cutoff 0,1'
    table = sh(f"{sweep} --jobs 2 --plot plot.svg")
    assert table == sh(f"{sweep} --jobs 1")
    rows = [line.split("\t") for line in table.splitlines()[1:]]
    assert [float(row[0]) for row in rows] == sorted((float(row[0]) for row in rows), reverse=True)
    accuracy = sh.measures('tag --model models/textbook "$DATA/test.tsv" | evaluate --tsv')["accuracy"]
    assert [f"{accuracy:.2f}", "-", "3", "witten_bell", "0", "uniform", "none"] in rows
    assert len(ElementTree.parse(sh.folder / "plot.svg").findall("{*}circle")) == len(rows) == 16
