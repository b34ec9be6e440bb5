"""Random small HMMs, and every path through them, read from the FSTs by pynini alone."""

import itertools
import math
from array import array

from hypothesis import strategies as st
from support import pynini

from lexicon.base.symbols import bare_tag
from lexicon.corpus.examples import BOUNDARY, Example
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.hmm.model import Hmm
from lexicon.hmm.ngram.smoothing import METHODS, Smoothing
from lexicon.hmm.recipe import Recipe
from lexicon.hmm.training import train_hmm
from lexicon.models.files import ModelFiles


def trained(corpus, recipe):
    return Hmm(ModelFiles(train_hmm(corpus, recipe=recipe)))


rows = st.builds(Example, st.sampled_from("abcd"), st.just(()), st.sampled_from("XYZ"))
corpora = st.lists(st.lists(rows, min_size=1, max_size=5), min_size=1, max_size=8).map(
    lambda sentences: [row for sentence in sentences for row in (*sentence, BOUNDARY)]
)
recipes = st.builds(
    lambda top, unknown, order, method: Recipe(
        Lexicalization(top=top), unknown, 0, Smoothing(order, method, tag_backoff=method == "blended")
    ),
    st.integers(0, 1),
    st.sampled_from(["uniform", "none", "suffix"]),
    st.integers(1, 4),
    st.sampled_from(METHODS),
)
hmms = st.builds(trained, corpora, recipes)
sentences = st.lists(st.sampled_from("abcde"), min_size=1, max_size=4)


def exact(weight):
    """pynini gives nine digits, which name one single-precision number."""
    return array("f", [float(weight)])[0]


def add_costs(costs):
    least = min(costs, default=math.inf)
    return least if least == math.inf else least - math.log(sum(math.exp(least - cost) for cost in costs))


def lm_cost(lm, labels, failure):
    arcs = {
        state: {
            lm.input_symbols().find(arc.ilabel): (exact(arc.weight), arc.nextstate) for arc in lm.arcs(state)
        }
        for state in lm.states()
    }

    def walk(state, rest):
        direct = exact(lm.final(state)) if not rest else math.inf
        if rest and rest[0] in arcs[state]:
            cost, target = arcs[state][rest[0]]
            direct = cost + walk(target, rest[1:])
        if "<eps>" not in arcs[state] or (failure and direct < math.inf):
            return direct
        cost, target = arcs[state]["<eps>"]
        return min(direct, cost + walk(target, rest))

    return walk(lm.start(), labels)


def label_paths(model, words, failure):
    lexicon, lm = (pynini.Fst.read_from_string(model.files.read(name)) for name in ("lexicon.fst", "lm.fst"))
    choices = [
        [
            (lexicon.output_symbols().find(arc.olabel), exact(arc.weight))
            for arc in lexicon.arcs(0)
            if arc.ilabel == model.lexicon.input_label(word)
        ]
        for word in words
    ]
    for path in itertools.product(*choices):
        labels = tuple(label for label, _ in path)
        yield labels, sum(cost for _, cost in path) + lm_cost(lm, labels, failure)


def tag_costs(model, words, summing=False, failure=False):
    """Each tag sequence's best cost, or its summed cost. A sum always takes back-off arcs on failure."""
    found = {}
    for labels, cost in label_paths(model, words, summing or failure):
        if cost < math.inf:
            found.setdefault(tuple(map(bare_tag, labels)), []).append(cost)
    return {tags: add_costs(costs) if summing else min(costs) for tags, costs in found.items()}


def values_at(words, current, position, subject, first, last):
    items = current if subject == "tag" else words
    places = range(position + first, position + last + 1)
    return {"<s>" if at < 0 else "</s>" if at >= len(items) else items[at] for at in places}


def naive_apply(rule, words, current):
    def matches(at):
        return all(
            (test.value in values_at(words, current, at, *test[:3])) != test.negated
            for test in rule.conditions
        )

    return [rule.new if tag == rule.old and matches(at) else tag for at, tag in enumerate(current)]
