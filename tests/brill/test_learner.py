"""Brill's learner, against a naive one."""

import itertools

from brute_force import naive_apply, values_at
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.brill.learner import Learner
from lexicon.brill.templates import TAG_TEMPLATES, WORD_TEMPLATES
from lexicon.rules.syntax import Condition
from lexicon.rules.transformations import Transformation

tags = st.sampled_from("XYZ")
TEMPLATES = TAG_TEMPLATES + WORD_TEMPLATES


def naive_best(sentences):
    """Try every rule that would mend some error, on the whole corpus."""

    def order(value):
        return {"<s>": "\0", "</s>": "\1"}.get(value, value)

    found = {}
    for (words, gold, current), (number, template) in itertools.product(sentences, enumerate(TEMPLATES)):
        for at in (at for at in range(len(words)) if gold[at] != current[at]):
            for values in itertools.product(*(values_at(words, current, at, *slot) for slot in template)):
                conditions = tuple(Condition(*slot, value) for slot, value in zip(template, values))
                found[Transformation(current[at], gold[at], conditions)] = (
                    number,
                    current[at],
                    *map(order, values),
                    gold[at],
                )

    def gain(rule):
        return sum(
            (new == right) - (old == right)
            for words, gold, current in sentences
            for right, old, new in zip(gold, current, naive_apply(rule, words, current))
        )

    best = min(found, key=lambda rule: (-gain(rule), found[rule]), default=None)
    return (best, gain(best)) if best and gain(best) > 0 else None


@settings(max_examples=60)
@given(
    st.lists(
        st.lists(st.tuples(st.sampled_from("abc"), tags, tags), min_size=1, max_size=6),
        min_size=2,
        max_size=5,
    )
)
def test_the_learner_matches_a_naive_one(tokens):
    learner = Learner(tokens, TEMPLATES, 1)
    sentences = [tuple(zip(*sentence)) for sentence in tokens]
    while expected := naive_best(sentences):
        assert learner.next_rule() == expected
        sentences = [
            (words, gold, naive_apply(expected[0], words, current)) for words, gold, current in sentences
        ]
    assert learner.next_rule() is None


def test_patches_remove_as_many_errors_as_their_gains_say(sh):
    sh('tag --model models/textbook "$DATA/test.tsv" > tagged')
    sh("train-brill --patch --min-gain 1 tagged > fixes")
    gains = sum(int(line.split()[-1]) for line in sh("cat fixes").splitlines())
    before, after = (
        sh.measures(f"{step} tagged | evaluate --tsv")["correct"] for step in ("cat", "apply-rules fixes")
    )
    assert after - before == gains > 0
