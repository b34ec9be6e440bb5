import pytest
from brute_force import naive_apply
from hypothesis import given
from hypothesis import strategies as st
from support import cursor_at, pynini

from lexicon.base.errors import LexiconError, ignore
from lexicon.io.cursor import Output
from lexicon.io.layout import USUAL
from lexicon.rules.constraints import constrain, read_constraints
from lexicon.rules.engine import RuleFilter
from lexicon.rules.syntax import Condition, protect
from lexicon.rules.transformations import Transformation, read_transformations

tags = st.sampled_from("XYZ")
spans = st.sampled_from([(-1, -1), (1, 1), (-2, -2), (2, 2), (-3, -1), (1, 2)])


def transformations(subjects):
    conditions = st.builds(
        lambda subject, span, value, negated: Condition(subject, *span, value, negated),
        st.sampled_from(subjects), spans, st.sampled_from([*"XYZ", "<s>", "</s>"]), st.booleans(),
    )  # fmt: skip
    return st.lists(
        st.builds(Transformation, tags, tags, st.lists(conditions, max_size=2).map(tuple)), max_size=4
    )


def filtered(rules, words, current):
    output = Output()
    RuleFilter(rules, USUAL, False).annotate(cursor_at(map("\t".join, zip(words, current))), output)
    return [line.split("\t")[1] for line in output.take().decode().splitlines()]


@given(transformations(["tag", "word"]), st.lists(st.tuples(tags, tags), min_size=1, max_size=7))
def test_the_engine_matches_a_naive_one(rules, rows):
    words, current = map(list, zip(*rows))
    expected = current
    for rule in rules:
        expected = naive_apply(rule, words, expected)
    assert filtered(rules, words, current) == expected


@pytest.mark.pynini
@given(transformations(["tag"]), st.lists(st.lists(tags, min_size=1, max_size=6), min_size=3, max_size=3))
def test_the_transducer_matches_the_filter(rules, sentences):
    from lexicon.rules import transducer

    fst = pynini.Fst.read_from_string(transducer.compile_transformations(rules, list("XYZ"), "rules"))
    symbols = fst.input_symbols()
    for current in sentences:
        paths = pynini.accep(" ".join(current), token_type=symbols) @ fst
        assert set(paths.paths(output_token_type=symbols).ostrings()) == {
            " ".join(filtered(rules, current, current))
        }


@pytest.mark.pynini
def test_a_transducer_that_grows_too_large_is_refused():
    from lexicon.rules import transducer

    names = [f"T{number}" for number in range(40)]
    rules = [
        Transformation(a, b, (Condition("tag", -3, -1, c),)) for a, b, c in zip(names, names[1:], names[::-1])
    ]
    with pytest.raises(LexiconError, match="grows too large"):
        transducer.compile_transformations(rules, names, "rules")


names = st.lists(st.sampled_from([*"# \\=[a|*", "if", "->", "<s>"]), min_size=1, max_size=3).map("".join)


@given(names, names, names)
def test_a_written_rule_reads_back(old, new, word):
    rule = Transformation(old, new, (Condition("word", -2, -1, protect(word)),))
    assert read_transformations([(1, f"{rule}  # gain 1")], "rules", None, ignore) == [rule]


def constrained(text, words, candidates):
    candidates = [tuple(options) for options in candidates]
    constrain(read_constraints(enumerate(text.split("\n")), "rules", None, ignore), words, candidates)
    return ["".join(options) for options in candidates]


def test_constraints_run_until_nothing_changes():
    assert constrained("select X if sure[1]=X", "abcd", ["XY", "XY", "XY", "X"]) == ["X"] * 4


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("remove Y if tag[-1]=X", "Z"),
        ("remove Y if sure[-1]=X", "YZ"),
        ("remove Y if sure[-1]=X|Y", "Z"),
        ("select Y if word[-1]=T*e lower[0]=dog", "Y"),
        ("select Y if tag[1]=</s> tag[-2..-1]!=Z", "Y"),
        ("select Y if word[1]=*", "YZ"),
        ("remove *", "YZ"),
    ],
)
def test_each_kind_of_condition(rule, expected):
    assert constrained(rule, ["The", "DOG"], ["XY", "YZ"])[1] == expected


@given(
    st.lists(
        st.tuples(st.sampled_from(["remove", "select"]), tags, st.sampled_from(["tag", "sure"]), spans, tags)
    ),
    st.lists(st.sets(tags, min_size=1).map(sorted), min_size=1, max_size=6),
)
def test_constraints_reach_a_fixed_point_and_leave_a_candidate(rules, candidates):
    text = "\n".join(
        f"{verb} {tag} if {subject}[{a}..{b}]={other}" for verb, tag, subject, (a, b), other in rules
    )
    words = "w" * len(candidates)
    result = constrained(text, words, candidates)
    assert all(after and set(after) <= set(before) for before, after in zip(candidates, result))
    assert constrained(text, words, result) == result


CONLLU = """# text = to race
1\tto\tto\tPART\tTO\t_\t2\tmark\t_\t_
2-3\trace's\t_\t_\t_\t_\t_\t_\t_\t_
2\trace\trace\t{}\t{}\t_\t0\troot\t_\tSpaceAfter=No
3\t's\t's\tNOUN\tNN\t_\t2\tcase\t_\t_

"""


def test_rules_change_one_field_of_conllu(sh):
    sh.write("universal", "NOUN -> VERB if tag[-1]=PART")
    sh.write("penn", "NN -> VB if tag[-1]=TO")
    before = CONLLU.format("NOUN", "NN")
    assert sh("apply-rules universal", before) == CONLLU.format("VERB", "NN")
    assert sh("apply-rules penn --field xpos", before) == CONLLU.format("NOUN", "VB")
    unchanged, note = sh.noted("apply-rules penn", before)
    assert (unchanged, "--field" in note) == (before, True)
