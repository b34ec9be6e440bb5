"""A tool that answers as it reads needs no more memory for more input."""

import random

import pytest
from support import KINDS, LEEWAY, needs_linux, peak, pynini

import lexicon
from lexicon.automata.files import number_symbols

pytestmark = pytest.mark.heavy


@pytest.mark.parametrize(
    ("row", "command"),
    [
        *(("&", f"tag --model models/{kind}") for kind in KINDS),
        ("&", "lookup --model models/hmm"),
        ("&\\tNN", "lexicalize --tag NN"),
        ("&\\tNN|&", "constrain rules"),
        ("a\\tNN|&", "tag --model models/hmm --allowed 2 2> /dev/null"),
    ],
)
def test_long_tokens(sh, row, command):
    sh.write("rules", "remove N* if word[0]=*1")
    few, many = (
        peak(sh, f"seq -f %020000g {count} | sed 's/.*/{row}/; G'", command) for count in (1000, 3000)
    )
    assert many < few + LEEWAY


@pytest.fixture
def two_loops(sh, models):
    """Each tag costs differently in each loop, so no two paths leave the same gap between them."""
    from lexicon.automata.build import new_fst, with_symbols

    symbols = number_symbols(lexicon.load(models / "textbook").tags)
    weight = random.Random(0).random
    fst = new_fst(3)
    for state in 1, 2:
        fst.add_arc(0, pynini.Arc(0, 0, 0.0, state)).set_final(state)
        for label in range(1, len(symbols)):
            fst.add_arc(state, pynini.Arc(label, label, weight(), state))
    with_symbols(fst, symbols, symbols).write(str(sh.folder / "loops.fst"))
    return "tag --model models/textbook --grammar loops.fst"


@pytest.mark.pynini
@pytest.mark.parametrize("sentence_end", ["", "\n"])
def test_a_weighted_nondeterministic_grammar(sh, two_loops, sentence_end):
    pick = random.Random(0).choice
    words = ["The", "book", "zorb", "can", "fish", "."]
    sh.write("text", "".join(pick(words) + "\n" + sentence_end * (row % 40 == 0) for row in range(1200)))
    few, many = (peak(sh, f"head -n {rows} text", two_loops) for rows in (300, 1200))
    assert many < few + LEEWAY


@needs_linux
@pytest.mark.pynini
def test_a_grammar_that_no_search_can_follow_is_refused_with_advice_that_works(sh, two_loops):
    assert "--beam-size" in sh.fails(f"ulimit -v 1000000; {two_loops} --exact", "zorb\n" * 20)
    assert sh(f"{two_loops} --beam-size 100 | wc -l", "zorb\n" * 20) == "20\n"
