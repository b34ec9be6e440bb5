from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from seqeval import scheme as seqeval_schemes
from seqeval.metrics.sequence_labeling import get_entities
from support import REFERENCE

from lexicon.evaluation.scores import compare

ROLES = {"iob1": "IB", "iob2": "IB", "iobes": "IBES", "bilou": "IBLU"}


def tag_runs(roles):
    """Gold tags, and predicted ones that mostly agree."""
    tags = st.sampled_from(["O", *(f"{role}-{kind}" for role in roles for kind in "xy")])
    rows = st.lists(st.tuples(tags, st.none() | tags), max_size=10)
    return rows.map(lambda rows: ([gold for gold, _ in rows], [other or gold for gold, other in rows]))


def test_the_report_is_conllevals(sh):
    assert sh('evaluate "$REFERENCE/edges.tsv"') == (REFERENCE / "edges.expected").read_text()


def tallies(gold, found):
    """From two sets of (type, begin, end)."""
    kinds = {chunk[0] for chunk in gold | found}
    return {
        kind: tuple(sum(c[0] == kind for c in side) for side in (gold, found, gold & found)) for kind in kinds
    }


@given(tag_runs("IBES"))
def test_lenient_chunks_match_seqeval(runs):
    assert compare(*runs).chunk_tallies() == tallies(*(set(get_entities(tags)) for tags in runs))


@pytest.mark.parametrize("scheme", ROLES)
@settings(max_examples=400)
@given(data=st.data())
def test_strict_chunks_match_seqeval(scheme, data):
    runs = data.draw(tag_runs(ROLES[scheme]))
    sides = [seqeval_schemes.Tokens(tags, getattr(seqeval_schemes, scheme.upper())).entities for tags in runs]
    expected = tallies(*({(entity.tag, entity.start, entity.end) for entity in side} for side in sides))
    assert compare(*runs).chunk_tallies(scheme) == expected


def test_an_end_followed_by_a_beginning_is_a_break():
    assert compare(["B-x", "E-x", "B-x", "L-x"], ["B-x", "E-x", "S-x", "O"]).chunk_tallies() == {
        "x": (2, 2, 1)
    }


@pytest.mark.parametrize(
    ("scheme", "tags"), [("iob1", "I-x B-x"), ("iob2", "B-x I-x"), ("iobes", "S-x"), ("bilou", "B-x L-x")]
)
def test_the_scheme_is_told_from_the_gold_tags(scheme, tags):
    assert compare(tags.split(), tags.split()).gold_scheme() == scheme


def test_sweep_scores_as_the_pipeline_does_on_any_number_of_cores(sh):
    sweep = 'sweep "$DATA/train.tsv" --dev "$DATA/test.tsv" --cutoff 0,1'
    table = sh(f"{sweep} --jobs 2 --plot plot.svg")
    assert table == sh(f"{sweep} --jobs 1")
    rows = [line.split("\t") for line in table.splitlines()[1:]]
    assert [float(row[0]) for row in rows] == sorted((float(row[0]) for row in rows), reverse=True)
    accuracy = sh.measures('tag --model models/textbook "$DATA/test.tsv" | evaluate --tsv')["accuracy"]
    assert [f"{accuracy:.2f}", "-", "3", "witten_bell", "0", "uniform", "none"] in rows
    assert len(ElementTree.parse(sh.folder / "plot.svg").findall("{*}circle")) == len(rows) == 16
