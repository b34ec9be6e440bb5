"""The Python API, against the tools."""

import json
import multiprocessing
import pickle
import random
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import EXAMPLES, KINDS, PATIENCE, ROOT, blocks

import lexicon
from lexicon.models import registry

WORDS = ["Birds", "fly", "like", "leaves", "."]
TEXT = "\n".join(WORDS)
TRAINING = blocks((EXAMPLES / "train.tsv").read_text())
SENTENCES = [[token for token, _ in sentence] for sentence in TRAINING]
with_paths = pytest.mark.parametrize("kind", ["hmm", "crf", "maxent"])
every_kind = pytest.mark.parametrize("kind", KINDS)


def test_the_public_names():
    assert {name for name in dir(lexicon.Tagger) if not name.startswith("_")} == {
        *("tag", "tag_sentences", "tags", "nbest", "posteriors", "annotate", "fields"),
        *("annotate_texts", "spans"),
    }
    manual = (ROOT / "docs/python.md").read_text()
    assert all(getattr(lexicon, name) and f"lexicon.{name}" in manual for name in lexicon.__all__)
    assert not hasattr(lexicon, "Model")


def test_the_tests_cover_every_kind():
    assert tuple(registry.KINDS) == (*KINDS, "neural")  # which has its own tests, as it needs PyTorch
    assert all(kind.model.kind == name for name, kind in registry.KINDS.items())


@every_kind
def test_it_tags_as_the_tool_does(sh, models, kind):
    tagger = lexicon.load(models / kind)
    assert tagger.tag(WORDS) == sh(f"tag --model models/{kind} | cut -f2", TEXT).split()
    assert tagger.tag(iter(WORDS)) == tagger.tag(np.array(WORDS)) == tagger.tag(WORDS)
    for rows in TRAINING[:9]:  # rows that kept their tags, as lists and as tuples
        assert (
            tagger.tag(rows) == tagger.tag(map(tuple, rows)) == tagger.tag([f" {word} " for word, _ in rows])
        )
    odd = [[], ["-DOCSTART-", "a b"], [("a", "extra")]]
    assert list(map(len, tagger.tag_sentences(odd))) == [0, 2, 1]


@every_kind
def test_tags_are_the_training_tags(models, kind):
    assert lexicon.load(models / kind).tags == tuple(sorted({tag for rows in TRAINING for _, tag in rows}))


def test_a_brill_models_tags_have_its_rules_new_tags_and_none_of_their_words(sh):
    sh("cp -r models/brill m; echo 'DT -> NEW if word[1]=zebra tag[1]!=OTHER' > m/rules.txt")
    with pytest.warns(UserWarning, match="has no tag"):
        tagger = lexicon.load(sh.folder / "m")
    assert set(tagger.tags) - set(lexicon.load(sh.folder / "models/hmm").tags) == {"NEW"}
    assert tagger.tag(["The", "zebra"])[0] == "NEW"


@every_kind
def test_train_writes_the_tools_bytes(sh, kind):
    tagger = lexicon.train(
        (map(tuple, sentence) for sentence in [[], [["-DOCSTART-", "O"]], *TRAINING]),
        sh.folder / "m",
        kind=kind,
    )
    assert sh(f"$SAME m models/{kind}") == ""
    assert tagger.tag(WORDS) == sh("tag --model m | cut -f2", TEXT).split()


def test_train_writes_the_tools_bytes_where_blas_would_use_threads(sh):
    pick = random.Random(0).randrange
    sentences = [[(f"w{pick(3000)}", f"T{pick(30)}") for _ in range(10)] for _ in range(300)]
    sh(
        "train-maxent --model theirs",
        "".join("".join(f"{w}\t{t}\n" for w, t in rows) + "\n" for rows in sentences),
    )
    lexicon.train(sentences, sh.folder / "ours", "maxent")
    assert sh("$SAME ours theirs") == ""


def test_columns_between_the_token_and_the_tag_are_features(tmp_path):
    pick = random.Random(0).choice
    sentences = [[("w", hint, hint.upper()) for hint in map(pick, ["ab"] * 3)] for _ in range(30)]
    tagger = lexicon.train(sentences, tmp_path, "crf")
    assert tagger.tag([("w", "b"), ("w", "a")]) == tagger.tag([["w", "b"], ["w", "a"]]) == ["B", "A"]
    with pytest.raises(lexicon.LexiconError, match="reads 2 columns"):
        tagger.tag(["w"])
    with pytest.raises(TypeError, match="list of sentences"):
        tagger.tag([["w", "w", "w"], ["w", "w", "w"]])
    with pytest.raises(TypeError, match="is a sentence"):
        tagger.tag([[("w", "b"), ("w", "a")]])


texts = st.lists(
    st.sampled_from([*"a #\\|_é\x0c\x85", "e\u0301", "<s>", "{{x}}", "-DOCSTART-"]), min_size=1, max_size=2
)


@pytest.mark.parametrize("kind", ["hmm", "brill", "crf"])
@settings(max_examples=25)
@given(
    st.lists(st.lists(st.tuples(texts.map("".join), texts.map("T".join)), min_size=1), min_size=1, max_size=4)
)
def test_any_text_trains_a_model_that_opens(kind, sentences):
    with tempfile.TemporaryDirectory() as folder:
        tagger = lexicon.train([*sentences, [("a", "X")]], folder, kind)
    tags = tagger.tag(token for token, _ in sentences[0])
    assert len(tags) == len(sentences[0]) and set(tags) <= set(tagger.tags)


@pytest.mark.parametrize(
    ("sentences", "error", "message"),
    [
        ([], lexicon.LexiconError, "empty"),
        ([("The", "DT")], TypeError, "sentence 1: 'The' is not .token, tag."),
        ([(["The", "dog", "barks"], ["DT", "NN", "VBZ"])], TypeError, "zip"),
        (["The dog"], TypeError, "is not a sentence"),
        ([{"The": "DT"}], TypeError, "is not a sentence"),
        ([[("a", "X")], [("b", 1)]], TypeError, "sentence 2: 1 is of type int"),
        ([[("a",)]], lexicon.LexiconError, "has no tag"),
        ([[("a", "")]], lexicon.LexiconError, "is empty"),
        ([[("a", "X\r")]], lexicon.LexiconError, "line break"),
        (
            [[("a", "X")], [("b", "c", "X")]],
            lexicon.LexiconError,
            "sentence 2: 3 columns, where earlier rows have 2",
        ),
    ],
)
def test_bad_training_data_is_named_and_nothing_is_written(tmp_path, sentences, error, message):
    with pytest.raises(error, match=message):
        lexicon.train(sentences, tmp_path / "m")
    assert not (tmp_path / "m").exists()


def test_an_unknown_kind_is_refused(tmp_path):
    with pytest.raises(ValueError, match="hmm, crf, maxent, brill"):
        lexicon.train(TRAINING, tmp_path, "svm")


@with_paths
def test_nbest_is_the_tools(sh, models, kind):
    printed = blocks(sh(f"tag --model models/{kind} --nbest 4 --blocks --costs", TEXT))
    expected = [([row[1] for row in rows], approx(float(rows[0][3]), abs=1e-4)) for rows in printed]
    assert lexicon.load(models / kind).nbest(WORDS, 4) == expected


@with_paths
@pytest.mark.parametrize("exact", [False, True])
def test_posteriors_are_the_tools(sh, models, kind, exact):
    cells = sh(f"tag --model models/{kind} --posteriors {'--exact' if exact else ''} | cut -f3", TEXT).split()
    for shares, cell in zip(lexicon.load(models / kind, exact=exact).posteriors(WORDS), cells, strict=True):
        assert sum(shares.values()) == approx(1) and all(shares.values())
        assert "|".join(f"{tag}:{p:.4f}" for tag, p in shares.items() if p >= 0.00005) == cell


@with_paths
def test_allowed_is_the_tools(sh, models, kind):
    tagger = lexicon.load(models / kind)
    free = tagger.tag(WORDS)
    allowed = [None, "NN", {"VB", "VBP"}, [], ("DT",)]
    rows = "Birds\t_\nfly\tNN\nlike\tVB|VBP\nleaves\t_\n.\tDT\n"
    expected = sh(f"tag --model models/{kind} --allowed 2 | cut -f3", rows).split()
    assert tagger.tag(WORDS, allowed=allowed) == expected != free
    assert tagger.tag(WORDS) == free
    assert {tags[1] for tags, _ in tagger.nbest(WORDS, 5, allowed=allowed)} == {"NN"}
    assert tagger.posteriors(WORDS, allowed=allowed)[1] == {"NN": approx(1)}


def test_bad_arguments_are_named(models):
    tagger = lexicon.load(models / "hmm")
    for allowed, error in (
        (["NN"], ValueError),
        ("NN", TypeError),
        ([1, None], TypeError),
        (["no", None], lexicon.LexiconError),
    ):
        with pytest.raises(error):
            tagger.tag(["a", "b"], allowed=allowed)
    with pytest.warns(UserWarning, match="no tag 'no'"):
        assert tagger.tag(["a"], allowed=[["no", "VB"]]) == ["VB"]
    for k, error in (0, ValueError), (1.5, TypeError):
        with pytest.raises(error):
            tagger.nbest(WORDS, k)
    assert (tagger.nbest([], 2), tagger.posteriors([]), tagger.tag([], allowed=[])) == ([([], 0.0)], [], [])


def test_a_brill_model_has_no_paths(models):
    tagger = lexicon.load(models / "brill")
    for call in (
        lambda: tagger.nbest(WORDS, 2),
        lambda: tagger.posteriors(WORDS),
        lambda: tagger.tag(["a"], allowed=["NN"]),
    ):
        with pytest.raises(lexicon.LexiconError, match="no paths"):
            call()


@pytest.mark.parametrize(
    ("tokens", "error", "message"),
    [
        ("a string", TypeError, "split the string"),
        ([["We", "will"], ["a", "table"]], TypeError, "list of sentences"),
        ([("The", "dog", "barks"), ("The", "cat", ".")], TypeError, "list of sentences"),
        ([tuple(WORDS)], TypeError, "list of sentences"),
        ([["Zorb", "."]], TypeError, "list of sentences"),
        (set(WORDS), TypeError, "not a set"),
        ([["Go"]], TypeError, "list of sentences"),
        ([("We", "will", "."), ("Go", ".")], TypeError, "list of sentences"),
        ([np.array(["We", "will"])], TypeError, "list of sentences"),
        (["a", 1], TypeError, "1 is of type int"),
        ([None], TypeError, "of type NoneType"),
        ([b"a"], TypeError, "of type bytes"),
        ([{"form": "a"}], TypeError, "of type dict"),
        ([("a", 1.5)], TypeError, "of type float"),
        *(([bad], lexicon.LexiconError, "the token") for bad in ("", "a\tb", "a\nb", "\ud800")),
    ],
)
def test_what_is_no_sentence_is_refused(models, tokens, error, message):
    tagger = lexicon.load(models / "hmm")
    for call in tagger.tag, tagger.posteriors, lambda tokens: tagger.nbest(tokens, 2):
        with pytest.raises(error, match=message):
            call(tokens)


@every_kind
def test_a_pickle_needs_no_folder(models, tmp_path, kind):
    tagger = lexicon.load(shutil.copytree(models / kind, tmp_path / "m"), exact=True)
    expected = list(tagger.tag_sentences(SENTENCES))
    data = pickle.dumps(tagger)
    shutil.rmtree(tmp_path / "m")
    assert list(pickle.loads(data).tag_sentences(SENTENCES)) == expected
    if kind != "brill":  # these differ if it has forgotten to be exact
        assert pickle.loads(data).posteriors(WORDS) == tagger.posteriors(WORDS)


def test_processes_share_a_tagger_and_send_its_errors_back(models):
    tagger = lexicon.load(models / "crf")
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map_async(tagger.tag, SENTENCES).get(PATIENCE) == list(tagger.tag_sentences(SENTENCES))
        with pytest.raises(lexicon.LexiconError, match="no path"):
            pool.apply_async(lexicon.load(models / "janet").tag, [["zebra"]]).get(PATIENCE)


def test_threads_keep_their_own_allowed_tags(models):
    tagger = lexicon.load(models / "hmm")
    wanted = [[tag] * len(WORDS) for tag in tagger.tags] * 20
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda tags: tagger.tag(WORDS, allowed=tags), wanted)) == wanted


def test_a_lost_lm_warns(sh):
    sh("cp -r models/hmm m; rm m/lm.fst m/provenance.tsv")
    with pytest.warns(UserWarning, match="lm.fst: the file is missing") as caught:
        lexicon.load(sh.folder / "m")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("token", ["a\rb", "a\r", "\r", "a\nb", "a\r\nb", "a\tb", ("a", "NN\r")])
@pytest.mark.parametrize(
    "method", [lexicon.Tagger.tag, lexicon.Tagger.posteriors, partial(lexicon.Tagger.nbest, k=2)]
)
def test_a_token_with_a_line_break_is_an_error(models, method, token):
    with pytest.raises(lexicon.LexiconError, match="has a tab or a line break"):
        method(lexicon.load(models / "hmm"), [token])


def test_many_texts_get_the_words_of_the_pipe(sh, models):
    texts = ["It isn't old. Two cats jumped.", None, "", float("nan"), "We left \ud83d"]
    sh.write("in", "".join(json.dumps({"text": text}) + "\n" for text in texts))
    piped = sh("export LEXICON_MODEL=models/full; tokenize --format jsonl --offsets in | tag | lemmatize")
    found = lexicon.load(models / "full").annotate_texts(iter(texts))
    assert blocks(piped) == [
        [[word.form, str(word.start), str(word.end), str(number), *word.tags, word.lemma] for word in words]
        for number, sentences in enumerate(found, 1)
        for words in sentences
    ]


def test_what_is_no_collection_of_texts_is_refused(models):
    tagger = lexicon.load(models / "full")
    for texts in "One text.", [["a", "list"]], [7]:
        with pytest.raises(TypeError):
            list(tagger.annotate_texts(texts))
    with pytest.raises(lexicon.LexiconError, match="not chunk tags"):
        tagger.spans("One text.")
