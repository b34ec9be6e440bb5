"""Real treebanks with Debian's analyser and word list."""

from pathlib import Path

import pytest
from support import APERTIUM, ROOT, below, needs, needs_corpora

pytestmark = [needs_corpora, pytest.mark.heavy]
WORD_LISTS = [Path(f"/usr/share/dict/{name}-english-large") for name in ("american", "british")]


@needs("lt-print")
@pytest.mark.skipif(not APERTIUM.exists(), reason="not installed: apertium-hbs-eng")
def test_croatian_with_apertium(sh):
    sh(f"lt-print {APERTIUM} > hbs.att")
    sh('train --dictionary hbs.att --model m "$CORPORA"/croatian/*dev.* 2> log')
    pipe = "tokenize --model m --to conllu | tag --model m | lemmatize --model m"
    assert below({"UPOS": 95.5, "UFeats": 86.5, "Lemmas": 95}, sh, '"$CORPORA"/croatian/*test.*', pipe) == {}


@pytest.mark.skipif(
    not all(map(Path.exists, WORD_LISTS)), reason="not installed: the large English word lists"
)
def test_english_with_a_word_list(sh):
    sh(f'train --dictionary {WORD_LISTS[0]} --model m "$CORPORA"/ewt/*train.conllu 2> log')
    pipe = 'export LEXICON_MODEL=m; tokenize "$CORPORA"/novels/*.txt | tag | lemmatize'
    assert float(sh(f"{pipe} | python {ROOT}/tests/benchmarks/invented_lemmas.py")) <= 0.15
    # These are the scores of the same model without the list.
    floors = {"UPOS": 94.67, "XPOS": 93.58, "UFeats": 94.67, "Lemmas": 96.48}
    whole = "tokenize --model m --to conllu | tag --model m | lemmatize --model m"
    assert below(floors, sh, '"$CORPORA"/ewt/*test.*', whole) == {}
    # The list has `s`, `fl`, `dry` and `wright`, which the rules could reach from all but the first.
    words = {"murmured": "VBD", "sing": "VBG", "fled": "VBD", "drown": "VBN", "wrought": "VBN"}
    rows = "".join(f"{word}\tVERB\t{tag}\t_\n" for word, tag in words.items())
    assert sh("lemmatize --model m | cut -f5", rows).split() == ["murmur", *list(words)[1:]]
