import math

import pytest
from brute_force import corpora, lm_cost
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support import CORPORA, REFERENCE, needs_corpora, pynini

from lexicon.hmm.ngram.acceptor import compile_acceptor
from lexicon.hmm.ngram.arpa import read_arpa, write_arpa
from lexicon.hmm.ngram.counts import count_ngrams
from lexicon.hmm.ngram.smoothing import METHODS, Smoothing, smooth

SETTINGS = [(method, order) for method in METHODS[:6] for order in (1, 2, 3, 4)]
MOVIES_REFERENCE = CORPORA.parent / "reference" / "opengrm" / "movies"


def entries(arpa):
    """(n-gram, 0) has the probability, and (n-gram, 1) the back-off weight."""
    rows = [line.rstrip().split("\t") for line in arpa.splitlines() if "\t" in line]
    return {(row[1], k): max(float(value), -30) for row in rows for k, value in enumerate([row[0], *row[2:]])}


def model_of(tags, smoothing):
    return smooth(count_ngrams([tags], smoothing.order), smoothing)


def differences(tags_file, reference, method, order):
    tags = [line.split("\t")[-1] for line in (tags_file.read_text().strip() + "\n").split("\n")]
    ours = entries(write_arpa(model_of(tags, Smoothing(order, method))).decode())
    theirs = entries((reference / f"{method}.{order}.arpa").read_text())
    assert ours.keys() == theirs.keys()
    return {key: abs(ours[key] - theirs[key]) for key in ours if abs(ours[key] - theirs[key]) > 1e-4}


@pytest.mark.parametrize(("method", "order"), SETTINGS)
def test_matches_opengrm_on_random_tags(method, order):
    assert differences(REFERENCE / "tiny.tags.tsv", REFERENCE / "tiny", method, order) == {}


@needs_corpora
@pytest.mark.skipif(not MOVIES_REFERENCE.is_dir(), reason="no OpenGrm models beside the corpora")
@pytest.mark.parametrize(("method", "order"), SETTINGS)
def test_matches_opengrm_on_movies(method, order):
    found = differences(CORPORA / "movies/NL2SparQL4NLU.train.conll.txt", MOVIES_REFERENCE, method, order)
    if method == "kneser_ney" and order > 2:
        # A known difference: OpenGrm's rounding of this one weight depends on the order of the sentences.
        assert found == {(" ".join("O" * (order - 1)), 1): approx(2e-4, abs=1e-5)}
    else:
        assert found == {}


smoothings = st.builds(
    lambda order, method, interpolate: Smoothing(order, method, interpolate=interpolate),
    st.integers(1, 5),
    st.sampled_from(METHODS),
    st.sampled_from([None, True, False]),
)
tag_runs = corpora.map(lambda corpus: [row.tag for row in corpus])


@given(tag_runs, smoothings)
def test_every_history_sums_to_one(tags, smoothing):
    if smoothing.method in ("kneser_ney", "blended"):
        tags = [tag.replace("Z", "X{{z}}") for tag in tags]
        smoothing = smoothing._replace(tag_backoff=len(tags) % 2)
    model = model_of(tags, smoothing)
    for history in model.costs:
        assert sum(math.exp(-model.cost(history, symbol)) for symbol in model.costs[()]) == approx(
            1, abs=1e-3
        )


@pytest.mark.pynini
@given(tag_runs, smoothings, st.data())
def test_the_fst_and_the_arpa_file_hold_the_same_model(tags, smoothing, data):
    model = model_of(tags, smoothing)
    sentence = tuple(data.draw(st.lists(st.sampled_from(sorted(set(tags) - {""})), max_size=5)))
    padded = ("<s>", *sentence, "</s>")
    expected = sum(model.cost(padded[:at], padded[at]) for at in range(1, len(padded)))
    for version in model, read_arpa(enumerate(write_arpa(model).decode().split("\n")), "lm"):
        fst = pynini.Fst.read_from_string(compile_acceptor(version))
        assert lm_cost(fst, sentence, failure=True) == approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("options", "expected"),
    [  # After A come B twice and C once. Of the 9 events, 2 are B.
        ("--method witten_bell", (2 + 2 * 2 / 9) / 5),
        ("--method witten_bell --witten-bell-k 3", (2 + 6 * 2 / 9) / 9),
        ("--method witten_bell --backoff", 2 / 5),
        ("--method absolute --discount 0.5", (1.5 + 1 * 2 / 9) / 3),
        ("--method absolute --discount 0.5 --backoff", 1.5 / 3),
        ("--method kneser_ney --discount 0.5", (1.5 + 1 * 1 / 5) / 3),
        ("--method blended", (1.2 + (1.6 + 4) * 1 / 5) / 7),
        ("--method presmoothed --interpolate", (2 + 2 / 9) / 4),
        # Bigrams win 7 votes and unigrams 2, and each starts with 1.
        ("--method deleted_interpolation", 8 / 11 * 2 / 3 + 3 / 11 * 2 / 9),
    ],
)
def test_options_by_hand(sh, options, expected):
    arpa = sh(f"compile-lm --order 2 --to arpa {options}", "A\nB\n\nA\nB\n\nA\nC\n")
    assert 10 ** entries(arpa)["A B", 0] == approx(expected, abs=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_counts_give_the_same_bytes_as_tags(sh, method):
    tags = '"$REFERENCE/tiny.tags.tsv"'
    lm = f"compile-lm --method {method} --order 9"
    assert sh(f"{lm} {tags} | cksum") == sh(f"count --order 10 {tags} | sort -r | {lm} --from counts | cksum")


def test_opengrm_files_drop_in(sh):
    sh('mkdir a b; cp "$REFERENCE/tiny.witten_bell.3.fst" a/lm.fst')
    sh('compile-lm "$REFERENCE/tiny.tags.tsv" > b/lm.fst')
    sh('compile-lm --from arpa --model c "$REFERENCE/tiny/witten_bell.3.arpa"')
    sh(
        "probs | compile-lexicon | tee a/lexicon.fst b/lexicon.fst > c/lexicon.fst",
        "x\tD\t1\nx\tV\t1\ny\tN\t1\ny\tA\t1\n",
    )
    for folder in "abc":
        assert sh(f"tag --model {folder}", "x\ny\nx\n") == "x\tD\ny\tN\nx\tV\n"
        summary = sh.measures(f'score --model {folder} --tags --summary "$REFERENCE/tiny.tags.tsv"')
        assert (summary["log10_probability"], summary["perplexity"]) == approx((-98.8367, 2.63379), abs=1e-4)
