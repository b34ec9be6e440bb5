"""A tool that reads the last tag warns about n-best columns, and not about gold and predicted ones."""

import pytest
from support import blocks

WARNING = "as from tag --nbest, and only the last is used"
GOLD = 'reformat --field upos,xpos,feats "$DATA/treebank.conllu"'


@pytest.mark.parametrize("source", ["printf 'The\\nzorbs\\nglimmed\\n'", "printf 'zorbs\\tX\\tX\\t_\\n'"])
@pytest.mark.parametrize("k", [2, 3])
def test_lemmatize_warns_and_keeps_its_output(sh, source, k):
    tagged = f"export LEXICON_MODEL=models/full; {source} | tag --nbest {k}"
    output, warning = sh.noted(f"{tagged} | lemmatize")
    assert warning.startswith("lemmatize: <stdin>:1: ") and WARNING in warning
    last_tags = sh(
        f"""{tagged} | awk -F '\\t' -v OFS='\\t' 'NF {{ print $1, $(NF-2), $(NF-1), $NF }}' | lemmatize"""
    )
    assert [row[-1] for row in blocks(output)[0]] == [row[-1] for row in blocks(last_tags)[0]]


@pytest.mark.parametrize("gold", ["", "| sed 's/PUNCT/X/'", "| sed 's/PUNCT/X/' | sed '/^$/q'"])
def test_gold_and_predicted_tags_get_no_warning_even_if_every_sentence_has_an_error(sh, gold):
    rows = sh(
        f"export LEXICON_MODEL=models/full; {GOLD} > gold; cat gold {gold} > rows; tag rows | lemmatize"
    )
    assert {len(row) for sentence in blocks(rows) for row in sentence} == {8}


def test_spans_warns_once_it_has_seen_enough_sentences(sh):
    sh('for n in 1 2 3; do cat "$DATA/slots-train.tsv"; echo; done > gold')
    assert (
        WARNING
        in sh.noted("cut -f1 gold | tag --model models/slots --nbest 2 | sed 's/\t_$/\tO/' | spans")[1]
    )
    assert sh("tag --model models/slots gold | spans")
    assert sh("cut -f1 gold | tag --model models/slots --nbest 2 | spans --tag-column 2")


def test_the_warning_comes_before_the_error_for_a_sentence_with_one_path(sh):
    result = sh.run("export LEXICON_MODEL=models/full; tag --nbest 2 | lemmatize", "zorbs\nglimmed\n\n.\n")
    warning, error = result.stderr.decode().splitlines()
    assert WARNING in warning and "<stdin>:4: the word has no upos" in error
