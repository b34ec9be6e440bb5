"""The tools on a machine with no pynini, and with none of Python's calls that only Linux has."""

import pytest
from support import KINDS

from lexicon.cli.catalogue import TOOLS

SITE = """
import fcntl, mmap, os, select, signal, sys

sys.modules["pynini"] = sys.modules["pywrapfst"] = None
for module, prefixes in {
    os: "sched_getaffinity sched_setaffinity O_TMPFILE O_PATH pipe2 splice eventfd memfd pidfd "
    "fdatasync posix_fadvise posix_fallocate copy_file_range getxattr setxattr listxattr waitid",
    fcntl: "F_SETPIPE_SZ F_GETPIPE_SZ F_OFD",
    mmap: "MAP_POPULATE MADV_HUGEPAGE",
    select: "epoll",
    signal: "sigtimedwait sigwaitinfo SIGRTMIN",
}.items():
    for name in list(vars(module)):
        if name.startswith(tuple(prefixes.split())):
            delattr(module, name)
"""
ELSEWHERE = 'export PYTHONPATH="$PWD/elsewhere${PYTHONPATH:+:$PYTHONPATH}"; '


@pytest.fixture
def sh(sh):
    (sh.folder / "elsewhere").mkdir()
    sh.write("elsewhere/sitecustomize.py", SITE)
    return sh


@pytest.mark.pynini
@pytest.mark.parametrize(
    "training",
    [
        *[f'train-{kind} --model m "$DATA/train.tsv"' for kind in KINDS],
        'train --model m "$DATA/treebank.conllu"',
        'train --model m "$DATA/slots-train.tsv"',
        'count "$DATA/train.tsv" | probs | compile-lexicon --model m; compile-lm --model m "$DATA/train.tsv"',
        'compile-lm --from probs --model m "$REFERENCE/janet/transitions.tsv"',
        'compile-lm --order 1 --method unsmoothed --model m "$DATA/train.tsv"',
        'reestimate --model models/textbook --output m --rounds 1 "$DATA/test.txt" 2> /dev/null',
    ],
)
def test_a_model_has_the_bytes_that_pynini_gives_it(sh, training):
    sh(f"{training}; mv m theirs")
    sh(ELSEWHERE + training)
    assert sh("diff -r m theirs") == ""


@pytest.mark.pynini
@pytest.mark.parametrize(
    "command",
    [
        "export LEXICON_MODEL=models/full; tokenize $DATA/story.txt | tag --jobs 2 | lemmatize",
        "tag --model models/slots --valid-chunks $DATA/slots-test.tsv | spans",
        "tag --model models/slots --gazetteer $DATA/places.tsv $DATA/slots-test.tsv | evaluate",
        "tag --model models/crf --draw $DATA/test.txt",
        "tag --model models/hmm --nbest 2 $DATA/test.txt | apply-rules models/brill/rules.txt",
        "features --templates rich $DATA/train.tsv",
        "sweep --order 2 $DATA/train.tsv",
        "score --model models/hmm $DATA/test.txt; dump-model --model models/textbook",
    ],
)
def test_the_output_is_the_same(sh, command):
    assert sh(ELSEWHERE + command) == sh(command) != ""


def test_every_tool_gives_its_help(sh):
    script = f"from lexicon.cli.catalogue import *; [make_parser(tool).print_help() for tool in {TOOLS}]"
    assert sh(ELSEWHERE + "python -", script).count("usage: ") == len(TOOLS)


@pytest.mark.parametrize(
    "command",
    [
        "tag --engine openfst",
        "tag --grammar models/textbook/lm.fst",
        "tag --lattice out.far",
        "compile-rules models/brill/rules.txt",
    ],
)
def test_what_needs_pynini_says_how_to_get_it(sh, command):
    message = sh.fails(f"{ELSEWHERE}{command} --model models/hmm", "a\n")
    assert "needs pynini; in a conda environment, run conda install -c conda-forge pynini, " in message
    assert not (sh.folder / "out.far").exists()


@pytest.mark.parametrize("model", [*KINDS, "hmm --confidence"])
def test_tag_starts_with_no_slow_import(sh, model):
    report = sh(f"PYTHONPROFILEIMPORTTIME=1 tag --model models/{model} 2>&1", "a\n")
    imports = report.partition("lexicon.base")[2].split()
    assert "lexicon.search.decoder" in imports
    assert {"typing", "pywrapfst", "numpy", "more_itertools"}.isdisjoint(imports)
