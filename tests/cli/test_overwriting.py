"""No output option replaces a file that the same command reads."""

import pytest

pytestmark = pytest.mark.pynini
SET_UP = """
cp -rL models/full m; cp "$DATA/train.tsv" rows; cp rows other; ln -s other link; ln rows hard-link
cp -rL models/slots slots; printf 'rome\tCITY\n' > phrases
"""
SNAPSHOT = "find . -type f | sort | xargs cksum"


@pytest.mark.parametrize(
    "command",
    [
        "tag --model m --lattice ./rows rows",
        "tag --model m --lattice rows < rows",
        "tag --model m --lattice hard-link other - < rows",
        "tag --model m --lattice m/lm.fst rows",
        "tag --model m/ --lattice m/../m/manifest.tsv rows",
        "tag --model m --lattice m/tokenizer.bin rows",
        "LEXICON_MODEL=m tag --lattice m/lexicon.fst rows",
        "rm m/lm.fst; tag --model m --lattice m/lm.fst rows",
        "tag --model m --grammar other --lattice link rows",
        "tag --model slots --gazetteer phrases --lattice phrases rows",
        "mkdir m/.lexicon-committed; mv m/lm.fst m/.lex*; tag --model m --lattice m/.lex*/lm.fst rows",
        "sweep --plot rows < rows",
        "sweep --plot link other",
        "sweep --dev other --plot other rows",
        "train-lemmatizer --model m --header m/lemmatizer-words.tsv",
        'cp "$DATA/treebank.conllu" tokenizer.tsv; train --model . tokenizer.tsv',
        'cp "$DATA/treebank.conllu" tokenizer.tsv; LEXICON_MODEL=. train-tokenizer < tokenizer.tsv',
        "cp rows lm.fst; train-hmm --model . lm.fst",
        "cp rows lm.fst; compile-lm --model . lm.fst",
        "cp rows lm.fst; train-crf --model . --dev lm.fst rows",
        "cp rows lm.fst; reestimate --model m --output . lm.fst",
    ],
)
def test_the_command_is_refused_and_every_file_is_kept(sh, command):
    *steps, command = command.split("; ")
    sh("; ".join([SET_UP.strip(), *steps]))
    before = sh(SNAPSHOT)
    assert "would overwrite" in sh.fails(command, status=2)
    assert sh(SNAPSHOT) == before


def test_a_file_that_is_not_read_may_be_replaced_even_in_the_models_folder(sh):
    sh(SET_UP)
    for _ in range(2):
        assert sh("tag --model m --lattice m/out.far rows < other") == sh("tag --model m rows")
    assert sh("tag --model m --lattice other rows < other | wc -l") == sh("wc -l < rows")
    assert sh("tag --model m --lattice /dev/null /dev/null") == ""


def test_a_model_may_be_updated_in_place(sh):
    before = sh("cp -rL models/hmm m; cksum m/lm.fst")
    assert sh.run('reestimate --model m --output m --rounds 1 "$DATA/test.txt"').returncode == 0
    assert sh("cksum m/lm.fst") != before
    assert sh('cp "$DATA/train.tsv" m; train-hmm --model m m/train.tsv; cksum m/lm.fst') == before
