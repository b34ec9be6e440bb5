"""Files that other programs wrote, and files that they will read."""

import random

import pytest
from support import needs

RUN = "printf 'run\\tNOUN\\t1\\nrun\\tVERB\\t1\\n' | compile-lexicon --model m"
SYMBOLS = "--isymbols=words --osymbols=tags --keep_isymbols"


def test_exact_backoff_agrees_with_the_posteriors(sh):
    sh(f'{RUN} && compile-lm --from arpa --model m "$CASES/backoff.arpa"')
    assert sh("echo run | tag --model m") == "run\tNOUN\n"
    exact = sh("echo run | tag --model m --exact-backoff --posteriors")
    assert exact == "run\tVERB\tVERB:0.7778|NOUN:0.2222\n"
    assert "epsilons" in sh.fails("tag --model m --exact-backoff --engine openfst", status=2)


def test_sweep_backs_off_as_tag_does(sh):
    pick = random.Random(0).choice
    sh.write("rows", "".join(f"{pick('abc')}\t{pick('STUVWXYZ')}\n" for _ in range(150)))
    sh("count rows | probs | compile-lexicon --model m; compile-lm --method katz --order 2 --model m rows")
    scores = set()
    for flag in "", "--exact-backoff":
        found = sh.measures(f"tag --model m {flag} rows | evaluate --tsv")["accuracy"]
        table = sh(f"sweep rows --dev rows --order 2 --method katz {flag}")
        assert table.splitlines()[1].startswith(f"{found:.2f}")
        scores.add(found)
    assert len(scores) == 2


def test_irstlms_intermediate_format_is_refused(sh):
    assert "compile-lm --text=yes" in sh.fails(
        '(echo iARPA; cat "$CASES/backoff.arpa") | compile-lm --from arpa'
    )


def test_no_label_is_a_directive_to_crfsuite(sh):
    assert sh('features --to crfsuite "$CASES/at.tsv" | cut -f1').split() == ["N", "%40", r"\:", "SYM"]


@pytest.fixture
def openfst(sh):
    sh.write("words", "<eps> 0\ndog 1\nruns 2\n<unk> 3\n<UNK> 4\n")
    sh.write("tags", "<eps> 0\nN 1\nV 2\n")
    sh.write("known", "0 0 dog N 0.5\n0 0 runs V 0.25\n0\n")
    sh.write("unknown", "0 0 <unk> N 1\n0 0 <unk> V 2\n0\n")
    sh("mkdir m")
    return sh


@needs("fstcompile")
def test_a_lexicon_needs_names_for_its_tags(openfst):
    openfst(f"fstcompile {SYMBOLS} known m/lexicon.fst")
    assert "--keep_osymbols" in openfst.fails("echo dog | tag --model m")
    openfst(f"fstcompile {SYMBOLS} --keep_osymbols known m/lexicon.fst")
    assert openfst("echo dog | tag --model m") == "dog\tN\n"
    openfst.write("both", "<eps> 0\ndog 1\nruns 2\nN 3\nV 4\n")
    openfst("fstcompile --isymbols=both --osymbols=both --keep_isymbols known m/lexicon.fst")
    assert openfst("echo dog | tag --model m") == "dog\tN\n"


@pytest.mark.pynini
@needs("fstcompile")
@pytest.mark.parametrize(
    "lm", ["", "printf '<s>\\tN\\t1\\nN\\tV\\t1\\n' | compile-lm --from probs --model m"]
)
def test_a_lexicons_final_weight_is_part_of_the_cost(openfst, lm):
    openfst(f"sed '$s/$/ 2/' known | fstcompile {SYMBOLS} --keep_osymbols - m/lexicon.fst; {lm}")
    for flags in "", "--engine openfst", "--engine openfst --allowed 2":
        assert openfst(f"tag --model m --costs {flags} | cut -f4", "dog\t_\n") == "2.5000\n"
    assert openfst("echo dog | score --model m") == "2.5000\tdog\n"


@pytest.mark.pynini
@needs("fstcompile")
@pytest.mark.parametrize("last", ["cat", "fstrmepsilon | fstarcsort"])
def test_a_closed_union_of_lexicons_is_one(openfst, last):
    openfst(f"for part in known unknown; do fstcompile {SYMBOLS} --keep_osymbols $part $part.fst; done")
    openfst("fstunion known.fst unknown.fst > m/lexicon.fst")
    assert "fstclosure" in openfst.fails("echo dog | tag --model m")
    openfst(f"fstunion known.fst unknown.fst | fstclosure | {last} > m/lexicon.fst")
    for engine in "viterbi", "openfst":
        found = openfst(f"tag --model m --costs --engine {engine}", "cat\nruns\n")
        assert found == "cat\tN\t1.2500\nruns\tV\t1.2500\n"


@needs("fstcompile")
def test_another_spelling_of_the_unknown_word_is_named(openfst):
    openfst(f"sed s/unk/UNK/ unknown | fstcompile {SYMBOLS} --keep_osymbols - m/lexicon.fst")
    assert "respell its <UNK> as <unk>" in openfst.fails("echo cat | tag --model m")
