"""What holds for any text, with the built-in rules and with a new model, whatever its training data was."""

import re
import unicodedata
from itertools import permutations
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import Shell, as_lines, conllu, invented

from lexicon.base.errors import ignore
from lexicon.models.files import TOKENIZER_FILES, ModelFiles
from lexicon.models.store import read_part
from lexicon.pipeline.tokenizing import choose_tokenizer
from lexicon.text.tokenizer.paragraphs import segment
from lexicon.text.tokenizer.text_splitter import BuiltinSplitter

GRAPHEME_TESTS = Path("/usr/share/unicode/auxiliary/GraphemeBreakTest.txt")
every = pytest.mark.parametrize("tokenizer", ["rules", "full", "han", "contrary"], indirect=True)
english = pytest.mark.parametrize("tokenizer", ["rules", "full"], indirect=True)


@pytest.fixture(scope="module")
def contrary(tmp_path_factory):
    """A model of a treebank that cuts addresses and flags apart, and starts sentences with closing marks."""
    sh = Shell(tmp_path_factory.mktemp("contrary"))
    words = ["see", "it", "www+|.+|a+|.+|org", "jo+|@+|b+|.+|de", "🇯+|🇵", "good😍"]
    sentences = [["»", *"|".join(sentence).split("|"), ".", "«"] for sentence in invented(0, words)]
    sh("train-tokenizer --model m", conllu(*sentences))
    return sh.folder / "m"


@pytest.fixture(scope="module")
def tokenizer(request, models, languages, contrary):
    folder = {"full": models / "full", "han": languages / "han", "contrary": contrary}.get(request.param)
    return choose_tokenizer(read_part(str(folder), TOKENIZER_FILES) if folder else ModelFiles({}), ignore)


def split(tokenizer, text):
    passages = [passage for some in segment([text], tokenizer) for passage in some]
    return [sentence for passage in passages for sentence in passage.sentences()]


def forms(tokenizer, text):
    return [[token.form for token in sentence] for sentence in split(tokenizer, text)]


def words_of(tokenizer, text):
    return [form for sentence in forms(tokenizer, text) for form in sentence]


def sentence_texts(tokenizer, text):
    return [text[sentence[0].start : sentence[-1].end] for sentence in split(tokenizer, text)]


@english
@pytest.mark.parametrize(
    "marked",
    [
        "Elle a crié : « Ferme la porte. » ¶Personne ne bougea. ¶Il lit « Nana » le soir.",
        "„Komm her!“ ¶Er kam nicht. ¶»Warum?« ¶Sie schwieg. ¶‚Ja.‘ ¶Gut.",
        "老師說：“明天考試。”¶大家都很緊張。¶今天真熱！¶我們去游泳吧。",
        "「こんにちは。」と彼は言った。¶『はい！』¶そうです。",
        "\"Is it?\" Alice asked. ¶'Go.' ¶She went. ¶(He left.) ¶Then it rained (badly!).",
        "¿Cómo estás? ¶¡Muy bien! ¶El Sr. García llegó.",
        "The mill closed.[4] ¶It stands. [5] ¶It fell.¹ ¶It rose.[citation needed] ¶Few visit.",
        "Pack these:\n¶• A torch\n¶• Two maps",
        "To brew tea:\n¶1. Boil the water.\n¶2. Add the leaves.",
        "a) apples\n¶b) pears\n¶c) plums",
        "He was born in\n1984. ¶He moved.",
        "## 1. Getting Started\n¶## 2. Next Steps\n¶Some text.",
        "The results are in Fig. 2 and on pp. 10-12. ¶Smith et al. (2001) agree, e.g. Jones.",
        "J. R. R. Tolkien met J.-P. Sartre and Dr. Who on Jan. 3. ¶They left.",
        "She paused . . . and went on… ¶Nothing came.",
        "Πού είναι το λιμάνι; ¶Δεν ξέρω.",
        "It was late; We left.",
        "ሰላም ነው፧ ¶አዎ ደህና ነኝ። ¶မင်္ဂလာပါ။ ¶آیا می‌آیی؟ ¶यह किताब है। ¶Բարեւ։",
        "Our shops are example.de and example.com.au now.",
        "Stop it, Bill!\nfetch it here. ¶We saw cats.\n😍 ¶so good",
        "Il ferma la porte.\n» ¶Personne ne bougea.",
        "> One line\n> goes on.\n¶> It ends.",
        "It is (Note:) Good.",
    ],
)
def test_sentences(tokenizer, marked):
    assert sentence_texts(tokenizer, marked.replace("¶", "")) == [part.strip() for part in marked.split("¶")]


@english
@pytest.mark.parametrize(
    "marked",
    [
        "Give 20|mg now|, or 2.5e-4 grams",
        "הד״ר גר בארה״ב|.",
        "Ping 🎉|@sam|, bien|😍 1️⃣|go",
        "می‌خواهم بروم col·legi",
        "Open data.json or example.academy or a.org|'s shop",
        "Pay EUR1,500 for `|it|`",
        "The 1990|'s and 3.5|’s|, 2002'de",
        "Vijeće UN-a|.",
    ],
)
def test_words(tokenizer, marked):
    assert forms(tokenizer, marked.replace("|", "")) == [re.split("[ |]", marked)]


@every
@pytest.mark.parametrize(
    "address",
    [
        "https://example.org/wiki/Bass_(fish)",
        "https://ru.wikipedia.org/wiki/Москва",
        "https://zh.wikipedia.org/wiki/2008年奥运会/a",
        "https://ko.wikipedia.org/wiki/제2차_세계_대전/a",
        "https://a.org/{id}?ids[0]&tags[]=a|b^2",
        "www.a.org/a?b=1&c=2#d",
        "first.last+tag@sub.example.co.uk",
        "jo@b.de",
        "example.com.au",
        "почта@пример.рф",
    ],
)
@pytest.mark.parametrize("frame", ["See {}.", "({})", "[x]({}), “{}”", "請看{}頁面，或"])
def test_an_address_is_one_token(tokenizer, address, frame):
    assert words_of(tokenizer, frame.replace("{}", address)).count(address) == frame.count("{}")


@english
def test_a_missing_space_before_a_common_word_makes_no_domain(tokenizer):
    assert words_of(tokenizer, "it rained.we ran") == ["it", "rained", ".", "we", "ran"]


@every
@pytest.mark.skipif(not GRAPHEME_TESTS.exists(), reason="not installed: Debian's unicode-data")
def test_no_grapheme_cluster_of_unicodes_own_tests_is_split(tokenizer):
    cases = [line.partition("#")[0] for line in GRAPHEME_TESTS.read_text().splitlines() if line[:1] == "÷"]
    assert len(cases) > 500
    for case in cases:
        clusters = ["".join(chr(int(code, 16)) for code in part.split("×")) for part in case.split("÷")[1:-1]]
        text = "".join(clusters)
        tokens = [token for sentence in split(tokenizer, text) for token in sentence]
        end = 0
        for cluster in clusters:
            start, end = end, end + len(cluster)
            assert sum(token.start < end and start < token.end for token in tokens) <= 1, case


@every
def test_an_emoji_is_whole_and_never_part_of_a_word(tokenizer):
    found = words_of(tokenizer, "good😍 我愛🇯🇵和 a👨\u200d👩\u200d👧b")
    assert {"😍", "🇯🇵", "👨\u200d👩\u200d👧"} <= set(found)


PIECES = [*'.!?,"«»()-•\n', *" " * 8, "The", "shop", "café", "Dr.", "3", "a.org", "北京", "。", "ਕਿ", "🙂"]
prose = st.lists(st.sampled_from(PIECES), max_size=25).map("".join)


@every
def test_invisible_characters_and_decomposed_accents_change_nothing(tokenizer):
    marks = st.lists(
        st.tuples(st.integers(0, 60), st.sampled_from("\u200e\u200f\u200b\u2060\u202a\u2069\ufeff"))
    )

    @given(prose, marks)
    def check(text, insertions):
        changed = unicodedata.normalize("NFD", text)
        for at, mark in insertions:
            changed = changed[:at] + mark + changed[at:]
        assert forms(tokenizer, changed) == forms(tokenizer, text)

    check()


@every
def test_a_line_end_counts_as_a_space(tokenizer):
    @given(st.lists(st.sampled_from(["cats.", "Bill!", "so", "The", "😍", "»", ",", "[4]"]), max_size=6))
    def check(words):
        assert forms(tokenizer, "\n".join(words)) == forms(tokenizer, " ".join(words))

    check()


@given(st.lists(st.sampled_from(["cats.\n", "go!\n", "so\n", "😍 ", "» ", "« ", ", ", "\n"]), max_size=8))
def test_format_text_gives_the_same_sentences_however_the_lines_arrive(pieces):
    def sentences(pieces):
        return [sentence for some in BuiltinSplitter().sentences(pieces, ignore) for sentence in some]

    assert sentences(pieces) == sentences(["".join(pieces)])


@every
def test_offsets_are_right_after_a_prepended_mark(tokenizer):
    text = "\u0600 \u0344"
    for token in (token for sentence in split(tokenizer, text) for token in sentence):
        assert unicodedata.normalize("NFC", text[token.start : token.end]) == token.form


@every
def test_a_closing_mark_starts_no_sentence_and_an_opening_one_ends_none(tokenizer):
    pairs = st.sampled_from([("« ", " »"), "“”", "„“", "»«", "()", "[]", "「」", '""'])
    clauses = st.sampled_from(["See it", "see it.", "It is. Good!", "我去。", "Why?"])

    @given(st.lists(st.tuples(pairs, clauses, st.sampled_from([" ", ". ", " It is. "])), max_size=5))
    def check(quotations):
        text, opening, closing = "See ", set(), set()
        for (opener, closer), clause, after in quotations:
            opening.add(len(text))
            text += opener + clause + closer
            closing.add(len(text) - 1)
            text += after
        sentences = split(tokenizer, text)
        assert not closing & {sentence[0].start for sentence in sentences}
        assert not opening & {sentence[-1].end - 1 for sentence in sentences}

    check()


def test_a_treebanks_clear_convention_overrules_the_rules(sh):
    """This treebank ends sentences at semicolons and not at !, and keeps hyphenated words whole."""
    stems = [first + last for first in "bcdfg" for last in ("ar", "ell", "ine", "old")]
    words = ["see", "it", "so+|!", "go"] * 99 + ["-".join(pair) for pair in permutations(stems, 2)]
    sentences = ["|".join(["We", *sentence, "now+", ";"]).split("|") for sentence in invented(0, words)]
    sh("train-tokenizer --model m", conllu(*sentences))
    text = "We see old-style it now; We go so! see it now; We go now։ We see"
    assert as_lines(sh("tokenize --model m", text)) == [
        "We|see|old-style|it|now|;",
        "We|go|so|!|see|it|now|;",
        "We|go|now|։",  # the treebank says nothing about this mark, so the rules decide
        "We|see",
    ]


@pytest.mark.parametrize(("examples", "expected"), [(1, ["250", "g"]), (2, ["250g"])])
def test_two_examples_make_a_convention_if_none_says_otherwise(sh, examples, expected):
    weights = [["see", "40g", "now"], ["go", "75g", "now"]][:examples]
    sh("train-tokenizer --model m", conllu(*invented(0, ["see", "it", "so+", "go"]), *weights))
    assert sh("tokenize --model m", "see 250g now").split()[1:-1] == expected


def test_a_clitic_that_the_treebank_always_splits_is_split_from_new_words(sh):
    words = ["va+|-t-il", "dit+|-elle", "dit+|-il", "porte-clés", "bien", "sous-sol"]
    sh("train-tokenizer --model m", conllu(*("|".join(some).split("|") for some in invented(0, words))))
    assert sh("tokenize --model m", "chantera-t-elle").split() == ["chantera", "-t-elle"]
