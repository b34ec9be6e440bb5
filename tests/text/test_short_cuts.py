"""The tokeniser's short cuts must give the same result as the full rules that they stand in for."""

import re
import shutil
from random import Random

from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import ROOT

from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.version3.substrings import SubstringScanner
from lexicon.text.tokenizer.version3.words import WordRules

WORDS = (
    "the Cat CAT McCoy Mr no etc re anti gonna cannot don t s ll n www com pdf l qu eau il I a w o said "
    "1 3 12 1990 000 mg st e iv kuća Éric Привет см 中 人民 ש 한국 ไทย"
)
MARKS = "。，“”‘’«»—–…...,,''\"()[]--!?:;/@#&<>_*=^$%+`°😍\u0301•²"
PIECES = [*WORDS.split(), *MARKS, *"     \n"]
# The second treebank's abbreviations are spelled like the placeholders of a skeleton.
RULES = [WordRules(["sq.ft", "a1"], clitics={"-il", "-t-il"}), WordRules(["qq", "cq", "中", "ไทย", "人c"])]
SCANNERS = [SubstringScanner(rules) for rules in RULES]
# Run on the source, this makes every mark go through the patterns.
WITHOUT_SHORT_CUTS = """
from lexicon.cli import main
from lexicon.text.tokenizer.version3 import lists, quotes, sentences

sentences._after_plain_end = sentences._is_lone_stop = sentences._is_plain_mark = lambda *_: False
sentences._BEGINS_STOP.has = lambda character: character not in "*+"
quotes._is_mark = lambda text, at: not quotes._NOT_A_MARK.match(text, at)
lists.find_markers = lambda text, _: [m for at in range(len(text)) if (m := lists._MARKER.match(text, at))]
main("tokenize")
"""


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=8).map("".join))
@example("Ahab's, couldn't've l'eau l'tau va-t-il 20mg 20xy a1. a2. <3 <4 人民1990年，人。 AT&T")
@example("'stop.' 'Stop.' 'cat.' maison.» anti-ไทย ไทย. 人民. 人c. 人Cat-il")
def test_a_skeleton_gets_the_same_verdicts_as_its_substring(text):
    for rules, scanner in zip(RULES, SCANNERS):
        boundaries = Boundaries(text)
        scanner.mark(boundaries)
        for substring in re.finditer(r"\S+", text):
            found = [boundaries.tokens[at] for at in range(*substring.span())]
            assert found == rules.verdicts(substring[0])


def test_the_short_cuts_for_stops_quotes_and_lists_change_no_sentence(sh):
    """Compiled code cannot be patched, so the full rules are run from a copy of the source."""
    shutil.copytree(ROOT / "lexicon", sh.folder / "source/lexicon", ignore=shutil.ignore_patterns("*.so"))
    (sh.folder / "source/slow.py").write_text(WITHOUT_SHORT_CUTS)
    random = Random(0)
    text = "\n\n".join("".join(random.choices(PIECES, k=20)) for _ in range(2000))
    assert sh.run("python source/slow.py", text).stdout == sh.run("tokenize", text).stdout != b""
