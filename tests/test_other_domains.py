"""Models of real treebanks, on text that is unlike their training data."""

from pathlib import Path

import pytest
from support import ROOT, Shell, as_lines, below, blocks, needs_corpora

pytestmark = [needs_corpora, pytest.mark.heavy]


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    sh = Shell(tmp_path_factory.mktemp("treebanks"))
    for name, file in ("en", "ewt/*train"), ("fr", "french/*train"), ("zh", "chinese/*dev"):
        sh(f'train --model {name} "$CORPORA"/{file}.conllu')
    return sh


def test_scores_and_output(trained):
    """These are one test, so that parallel workers do not each train the models."""
    check_floors(trained)
    check_words(trained)
    check_lemmas(trained)


def pipe(model, options=""):
    return f"tokenize --model {model} {options} | tag --model {model} | lemmatize --model {model}"


def check_floors(sh):
    for model, file, floors in (
        ("en", "en_gum", {"Words": 99.75, "Sentences": 95, "UPOS": 95.1, "Lemmas": 97.2}),
        ("fr", "fr_gsd", {"Words": 99.5, "Sentences": 95, "UPOS": 94.3, "Lemmas": 96.1}),
    ):
        assert below(floors, sh, f'"$CORPORA"/other-domains/{file}*', pipe(model, "--to conllu")) == {}
    if all(Path(f"/usr/share/dict/{name}-english-large").exists() for name in ("american", "british")):
        novels = pipe("en", '"$CORPORA"/novels/*.txt')
        assert float(sh(f"{novels} | python {ROOT}/tests/benchmarks/invented_lemmas.py")) <= 0.7


def check_words(sh):
    """A bar divides tokens that touch, and a line is a sentence."""
    for model, marked in (
        ("fr", "Elle a crié : « Ferme la porte|. »\nChantera|-t-elle demain ?\nTrop bien|😍 merci"),
        ("zh", "看|https://example.org/help|頁面|。\n我們|🇯🇵|和|🇫🇷|！\n他們|說|：|“|可以|。|”"),
        ("en", "See Fig. 2 on pp. 10 and give 20|mg|.|[|4|]\nOur shop is example.com.au now|."),
    ):
        text = marked.replace("|", "").replace("\n", "" if model == "zh" else " ")
        expected = ["|".join(line.split()) for line in marked.split("\n")]
        assert as_lines(sh(f"tokenize --model {model}", text)) == expected


def check_lemmas(sh):
    text = """She leaned on the wall. I thank Daniel for the help. They will endeavour to speak. The ﬁrst
    officer ﬁled it. "No," said Alice. He went to Bath, thought Alice. Ask @NightOwls about the loss."""
    rows = [row for sentence in blocks(sh(pipe("en"), text)) for row in sentence]
    found = {f"{row[-1]}/{row[1]}" for row in rows}
    assert {"lean/VERB", "Daniel/PROPN", "endeavour/VERB", "file/VERB", "Bath/PROPN", "loss/NOUN"} <= found
    assert [row[-1] for row in rows if row[0] in ("Alice", "@NightOwls")] == ["Alice", "Alice", "@NightOwls"]
    assert not any("Typo" in row[3] for row in rows)
