"""Every search against enumeration, on random models."""

import math
import random
from collections import Counter
from itertools import pairwise

import pytest
from brute_force import add_costs, hmms, label_paths, sentences, tag_costs, trained
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from support import cursor_at, pynini

from lexicon.base.errors import ignore
from lexicon.corpus.examples import BOUNDARY, Example
from lexicon.formats.batch import Batch
from lexicon.hmm import baum_welch
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.hmm.ngram.smoothing import Smoothing
from lexicon.hmm.recipe import Recipe
from lexicon.io.layout import USUAL
from lexicon.search.guard import Guard
from lexicon.search.lattice import Lattice
from lexicon.search.nbest import best_sequences
from lexicon.search.posteriors import Posteriors
from lexicon.search.pruning import EXACT, Pruning
from lexicon.search.restrictions.allowed import AllowedColumn, AllowedTags
from lexicon.search.restrictions.wellformed import WellFormed
from lexicon.tags.schemes import scheme_of_tags


def decode(model, words, pruning=EXACT, openfst=False, grammar=None, candidates=None):
    """The guard is so small that it must forget its states at every token."""
    decoder = model.decoder(
        0, pruning, candidates=candidates, guard=Guard(grammar, capacity=1) if grammar else None, filler="?"
    )
    if openfst:
        cascade = model.cascade(decoder.candidates, 0)
        cascade.acceptors.extend([grammar.over_labels()] if grammar else [])
        decoder.engine = cascade.shortest_path
    return tuple(decoder.best_tags(cursor_at(words))), decoder


def best_lattice(model, words):
    lattice = Lattice(model.machine, None, False)
    lattice.build(decode(model, words)[1].candidates, *EXACT)
    return lattice


@pytest.mark.pynini
@given(hmms, sentences, st.booleans())
def test_each_engine_finds_a_shortest_path(model, words, openfst):
    costs = tag_costs(model, words)
    tags, decoder = decode(model, words, openfst=openfst)
    best = min(costs.values(), default=math.inf)
    assert decoder.cost == approx(best, abs=1e-3)
    assert costs.get(tags, math.inf) == approx(best, abs=1e-3)


@pytest.mark.pynini
@given(hmms, sentences)
def test_exact_backoff_ranks_paths_as_enumeration_does(model, words):
    costs = tag_costs(model, words, failure=True)
    model.machine.back_off_exactly()
    tags, decoder = decode(model, words)
    best = min(costs.values(), default=math.inf)
    assert (decoder.cost, costs.get(tags, math.inf)) == approx((best, best), abs=1e-3)
    if costs:
        ranked = best_sequences(best_lattice(model, words), model.labels.tag_of)
        assert [cost for cost, _ in ranked] == approx(sorted(costs.values()), abs=1e-3)


@pytest.mark.pynini
@given(hmms, sentences)
def test_ties_go_to_the_tag_that_sorts_first_at_the_last_difference(model, words):
    assume(model.labels.names == model.tags)
    costs = tag_costs(model, words)
    assume(costs)
    assert decode(model, words)[0] == min(costs, key=lambda tags: (costs[tags], tags[::-1]))


@pytest.mark.heavy
@pytest.mark.parametrize("seed", range(3))
def test_words_with_very_many_candidates_take_the_shortest_path(seed):
    pick = random.Random(seed).choice
    corpus = [
        row
        for _ in range(60)
        for row in [*(Example(pick("abcdefghijklmnop"), (), pick("WXYZ")) for _ in range(4)), BOUNDARY]
    ]
    model = trained(corpus, Recipe(Lexicalization(everything=True), smoothing=Smoothing(3, "katz")))
    assert len(model.labels) > 40
    for words in ("?", "a?b", "??a", "ab??"):
        assert decode(model, words)[1].cost == approx(decode(model, words, openfst=True)[1].cost, abs=1e-3)
    model.machine.back_off_exactly()
    assert decode(model, "a?b")[1].cost == approx(min(tag_costs(model, "a?b", failure=True).values()))


@pytest.mark.pynini
@given(hmms, sentences, st.floats(0, 3), st.integers(1, 3))
def test_pruning_never_loses_the_last_path(model, words, beam, width):
    costs = tag_costs(model, words)
    tags, decoder = decode(model, words, Pruning(beam, width))
    assert (tags in costs) == bool(costs)
    assert decoder.cost >= costs.get(tags, math.inf) - 1e-6


@pytest.mark.pynini
@given(hmms, sentences)
def test_nbest_lists_every_sequence_once_in_order(model, words):
    costs = tag_costs(model, words)
    assume(costs)
    found = list(best_sequences(best_lattice(model, words), model.labels.tag_of))
    assert [cost for cost, _ in found] == approx(sorted(costs.values()))
    assert {tuple(model.tags[tag] for tag in tags): cost for cost, tags in found} == approx(costs)


@pytest.mark.pynini
@given(hmms, sentences, st.floats(0, 6))
def test_a_lattice_keeps_the_paths_within_its_beam(model, words, beam):
    from lexicon.search.output.archive import lattice_fst

    costs = tag_costs(model, words)
    fst = lattice_fst(best_lattice(model, words), words, model.labels.tag_names, beam)
    found = {}
    for _, tags, weight in fst.paths(output_token_type=fst.output_symbols()).items():
        found[tuple(tags.split())] = min(float(weight), found.get(tuple(tags.split()), math.inf))
    assert found.keys() <= costs.keys()
    near = {tags: cost for tags, cost in costs.items() if cost <= min(costs.values()) + beam}
    assert {tags: found[tags] for tags in near} == approx(near, abs=1e-3)


@pytest.mark.pynini
@given(hmms, sentences)
def test_sums_match_enumeration(model, words):
    costs = tag_costs(model, words, summing=True)
    total = add_costs(list(costs.values()))
    assert model.cost_of_words(0)(cursor_at(words)) == approx(total)
    assume(costs)
    chosen, decoder = decode(model, words)
    assert model.cost_of_tags(USUAL)(cursor_at(map("\t".join, zip(words, chosen)))) == approx(costs[chosen])
    posteriors = Posteriors(decoder)
    posteriors.compute()
    for position in range(len(words)):
        expected = Counter()
        for tags, cost in costs.items():
            expected[tags[position]] += math.exp(total - cost)
        assert dict.fromkeys(expected, 0) | posteriors.distribution(position) == approx(
            dict(expected), abs=1e-9
        )
        assert posteriors.confidence(position) == approx(expected[chosen[position]], abs=1e-9)


@pytest.mark.pynini
@given(hmms, sentences)
def test_expected_counts_match_enumeration(model, words):
    paths = dict(label_paths(model, words, True))
    total = add_costs(list(paths.values()))
    assume(total < math.inf)
    emissions, ngrams = Counter(), Counter()
    for labels, cost in paths.items():
        padded = ("<s>", "<s>", *labels, "</s>")
        for counter, events in (emissions, zip(words, labels)), (ngrams, zip(padded, padded[1:], padded[2:])):
            for event in events:
                counter[event] += math.exp(total - cost)
    text = baum_welch.UntaggedText([Batch("text", "\n".join(words).encode() + b"\n", range(9))], 0)
    cost, counts = baum_welch.expect(model, text, 3, EXACT)
    assert cost == approx(total)
    for found, expected in (counts.emissions, emissions), (counts.ngrams, ngrams):
        assert found.keys() <= expected.keys()
        assert {event: found.get(event, 0) for event in expected} == approx(dict(expected), abs=1e-8)


@given(hmms, st.lists(sentences, min_size=1, max_size=5), st.integers(1, 3))
def test_baum_welch_never_lowers_the_likelihood(model, text, order):
    assume(model.lexicon.input_label("e"))
    data = "".join("\n".join(words) + "\n\n" for words in text).encode()
    text = baum_welch.UntaggedText([Batch("text", data, range(99))], 0)
    costs, counts = [], baum_welch.expect(model, text, order, EXACT)[1]
    for _ in range(4):
        model = baum_welch.maximise(counts, "uniform", Smoothing(order, "unsmoothed"))
        cost, counts = baum_welch.expect(model, text, order, EXACT)
        costs.append(cost)
    assert all(later <= earlier + 1e-4 for earlier, later in pairwise(costs))


@pytest.mark.pynini
@given(hmms, sentences, st.data())
def test_allowed_tags_give_the_best_permitted_path(model, words, data):
    permitted = [data.draw(st.sets(st.sampled_from(model.tags))) for _ in words]
    costs = tag_costs(model, words)
    fitting = [
        cost for tags, cost in costs.items() if all(tag in p or not p for tag, p in zip(tags, permitted))
    ]
    lines = [f"{word}\t{'|'.join(sorted(tags)) or '_'}" for word, tags in zip(words, permitted)]
    tags, decoder = decode(
        model,
        lines,
        candidates=AllowedTags(model.candidates(0), model.labels, AllowedColumn(1, model.labels, ignore)),
    )
    if fitting:
        assert decoder.cost == approx(min(fitting))
    assert all(tag in {*p, "?"} or not p for tag, p in zip(tags, permitted))


@pytest.mark.pynini
@given(hmms, sentences, st.booleans(), st.data())
def test_a_weighted_grammar_is_composed_in(model, words, openfst, data):
    from lexicon.automata.build import new_fst
    from lexicon.search.restrictions.grammar import Grammar

    states, labels = st.integers(0, 2), st.integers(0, len(model.tags))
    fst = new_fst(3).set_final(data.draw(states), 0.5)
    for source, label, cost, target in data.draw(
        st.lists(st.tuples(states, labels, states, states), min_size=6)
    ):
        fst.add_arc(source, pynini.Arc(label, label, float(cost), target))

    def grammar_cost(tags):
        path = pynini.accep("".join(f"[{model.labels.tag_numbers[tag] + 1}]" for tag in tags)) @ fst
        return (
            float(pynini.shortestdistance(path, reverse=True)[path.start()])
            if path.num_states()
            else math.inf
        )

    best = min(
        (cost + grammar_cost(tags) for tags, cost in tag_costs(model, words).items()), default=math.inf
    )
    grammar = Grammar([fst.copy()], model.labels.tag_of)
    decoder = decode(model, words, openfst=openfst, grammar=grammar)[1]
    assert decoder.cost == approx(best, abs=1e-3)
    total = add_costs([cost + grammar_cost(tags) for tags, cost in tag_costs(model, words, True).items()])
    assert Lattice(model.machine, decoder.guard, True).build(decoder.candidates, *EXACT) == approx(
        total, abs=1e-3
    )


@pytest.mark.parametrize(
    ("tags", "good", "bad"),
    [
        ("B-x B-y I-x I-y O", ["B-x I-x I-x O", "B-x B-x", "B-y"], ["I-x", "O I-x", "B-x I-y"]),
        ("B-x E-x I-x O S-x", ["B-x I-x E-x S-x O", "B-x E-x"], ["B-x", "B-x O", "S-x E-x", "B-x S-x"]),
    ],
)
def test_the_chunk_grammar_accepts_only_well_formed_chunks(tags, good, bad):
    tags = tags.split()
    chunks = WellFormed(tags, scheme_of_tags(tags), list(range(len(tags))))

    def accepts(state, rest):
        if not rest:
            return chunks.final(state) == 0
        step = chunks.step(state, tags.index(rest[0]))
        return step is not None and accepts(step[0], rest[1:])

    assert [sequence for sequence in good + bad if accepts(chunks.start(), sequence.split())] == good


def test_a_chunk_that_no_tag_can_close_is_never_begun():
    chunks = WellFormed(["B-x", "B-y", "E-x", "O"], "iobes", [0, 1, 2, 3])
    assert [tag for tag in range(4) if chunks.step(chunks.start(), tag)] == [0, 3]


@given(hmms, sentences, st.sampled_from([0.0, 1.5, math.inf]))
def test_posteriors_for_printing_differ_only_in_their_last_digits(model, words, beam):
    decoder = decode(model, words, Pruning(beam))[1]
    plain, quick = Posteriors(decoder), Posteriors(decoder, are_rounded=True)
    plain.compute()
    quick.compute()
    for position in range(len(words)):
        assert quick.distribution(position) == approx(plain.distribution(position), abs=1e-9)
        assert all(share <= 1 for share in plain.distribution(position).values())
