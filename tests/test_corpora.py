"""Published figures and accuracy floors on the public corpora."""

import re

import pytest
from pytest import approx
from support import CORPORA, below, needs_corpora

pytestmark = needs_corpora
MOVIES = '"$CORPORA"/movies/NL2SparQL4NLU.{}.conll.txt'
TASKS = {
    "upos": 'reformat "$CORPORA"/ewt/en_ewt-ud-{}.conllu',
    "xpos": 'reformat --field xpos "$CORPORA"/ewt/en_ewt-ud-{}.conllu',
    "wsj": 'cut -d" " -f1,2 "$CORPORA"/conll2000/{}.txt',
    "chunks": 'cat "$CORPORA"/conll2000/{}.txt',
    "vietnamese": 'reformat "$CORPORA"/vietnamese/vi_vtb-ud-{}.conllu',
    "movies": "cat " + MOVIES,
}
TRAIN, TEST = MOVIES.format("train"), MOVIES.format("test")


def score(sh, task):
    measures = sh.measures(TASKS[task].format("test") + " | tag --model m | evaluate --tsv")
    return measures.get("f1", measures["accuracy"])


@pytest.mark.heavy
def test_the_published_tables(sh):
    rows = [line.split("\t") for line in sh('examples/movies-tables.sh "$CORPORA/movies"').splitlines()[1:]]
    baseline, *base, word, word_pos, lemma_pos, lemma = [float(row[-1]) for row in rows]
    assert baseline == approx(57.73, abs=0.5)
    assert base == [75.89, 76.27, 76.27, 76.37, 76.37, 75.67, 76.19, 76.15, 76.18, 74.24, 74.05, 70.77, 67.61]
    assert min(word - 79.26, word_pos - 79.31, lemma_pos - 79.58) >= -0.5
    assert lemma >= 79.96


def test_the_textbook_model_on_ewt(sh):
    sh(
        TASKS["upos"].format("train")
        + " > rows; count rows | probs | compile-lexicon --model m; compile-lm --model m rows"
    )
    assert score(sh, "upos") == approx(89.5, abs=0.05)


@pytest.mark.pynini
@pytest.mark.parametrize(
    "recipe", ["compile-lm --model m --order 4 --method katz rows", "train-hmm --model m rows"]
)
def test_the_engines_agree_on_every_sentence(sh, recipe):
    sh(f"cp {TRAIN} rows; count rows | probs | compile-lexicon --model m; {recipe}")
    ours, theirs = (
        list(map(float, sh(f"tag --model m --exact --costs --engine {engine} {TEST} | cut -f4").split()))
        for engine in ("viterbi", "openfst")
    )
    assert len(ours) == 7117
    assert ours == approx(theirs, abs=1e-3)


@pytest.mark.skipif(
    not (CORPORA.parent / "reference").is_dir(), reason="no reference outputs beside the corpora"
)
def test_the_reference_outputs(sh):
    sh('ln -s "$CORPORA/../reference" reference; mkdir m')
    sh("cp reference/opengrm/movies.absolute.2.fst m/lm.fst")
    assert sh("evaluate reference/conlleval/movies.tsv") == sh("cat reference/conlleval/movies.expected")
    sh(f"count {TRAIN} | probs | compile-lexicon > m/lexicon.fst")
    assert sh(f"tag --model m --exact {TEST} | evaluate") == sh("cat reference/conlleval/movies.expected")
    summary = sh.measures(f"compile-lm --model m {TRAIN}; score --model m --tags --summary {TRAIN}")
    assert (summary["log10_probability"], summary["perplexity"]) == approx((-10011.3, 2.53413), rel=1e-5)


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("kind", "task", "least"),
    [
        ("hmm", "upos", 94.5),
        ("hmm", "xpos", 94.2),
        ("hmm", "wsj", 97.6),
        ("hmm", "vietnamese", 86.6),
        ("hmm", "movies", 84.5),
        ("crf", "vietnamese", 88.6),
        ("crf", "movies", 84.5),
        ("maxent", "vietnamese", 86.8),
        ("brill", "xpos", 92.0),
    ],
)
def test_accuracy_with_no_flags(sh, kind, task, least):
    sh(TASKS[task].format("train") + f" | train-{kind} --model m")
    assert score(sh, task) >= least


@pytest.mark.heavy
def test_the_beam_changes_few_tags_and_brown_trains(sh):
    sh('reformat "$CORPORA/brown/brown.txt" > brown; train-hmm --model big "$CORPORA/brown/brown.txt"')
    assert sh.measures("tag --model big brown | evaluate --tsv")["accuracy"] > 97
    sh(TASKS["xpos"].format("train") + " | train-hmm --model m")
    agreement = sh.measures("tag --model m --exact brown | tag --model m | evaluate --tsv")
    assert agreement["tokens"] == 1_161_192
    assert agreement["correct"] > 0.9995 * agreement["tokens"]


def test_valid_chunks_always_finds_well_formed_tags(sh):
    sh(f"count {TRAIN} | probs | compile-lexicon --model m; compile-lm --model m {TRAIN}")
    for flag, well_formed in ("", False), ("--valid-chunks", True):
        sh(f"tag --model m {flag} {TEST} > tagged")
        found = [sh.measures(f"evaluate --tsv {mode} tagged")["found_chunks"] for mode in ("", "--strict")]
        assert (found[0] == found[1]) == well_formed


def test_corpus_statistics(sh):
    lines = sh(f"stats {TRAIN} --dev {TEST}").splitlines()
    assert {
        "sentences\t3338\t1084",
        "mean_length\t6.43\t6.57",
        "tag\tO\t15391\t5135",
        "tag\tB-movie.type\t0\t4",
    } <= set(lines)


@pytest.mark.heavy
def test_each_corpus_is_read_with_no_flag(sh):
    sh(f"train-hmm --model m {TRAIN}")
    assert sh.noted('tag --model m "$CORPORA"/movies/*.test.utterances.txt')[0] == sh(
        f"cut -f1 {TEST} | tag --model m"
    )
    sh(
        'train-hmm --model m "$CORPORA"/vietnamese/*train.conllu; '
        + TASKS["vietnamese"].format("test")
        + " > rows"
    )
    assert sh.run("cut -f1 rows | tag --model m").stdout.decode() == sh("tag --model m rows | cut -f1,3")
    assert sh('tag --model m "$CORPORA"/vietnamese/*test.conllu | reformat') == sh(
        "tag --model m rows | cut -f1,3"
    )
    sh('train-hmm --model m "$CORPORA/conll2000/train.txt"')
    for columns in "1-3", "1,2":
        text = f'cut -d" " -f{columns} "$CORPORA/conll2000/test.txt"'
        assert sh.run(f"{text} | tag --model m").stdout.decode() == sh(
            f"{text} | tr ' ' '\\t' | tag --model m"
        )


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("folder", "part", "floors"),
    [
        ("french", "train", {"Words": 99.2, "Sentences": 85, "UPOS": 96.7, "UFeats": 95.4, "Lemmas": 97.5}),
        ("chinese", "dev", {"Words": 84, "Sentences": 98, "UPOS": 72, "UFeats": 81.5, "Lemmas": 83.5}),
        ("ewt", None, {"Words": 98.3, "Sentences": 82}),
    ],
)
def test_floors_from_running_text(sh, folder, part, floors):
    """With no part to train on, the built-in rules run alone."""
    gold = f'"$CORPORA"/{folder}/*test.conllu'
    pipe = "tokenize --to conllu"
    if part:
        sh(f'train --model m "$CORPORA"/{folder}/*{part}.conllu')
        pipe += " --model m | tag --model m | lemmatize --model m"
    assert below(floors, sh, gold, pipe) == {}


@pytest.mark.heavy
def test_no_corpus_gets_a_warning(sh):
    """The files that are left out have no tags last: bare text, lemmas and word classes."""
    untagged = re.compile("utterances|features|paths|^novels/")
    files = [path for path in CORPORA.glob("*/*") if not untagged.search(str(path.relative_to(CORPORA)))]
    assert len(files) > 10
    for path in files:
        assert sh.measures(f"stats {path}")["tags"] > 10


def test_capitals_cost_the_movies_model_little(sh):
    sh(f"train-hmm --model m {TRAIN}")
    capitalised = rf"sed -E '/\t[BI]-/s/^./\U&/' {TEST} | tag --model m | evaluate --tsv"
    assert sh.measures(capitalised)["f1"] >= score(sh, "movies") - 1.5


@pytest.mark.heavy
def test_a_crf_on_hundreds_of_tags(sh):
    rows = 'reformat --field upos,feats "$CORPORA"/croatian/*{}.conllu'
    sh(rows.format("dev") + " | train-crf --model m --field upos,feats")
    assert sh.measures(rows.format("test") + " | tag --model m | evaluate --tsv --model m")["accuracy"] >= 85
