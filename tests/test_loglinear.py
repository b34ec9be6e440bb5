import itertools
import math
import random
from collections import Counter
from unittest import mock

import numpy as np
import pytest
from brute_force import add_costs
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, blocks, cursor_at, pynini

import lexicon
from lexicon.base.symbols import escape
from lexicon.cli.runner import run_tool
from lexicon.crf import fitting
from lexicon.crf.gradient import Hyperparameters, SentenceTrainer
from lexicon.crf.layout import CrfLayout
from lexicon.features.class_tables import ClassTable, merged
from lexicon.features.tag_parts import aspects, shared_parts
from lexicon.loglinear.arrays import TokenArrays, as_ints
from lexicon.loglinear.storage import ModelHeader
from lexicon.maxent.objective import WeightLayout, shards
from lexicon.models.store import load_model
from lexicon.search.lattice import Lattice
from lexicon.search.pruning import EXACT

ROWS = "the\tD\ncan\tN\nrusts\tV\n\nwe\tN\ncan\tV\nfish\tV\n\nthe\tD\nfish\tN\ncan\tV\n\nRe-fish\tV\n\n" * 3
WORDS = ["Re-can", "the", "fish", "can"]


def test_the_maxent_objective_and_its_gradient_match_their_definition():
    generator = np.random.default_rng(0)
    table = np.stack([np.zeros(42, int), generator.integers(-1, 9, 42)], axis=1)
    gold = generator.integers(0, 3, 42)
    layout = WeightLayout(table, gold, 9, 3, 1)
    assert len(layout.dense) and len(layout.sparse_label)
    (shard,) = shards(layout, table, gold)

    def log_z(vector):
        weights = np.zeros((10, 3))
        weights[layout.dense], weights[layout.sparse_feature, layout.sparse_label] = layout.split(vector)
        return -sum(add_costs([-weights[row, label].sum() for label in range(3)]) for row in table)

    vector, direction = generator.normal(size=(2, len(layout.seen)))
    value, dense, used = shard.expectations(vector)
    sparse = np.zeros(len(layout.sparse_label))
    sparse[shard.used] = used
    assert value == approx(log_z(vector))
    slope = (log_z(vector + 1e-5 * direction) - log_z(vector - 1e-5 * direction)) / 2e-5
    assert np.concatenate([dense.ravel(), sparse]) @ direction == approx(slope, rel=1e-5)


@pytest.mark.parametrize("least_grade", [0, 3])
@pytest.mark.parametrize("seed", range(3))
def test_the_crf_loss_and_its_gradient_match_enumeration(seed, least_grade):
    generator = np.random.default_rng(seed)
    table = np.stack([np.zeros(12, int), generator.integers(-1, 5, 12)], axis=1)
    gold = generator.integers(0, 4, 12)
    grades = [dict(zip(generator.permutation(4).tolist(), (9, 4, 2))) for _ in gold]
    graded_tags = [[value for row in grades for value in view(row)] for view in (dict.keys, dict.values)]
    tokens = TokenArrays(*map(as_ints, (table.ravel(), gold, [0, 4, 12], range(0, 37, 3), *graded_tags)))
    shape = CrfLayout(tokens, 5, ModelHeader([*"abcd"], [], parts={"low": [0, 1], "odd": [1, 3]}), 1)
    parts = [[0, 4], [1, 4, 5], [2], [3, 5], [6]]
    cells = {
        (feature, shape.row_part[at]): at
        for feature in range(5)
        for at in range(shape.row_first[feature], shape.row_first[feature + 1])
    }

    def counts(path):
        """How often the path through the first sentence has each weight."""
        found = np.zeros(shape.size)
        for token, label in enumerate(path):
            found[shape.grades_at + max(grades[token].get(label, 0), least_grade)] += 1
            for cell in itertools.product(table[token], parts[label]):
                found[cells.get(cell, [])] += len(offered[token]) > 1
        for before, after in itertools.pairwise([4, *path, 4]):
            for p, q in itertools.product(parts[before], parts[after]):
                found[shape.transitions_at + p * shape.parts + q] += 1
        return found

    offered = [
        {label for label in range(4) if label == right or row.get(label, 0) >= least_grade}
        for right, row in zip(gold[:4], grades)
    ]
    weights = generator.normal(scale=0.3, size=shape.size).astype(np.float32)
    paths = list(itertools.product(*offered))
    margins = [
        sum((label != right) * (2 if label == 2 else 1) for label, right in zip(path, gold)) for path in paths
    ]
    costs = [-counts(path) @ weights - margin for path, margin in zip(paths, margins)]
    total = add_costs(costs)
    gradient = sum(math.exp(total - cost) * counts(path) for path, cost in zip(paths, costs)) - counts(
        gold[:4]
    )

    # With so large a sum of squares, each step is the gradient itself.
    rules = Hyperparameters(least_grade, beam=1e3, margin=1, outside=2, miss_margin=1, rate=1e4, dropout=0)
    stepped = weights.copy()
    loss = SentenceTrainer(shape, tokens, rules).learn(
        stepped, np.full(shape.size, 1e8, np.float32), as_ints([0])
    )
    assert loss == approx(-total - counts(gold[:4]) @ weights, abs=1e-4)
    assert weights - stepped == approx(gradient, abs=0.02)


def enumerated_costs(sh, kind, templates):
    """Each tag sequence's cost, from the dumped weights and the printed features alone."""
    sh.write("rows", ROWS)
    sh.write("words", "w: word[0]\nend: suffix2[0]\npair: lower[-1] lower[0]\n")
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


@pytest.mark.pynini
@pytest.mark.parametrize(
    ("kind", "templates"), [("crf", "words"), ("maxent", "ratnaparkhi"), ("maxent", "rich")]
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


@pytest.mark.pynini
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


@pytest.mark.parametrize(
    ("tags", "groups"),
    [
        (
            ["N Case=Acc|Num=Pl", "N Case=Nom|Num=Pl", "A Case=Acc", "A _"],
            {(0, 1), (0, 2), (2, 3)},
        ),
        (["subst:sg:nom", "subst:pl:nom", "adj:sg:acc", "."], {(0, 1), (0, 2)}),
        (["B-x", "I-x", "B-y", "O"], {(0, 1, 2), (0, 1), (0, 2)}),
        (["NOUN", "NUM", "PRON"], set()),
    ],
)
def test_labels_share_the_parts_that_a_reader_sees(tags, groups):
    assert set(map(tuple, shared_parts(tags, are_chunks="O" in tags).values())) == groups


def test_a_large_tag_set_with_no_divider_is_positional():
    tags = ["".join(letters) for letters in itertools.product("NAP", "mfn", "sp", "ngda")]
    assert [at for at, tag in enumerate(tags) if tag[3] == "d"] in shared_parts(tags, False).values()
    assert aspects(tags, 8)["Afpd"] == ["A", "f", "p", "d"]


def agreeing(pick, count):
    """A preposition governs the case, and a suffix shows the gender and the number."""
    rows = []
    for _ in range(count):
        gender, case, number = pick("aeiou"), pick("bcdfg"), pick("lmn")
        stem = "".join(pick("prstv") for _ in range(5))
        rows.append(f"{case}o\tP\n{stem}{gender}{number}\tN|G={gender}|C={case}|N={number}\n\n")
    return "".join(rows)


@pytest.mark.pynini
def test_a_pruned_crf_learns_morphology_and_its_searches_agree(sh):
    pick = random.Random(0).choice
    sh("train-crf --model m", agreeing(pick, 1500))
    sh.write("test", agreeing(pick, 60))
    assert sh.measures("tag --model m test | evaluate --tsv")["accuracy"] > 97
    assert "part\t1:C=b\tN|G=a|C=b|N=l\t1\n" in sh("dump-model --model m")
    pruned, exact, reference = (
        sh(f"tag --model m --costs {flags} test") for flags in ("", "--exact", "--engine openfst")
    )
    assert pruned == exact == reference
    assert sh("tag --model m --allowed 2 | cut -f3", "bo\t_\nprstval\tP\n") == "P\nP\n"
    assert 0 < float(sh("score --model m --joint | cut -f1", "bo\tP\nprstval\tP\n")) < math.inf


CLASS_TABLES = {
    "paths": lambda word, kind: f"{'0110' if kind == 'LOC' else '1010'}{len(word):b}\t{word}\t7",
    "classes": lambda word, kind: f"{word}\t{kind}",
    "names": lambda word, kind: word if kind == "LOC" else "",
}


@pytest.mark.parametrize(
    ("kind", "table"), [*(("crf", table) for table in CLASS_TABLES), ("maxent", "paths")]
)
def test_classes_tell_of_words_that_training_never_saw(sh, kind, table):
    pick = random.Random(0).choice
    words = {"".join(pick("abcdefgh") for _ in range(6)): pick(["LOC", "PER"]) for _ in range(220)}
    sh.write("table", "".join(CLASS_TABLES[table](*item) + "\n" for item in words.items()))
    rows = [f"see\tO\n{word}\tB-{name}\n\n" for word, name in words.items()]
    sh(
        f"gzip table; train-{kind} --model m --classes table.gz --classes <(echo see); rm table.gz",
        "".join(rows[20:]),
    )
    for text in "".join(rows[:20]), "".join(rows[:20]).upper():
        assert sh.measures("tag --model m | evaluate --tsv", text)["f1"] == 100
    assert "features.classes.tsv" in sh.fails(
        "perl -ni -e 'print if 1 < $.' m/features.classes.tsv; tag --model m"
    )


@given(
    st.dictionaries(st.text("aAé\x01 ~", min_size=1, max_size=3), st.sampled_from("XY")),
    st.text("aAé\x01 ~", max_size=3),
)
def test_bisection_finds_what_a_dictionary_does(table, word):
    small = {known.lower(): name for known, name in reversed(table.items())}
    expected = table.get(word) or table.get(word.lower()) or small.get(word.lower(), "?")
    assert merged([ClassTable(table, False)]).of(word, 0) == expected


@pytest.mark.parametrize(
    ("table", "line"), [("a\tX\nb\n", 2), ("01\ta\t1\nb\t01\t1\n", 2), ("a\tb\tc\td\n", 1)]
)
def test_a_bad_table_of_classes_is_refused(sh, table, line):
    sh.write("table", table)
    assert f"table:{line}: " in sh.fails("train-crf --model m --classes table", ROWS)


def test_a_crf_learns_from_a_file_with_no_empty_lines(sh):
    rows = agreeing(random.Random(0).choice, 1500).replace("\n\n", "\n")
    sh("train-crf --model m", rows)
    assert sh.measures("tag --model m | evaluate --tsv", rows)["accuracy"] > 97


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("can 12\nfish 7\n", ["12", "7"]),
        ("bits word count\n" + "011 can 5\n" * 9 + "10 fish 2\n", ["011", "10"]),
        ("011\tcan\n10\tfish\n", ["011", "10"]),
        ("can\tV|N\nfish\tN\nfish\tV\n", ["N|V", "N|V"]),
        ("can of fish\tfood\n", ["B-food", "I-food"]),
    ],
)
def test_tables_as_people_have_them(sh, table, expected):
    sh.write("table", table)
    sh.write("templates", "c: class1[0]\n")
    found = sh("features --classes table --templates templates | cut -f2", "can\nfish\n")
    assert found.split() == [f"c={name}" for name in expected]


@pytest.mark.parametrize(
    ("table", "said"), [("N\tcan\nN\tfish\n", "swapped"), ("can,N\nfish,N\n", "none of")]
)
def test_a_table_that_says_nothing_of_the_corpus_is_named(sh, table, said):
    sh.write("table", table)
    assert said in sh.noted("train-maxent --model m --classes table", ROWS)[1]


@pytest.mark.parametrize("extra", ["", "\tx"], ids=["pruned", "every tag"])
def test_tagging_scores_as_training_does(sh, extra):
    """They share no code that sums weights. A fifth of the tags are noise, so that many tokens are close."""
    pick = random.Random(0).choice
    for name, count in ("rows", 600), ("dev", 150):
        rows = [line.split("\t") for line in agreeing(pick, count).splitlines()]
        tags = [row[1] for row in rows if row[1:]]
        sh.write(
            name,
            "".join(
                f"{row[0]}{extra and extra + pick('ab')}\t{pick([row[1]] * 4 + [pick(tags)])}\n"
                if row[1:]
                else "\n"
                for row in rows
            ),
        )
    found = []
    real = fitting.predicted
    with mock.patch.object(fitting, "predicted", lambda *given: found.append(real(*given)) or found[-1]):
        paths = [f"--{flag}={sh.folder / flag}" for flag in ("model", "dev")]
        assert run_tool("train-crf", [*paths, "--iterations=1", "--jobs=1", str(sh.folder / "rows")]) == 0
    labels = sh("sed -n 's/^label\\t//p' model/features.tsv").splitlines()
    tagged = [row[-1] for rows in blocks(sh("tag --model model --beam 20 dev")) for row in rows]
    assert sum(labels[label] == tag for label, tag in zip(found[0], tagged, strict=True)) >= 0.95 * len(
        tagged
    )


def test_affixes_are_those_of_the_word_in_small_letters(sh):
    words = ["a", "Cats", "CATS", "été", "Été", "ΟΔΟΣ", "οδος", "İz", "𝐚b𝐚", "<s>", "x<s>", "<s>x"]
    (sh.folder / "templates").write_text(
        "p1: lowerprefix1[0]\np3: lowerprefix3[0]\ns1: lowersuffix1[0]\ns3: lowersuffix3[0]"
    )
    rows = "".join(f"{word}\tX\n" for word in words).encode()
    found = sh("features --templates templates --to crfsuite", rows).splitlines()
    for word, line in zip(words, found):
        cuts = {"p1": word[:1], "p3": word[:3], "s1": word[-1:], "s3": word[-3:]}
        expected = [
            f"{name}={escape(cut.lower())}" for name, cut in cuts.items() if len(word) >= int(name[1])
        ]
        assert line.replace("\\\\", "\\").split("\t")[1:] == expected


def test_open_tags_cost_what_they_do_among_all_even_at_both_edges(sh):
    """A token alone has the sentence's edge on each side, and a cached sum for each."""
    sh("""cut -f1 "$DATA/test.txt" | grep . | sed 's/$/y\\n/' > alone; cat alone "$DATA/test.txt" > text""")
    pruned, whole = (
        sh(f"tag --model models/crf --costs {flags} text") for flags in ("--beam 1000", "--exact")
    )
    assert pruned == whole
    assert len({line.rpartition("\t")[2] for line in pruned.splitlines()}) > 3


@pytest.mark.parametrize("data, beam", [("train.tsv", 6), ("slots-train.tsv", 9)])
def test_a_crf_keeps_the_beam_of_its_pruning_pass(sh, data, beam):
    sh(f'train-crf --model m --iterations 1 "$DATA/{data}"')
    assert load_model(str(sh.folder / "m")).header.pruning_beam == beam


def test_a_step_costs_the_same_to_the_last_digit_wherever_it_comes(models):
    """Ties in an n-best list rest on that."""
    model = load_model(str(models / "maxent"))
    candidates = model.candidates(0)
    candidates.read(cursor_at(["zork"] * 60))
    lattice = Lattice(model.machine, None, summing=False)
    lattice.build(candidates, *EXACT)
    early, late = ({edge[2:] for edge in lattice.edges_at(position)} for position in (5, 50))
    assert early == late != set()


def test_a_pruning_pass_that_reads_ahead_gives_each_sentence_what_it_would_alone(sh):
    sentences = (EXAMPLES / "test.txt").read_text().strip("\n").split("\n\n")
    tagger = lexicon.load(sh.folder / "models/crf")
    alone = [tagger.tag(sentence.split("\n")) for sentence in sentences]
    tagged = sh("tag --model models/crf", "\n\n".join(sentences * 500))
    assert [[tag for _, tag in rows] for rows in blocks(tagged)] == alone * 500


def test_a_fault_that_the_pruning_pass_meets_early_is_reported_in_its_turn(sh):
    sh.write("rows", "1\tThe\n2\tcat\n\n1\tThe\n\n1\n")
    result = sh.run("tag --model models/crf --column 2 --format tsv rows")
    assert (result.returncode, len(blocks(result.stdout.decode()))) == (1, 2)
    assert result.stderr.startswith(b"tag: rows:6: ")
