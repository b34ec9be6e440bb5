import itertools
import math
import random
from collections import Counter

import numpy as np
import pynini
import pytest
from brute_force import add_costs
from pytest import approx
from support import blocks

from lexicon.loglinear.objective import WeightLayout, shards

ROWS = "the\tD\ncan\tN\nrusts\tV\n\nwe\tN\ncan\tV\nfish\tV\n\nthe\tD\nfish\tN\ncan\tV\n\nRe-fish\tV\n\n" * 3
WORDS = ["Re-can", "the", "fish", "can"]


@pytest.mark.parametrize("chain", [False, True])
def test_the_objective_and_its_gradient_match_enumeration(chain):
    generator = np.random.default_rng(0)
    lengths = [3, 1, 4, 2, 4] * 3
    tables = [np.stack([np.zeros(n, int), generator.integers(-1, 9, n)], axis=1) for n in lengths]
    golds = [generator.integers(0, 3, n) for n in lengths]
    layout = WeightLayout(np.concatenate(tables), np.concatenate(golds), 9, 3, 1, chain)
    assert len(layout.dense) and len(layout.sparse_label)
    (shard,) = shards(layout, tables, golds)

    def log_z(vector):
        dense, sparse, steps = layout.split(vector)
        weights = np.zeros((10, 3))
        weights[layout.dense] = dense
        weights[layout.sparse_feature, layout.sparse_label] = sparse
        total = 0.0
        for table, gold in zip(tables, golds):
            costs = []
            for path in itertools.product(range(3), repeat=len(gold)):
                score = sum(
                    weights[row, label].sum() + 0.5 * (label != right)
                    for row, label, right in zip(table, path, gold)
                )
                moves = zip([-1, *path], [*path, 3]) if chain else ()
                costs.append(-score - sum(steps[before + 1, after] for before, after in moves))
            total -= add_costs(costs)
        return total

    vector, direction = generator.normal(size=(2, len(layout.seen)))
    value, dense, used, steps = shard.expectations(vector, 0.5)
    sparse = np.zeros(len(layout.sparse_label))
    sparse[shard.used] = used
    assert value == approx(log_z(vector))
    slope = (log_z(vector + 1e-5 * direction) - log_z(vector - 1e-5 * direction)) / 2e-5
    assert np.concatenate([dense.ravel(), sparse, steps.ravel()]) @ direction == approx(slope, rel=1e-5)


def enumerated_costs(sh, kind, templates):
    """Each tag sequence's cost, from the dumped weights and the printed features alone."""
    sh.write("rows", ROWS)
    sh(f"train-{kind} --model m --templates {templates} rows")
    weights = Counter()
    for *key, weight in (line.split("\t") for line in sh("dump-model --model m").splitlines()):
        weights[tuple(key)] += float(weight)
    paths = list(itertools.product("DNV", repeat=len(WORDS)))
    text = "".join("".join(f"{word}\t{tag}\n" for word, tag in zip(WORDS, path)) + "\n" for path in paths)
    costs = {}
    for path, rows in zip(paths, blocks(sh(f"features --templates {templates} --training rows", text))):
        cost = -sum(weights["transition", a, b] for a, b in zip(["<s>", *path], [*path, "</s>"]))
        for row in rows:
            local = {tag: -sum(weights["feature", name, tag] for name in row[2:]) for tag in "DNV"}
            cost += local[row[1]] - add_costs(list(local.values())) * (kind == "maxent")
        costs[path] = cost
    return costs


@pytest.mark.parametrize(
    ("kind", "templates"), [("crf", "rich"), ("maxent", "ratnaparkhi"), ("maxent", "rich")]
)
def test_search_matches_enumeration(sh, kind, templates):
    costs = enumerated_costs(sh, kind, templates)
    text = "\n".join(WORDS)
    found = blocks(sh("tag --model m --nbest 100 --blocks --costs", text))
    assert {tuple(row[1] for row in rows): float(rows[0][3]) for rows in found} == approx(costs, abs=1e-3)
    best = min(costs, key=costs.get)
    for engine in ["viterbi", "openfst"][: 1 + (kind == "crf")]:
        assert tuple(sh(f"tag --model m --engine {engine} | cut -f2", text).split()) == best
    total = add_costs(list(costs.values()))
    shares = [
        sum(math.exp(total - c) for path, c in costs.items() if path[at] == best[at])
        for at in range(len(WORDS))
    ]
    assert list(map(float, sh("tag --model m --exact --confidence | cut -f3", text).split())) == approx(
        shares, abs=2e-4
    )
    assert float(sh("tag --model m | score --model m --joint | cut -f1", text)) == approx(
        costs[best] - total, abs=1e-3
    )
    forced = min((path for path in costs if path[1] == "V"), key=costs.get)
    rows = blocks(sh("tag --model m --exact --allowed 2 --costs", "Re-can\t_\nthe\tV\nfish\t_\ncan\t_\n"))[0]
    assert (tuple(row[2] for row in rows), float(rows[0][3])) == (forced, approx(costs[forced], abs=1e-3))


def test_extra_columns_become_features(sh):
    pick = random.Random(0).choice
    sh(
        "train-crf --model m",
        "".join(f"w\t{hint}\t{hint.upper()}\n" + pick(["", "\n"]) for hint in map(pick, ["ab"] * 90)),
    )
    assert sh("tag --model m | cut -f3", "w\tb\nw\ta\n") == "B\nA\n"
    assert "<stdin>:1: column 2 is empty or missing" in sh.fails("tag --model m", "w\n")
    assert "<stdin>:1: column 2 holds tags" in sh.fails("tag --model m", "w\tA\n")


def test_chunks_come_out_in_the_scheme_that_went_in(sh):
    sh('train-crf --model m "$DATA/slots-train.tsv"')
    assert "I-to{{|last}}" in sh("dump-model --model m")
    assert (
        sh.measures('tag --model m --valid-chunks "$DATA/slots-train.tsv" | evaluate --tsv')["accuracy"]
        == 100
    )


def test_gazetteers_grammars_and_lattices_work_on_a_crf(sh):
    sh('train-crf --model m "$DATA/slots-train.tsv"; python examples/grammar.py models/crf plural.fst')
    command = 'tag --model m --gazetteer "$DATA/places.tsv" --lattice out.far | cut -f2'
    assert sh(command, "leave\nfor\nkuala\nlumpur\n").split() == ["O", "O", "B-to", "I-to"]
    lattice = pynini.Far(str(sh.folder / "out.far")).get_fst()
    assert pynini.shortestpath(lattice).project("output").string(lattice.output_symbols()) == "O O B-to I-to"
    assert "NNS" in sh("tag --model models/crf --grammar plural.fst", "The\ntrain\nleaves\n.\n")


def test_threads_change_no_byte(sh):
    sh('for _ in $(seq 70); do cat "$DATA/train.tsv"; done > rows')
    assert sh("for n in 1 3; do train-crf --iterations 5 --jobs $n --model $n rows; done; diff -r 1 3") == ""


def test_dev_data_stops_training_early(sh):
    for count in 200, 400:
        sh(f'train-maxent --model {count} --iterations {count} --l2 0 --dev "$DATA"/{{test,train}}.tsv')
    sh('diff -r 200 400; train-maxent --model all --iterations 200 --l2 0 "$DATA/train.tsv"')
    assert sh.run("diff -r 200 all").returncode == 1


def test_without_the_extra_tagging_works_and_training_says_what_to_install(sh):
    sh("mkdir absent; echo 'raise ImportError' | tee absent/numpy.py > absent/scipy.py")
    assert sh("PYTHONPATH=absent:$PYTHONPATH tag --model models/crf", "The\n") == "The\tDT\n"
    assert "lexicon-tagger[learn]" in sh.fails("PYTHONPATH=absent:$PYTHONPATH train-crf --model m", ROWS)
