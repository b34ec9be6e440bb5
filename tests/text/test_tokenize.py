"""Running text to words: by the built-in rules, and by a learnt tokeniser."""

import gzip
import shutil
import textwrap
import unicodedata
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, HAN, ROOT, SYLLABLES, as_lines, ask, blocks, invented, peak

from lexicon.base.binary import checksum
from lexicon.base.errors import LexiconError, ignore
from lexicon.corpus.treebank import treebank_sentences
from lexicon.io.files import InputFile
from lexicon.models.files import TOKENIZER_FILES, ModelFiles
from lexicon.models.resources import Resources
from lexicon.models.store import read_part
from lexicon.pipeline.tokenizing import choose_tokenizer
from lexicon.rows.reader import Reader
from lexicon.text.tokenizer import paragraphs
from lexicon.text.tokenizer.learnt.model import LearntTokenizer
from lexicon.text.tokenizer.learnt.multiwords import spelled
from lexicon.text.tokenizer.learnt.training import train_tokenizer
from lexicon.text.tokenizer.learnt.versions import VERSIONS
from lexicon.text.tokenizer.paragraphs import LineEnds
from lexicon.text.tokenizer.version1.features import FeaturesV1

STORY = (EXAMPLES / "story.txt").read_text()
either = pytest.mark.parametrize("flags", ["", "--model models/full"])


@pytest.mark.parametrize(
    "expected",
    [
        "We met on Jan. 3 at Acme Inc. in town :)\nIt was good|—|really good|... #fun @jo",
        "« Tu viens ? » dit|-|elle|.\nL'|eau est froide|.",
        "Er kam am 3. Mai|, z. B. mit dem Zug|.",
        "Yes|/|no|, and|/|or|...|maybe|.\nWait|--|what|?",
        "Mr.\u00a0Smith paid 10\u00a0euros|.\nHe left|.",
        "He was 3|.\nThen No. 5 won|, as J. R. Smith said|.\nHe lives in the U.S.\nThe end|!",
        '"|Is it|?|" she asked|.\n"|Yes|.|"\nI ca|n\'t|, and you should|n’t|\'ve|.',
        "See https://a.org/b?c=1|, or e-mail jo.d@b.co.uk (|by 10:30|am on 1/2/2020|)|.",
        "It is $|1,000.50|, or 5|%|.\nयह किताब है|।\nGood|👍🏽|👨\u200d👩\u200d👧",
    ],
)
def test_the_rules_split_prose_as_a_reader_would(sh, expected):
    """A bar divides tokens that touch, and a line is a sentence."""
    text = expected.replace("|", "").replace("\n", " ")
    found = sh("tokenize", text)
    assert as_lines(found) == ["|".join(line.split()) for line in expected.split("\n")]
    assert sh("reformat --from text", text) == found


def test_the_rules_say_when_a_script_needs_a_model(sh):
    for command in "tokenize", "reformat --from text":
        rows, note = sh.noted(command, "我去北京。你好吗？\n\n我去北京。\n")
        assert (as_lines(rows), "train-tokenizer" in note) == (
            ["我去北京|。", "你好吗|？", "我去北京|。"],
            True,
        )


def test_a_model_with_no_tokeniser_uses_the_rules_and_a_broken_one_does_not(sh):
    assert sh("tokenize --model models/hmm", STORY) == sh("tokenize", STORY)
    assert "No such file" in sh.fails("tokenize --model absent", STORY)
    assert "damaged" in sh.fails("cp -r models/full m; echo >> m/tokenizer.tsv; tokenize --model m", STORY)
    assert "tokenizer.bin: the file is missing" in sh.fails("rm m/tokenizer.bin; tokenize --model m", STORY)


def test_a_script_with_no_spaces(sh, languages):
    sentences = [[*words, "。"] for words in invented(1, HAN, 9)]
    text = "".join(word for words in sentences for word in words)
    command = f"tokenize --model {languages}/han --to conllu"
    assert sh(command, textwrap.fill(text, 7)) == sh(command, text)
    for form in text, textwrap.fill(text, 7):
        assert as_lines(sh(f"tokenize --model {languages}/han", form)) == list(map("|".join, sentences))


def test_words_that_hold_spaces(sh, languages):
    sentences = invented(1, SYLLABLES, 9)
    text = " ".join(" ".join(words) + "." for words in sentences)
    for form in text, textwrap.fill(text, 12), unicodedata.normalize("NFD", text):
        found = unicodedata.normalize("NFC", sh(f"tokenize --model {languages}/spaced", form))
        assert as_lines(found) == ["|".join([*words, "."]) for words in sentences]


def test_multiword_tokens_seen_and_new(sh, languages):
    rows = blocks(sh(f"tokenize --model {languages}/suffixes --offsets", "Du Zorulodır zorulo DU."))[0]
    assert [" ".join(row) for row in rows] == [
        *("De 0 2", "le 0 2", "Zorulo 3 12", "dır 3 12", "zorulo 13 19", "DE 20 22", "LE 20 22", ". 22 23")
    ]


@pytest.mark.parametrize(
    ("token", "folded", "expected"),
    [
        ("McCafe\u0301’s", "mccafé 's", "McCafe\u0301 ’s"),
        ("Στους", "σε τους", "Σε τους"),
        ("Del", "de el", "De el"),
        ("İYİdir", "iyi dir", "İYİ dir"),
    ],
)
def test_the_words_of_a_token_keep_its_spelling(token, folded, expected):
    assert spelled(tuple(folded.split()), token) == tuple(expected.split())


def test_spacing_comes_from_the_text_comment_or_else_is_missed_aloud(sh):
    sh('sed "s/SpaceAfter=No/_/" "$DATA/treebank.conllu" > with-text; grep -v "^# text" with-text > bare')
    assert sh("train-tokenizer --model m with-text; diff m/tokenizer.bin models/full") == ""
    assert "no spacing information" in sh.noted("train-tokenizer --model m bare")[1]
    assert as_lines(sh("tokenize --model m", "The dog barks. It runs .")) == ["The|dog|barks|.", "It|runs|."]
    assert "needs CoNLL-U" in sh.fails('train-tokenizer --model m "$DATA/train.tsv"')


PIECES = [
    *"aB1.,!'\"(-@:/ \t\n\r",
    "  ",
    "\n\n",
    "\r\n",
    "\u00a0",
    "\u2028",
    "\u2029",
    "\ufeff",
    "\x1c",
    "\u200d",
    "\u0301",
    "\u200e",
    "\xad",
    "«",
    "»",
    "•",
    "1. ",
    "a.org",
]
PIECES += [
    "The",
    "isn't",
    "Mr.",
    "dog.\n",
    "北京",
    "我",
    "。",
    "Hà Nội",
    "học",
    "sinh",
    "du",
    "kemadır",
    "\n\ufeff\n",
    "İ",
    "🙂",
    ":)",
]
texts = st.lists(st.sampled_from(PIECES), max_size=40).map("".join) | st.text(st.characters(codec="utf-8"))


def visible(text):
    """A token may differ from its text by white space, format characters and composed accents."""
    kept = [char for char in text if not char.isspace() and unicodedata.category(char) != "Cf"]
    return unicodedata.normalize("NFD", "".join(kept))


def is_clean(text):
    """Whether the text has nothing for the tokeniser to drop or to compose."""
    return unicodedata.is_normalized("NFC", text) and "Cf" not in map(unicodedata.category, text)


def sentences_of(chunks, tokenizer, line_ends):
    return [
        (
            passage.begins_paragraph and not number,
            [(t.form, t.start, t.end, t.space_after, t.words) for t in sentence],
        )
        for passages in paragraphs.segment(chunks, tokenizer, line_ends)
        for passage in passages
        for number, sentence in enumerate(passage.sentences())
    ]


@pytest.mark.parametrize("name", ["rules", "full", "han", "spaced", "suffixes"])
def test_no_character_is_lost_and_chunking_changes_nothing(models, languages, name):
    folder = (models if name == "full" else languages) / name
    files = ModelFiles({}) if name == "rules" else read_part(str(folder), TOKENIZER_FILES)
    tokenizer = choose_tokenizer(files, ignore)

    @given(
        texts,
        st.sampled_from([LineEnds.SPACE, LineEnds.BOUNDARY, LineEnds.SENTENCE]),
        st.sampled_from([12, 50_000]),
    )
    def check(text, line_ends, window):
        with mock.patch.multiple(paragraphs, TEXT_WINDOW=window, _MARGIN=4):
            sentences = sentences_of([text], tokenizer, line_ends)
            assert sentences_of(list(text), tokenizer, line_ends) == sentences
        tokens = [token for _, sentence in sentences for token in sentence]
        assert visible("".join(token[0] for token in tokens)) == visible(text)
        last_end = 0
        for form, start, end, space_after, words in tokens:
            assert last_end <= start and visible(text[start:end]) == visible(form)
            assert form and form == form.strip() and all(words)
            if is_clean(text):
                has_spaces = len(text[start:end].split()) > 1
                assert text[start:end] == form or (name in ("han", "spaced") and has_spaces)
                is_wrapped = name == "han" and text[end : end + 1] in "\r\n"
                assert space_after == (not text[end : end + 1].strip()) or is_wrapped
            last_end = end
        for _, sentence in sentences:
            inside = text[sentence[0][1] : sentence[-1][2]]
            assert "\n\n" not in inside and (line_ends is LineEnds.SPACE or "\n" not in inside)

    check()


@either
@pytest.mark.parametrize(
    "encode",
    [str.encode, lambda text: gzip.compress(text.encode("utf-16")), lambda text: text.encode("utf-8-sig")],
)
def test_offsets_count_the_decoded_text_with_its_line_ends(sh, flags, encode):
    text = "Le café 🙂 is\r\nold.\r\n \r\n\tTwo cats"
    sh.write("file", encode(text))
    sentences = blocks(sh(f"tokenize {flags} --offsets --with-filename file file"))
    assert [len(rows) for rows in sentences] == [6, 2, 6, 2]
    assert all(
        text[int(start) : int(end)] == word and name == "file"
        for rows in sentences
        for word, start, end, name in rows
    )


@either
def test_wrapping_ends_no_sentence_and_format_lines_does(sh, flags):
    assert sh(f"tokenize {flags}", STORY.replace(" ", "\n")) == sh(
        f"tokenize {flags}", STORY.replace("\n", " ")
    )
    assert [rows[-1][0] for rows in blocks(sh(f"tokenize {flags} --format lines", STORY))] == ["cats", "."]


@pytest.mark.parametrize(
    ("data", "message"), [(b"Fine.\n\nso \xe9", ":3: bytes that are not UTF-8"), (b"a\n\0", ":2: binary")]
)
def test_what_is_no_text_is_refused_at_its_line(sh, data, message):
    assert message in sh.fails("tokenize", data)


@either
def test_conllu_passes_the_validator(sh, flags):
    from udtools.validator import Validator

    sh.write("text", STORY + "\n\n(It\u00a0isn't  old.)\n")
    sh(f"tokenize {flags} --to conllu --offsets text /dev/null text | tag --model models/full > out.conllu")
    assert Validator(lang="ud", level=1).validate_files([str(sh.folder / "out.conllu")]).passed()
    counts = [sh(f"grep -c '^# {key}' out.conllu") for key in ("newdoc", "newpar", "sent_id")]
    assert counts == ["2\n", "4\n", "6\n"]
    assert "# text = (It isn't old.)\n" in sh("cat out.conllu")


@pytest.mark.parametrize("command", [("tokenize", "--model", "models/full"), ("tokenize",)])
def test_a_paragraph_is_answered_as_soon_as_it_ends(sh, command):
    with sh.start(*command) as process:
        for _ in range(2):
            assert ask(process, b"The dog\n\n", 3) == b"The\ndog\n\n"


def test_format_text_answers_a_line_that_surely_ends_a_sentence(sh):
    with sh.start("reformat", "--from", "text") as process:
        assert ask(process, b"The dog.\n", 4) == b"The\ndog\n.\n\n"


@pytest.mark.heavy
@either
@pytest.mark.parametrize("unit", ["The dog barks. ", "no stops ", "x"])
def test_one_long_line_takes_flat_memory(sh, flags, unit):
    few, many = (
        peak(sh, f"(yes '{unit}' | tr -d '\\n' | head -c {size}; :)", f"tokenize {flags}")
        for size in (10**6, 5 * 10**6)
    )
    assert many < few + 15


def test_the_source_gives_the_same_model_and_words_interpreted(sh):
    shutil.copytree(ROOT / "lexicon", sh.folder / "source/lexicon", ignore=shutil.ignore_patterns("*.so"))
    sh('PYTHONPATH=source train --model m "$DATA/treebank.conllu"; diff -r m models/full')
    text = STORY + "Ünknown 北京—words 🙂, e.g. these! " + "".join(map(chr, range(0x4E00, 0x5100)))
    for command in (
        "tokenize --offsets",
        "tokenize --model m --to conllu | tag --model m | lemmatize --model m",
    ):
        assert (
            sh.run(f"export PYTHONPATH=source; {command}", text).stdout == sh.run(command, text).stdout != b""
        )


def test_a_full_width_stop_needs_no_space_though_the_treebank_has_one(sh):
    def sentence(words):
        gaps = ["SpaceAfter=No"] * (len(words) - 1) + ["_"]
        lines = [
            "\t".join([str(n), word, *"_" * 7, gap]) for n, (word, gap) in enumerate(zip(words, gaps), 1)
        ]
        return "\n".join(lines) + "\n\n"

    nouns = ["今日", "明日", "学生", "先生", "東京", "天気", "電車"]
    sh(
        "train-tokenizer --model m",
        "".join(sentence([a, "は", b, "です", "。"]) for a in nouns for b in nouns),
    )
    assert sh("tokenize --model m", "今日は天気です。明日は電車です。先生は学生です。").count("。\n\n") == 3


def with_first_row(files, row):
    """The same tokeniser, with another row in place of the one that gives its version."""
    names, weights = row + files["tokenizer.tsv"].partition(b"\n")[2], files["tokenizer.bin"][4:]
    return ModelFiles({"tokenizer.tsv": names, "tokenizer.bin": checksum(names, weights) + weights})


def test_a_model_is_run_with_the_version_that_trained_it(models):
    built = []

    class FeaturesV99(FeaturesV1):
        def __init__(self, tokens, vocabulary):
            super().__init__(tokens, vocabulary)
            built.append(self)

    released = read_part(str(ROOT / "tests/data/models/format-2/full"), TOKENIZER_FILES).contents
    reader = Reader([InputFile(str(EXAMPLES / "treebank.conllu"))])
    with mock.patch.dict(VERSIONS, {99: FeaturesV99}):
        trained = train_tokenizer(list(treebank_sentences(reader.batches(), "")), "", Resources())
        assert trained["tokenizer.tsv"].startswith(b"format\t99\n")
        built.clear()
        for files in ModelFiles(released), with_first_row(released, b""):
            assert type(LearntTokenizer(files).splitter.features) is FeaturesV1
        assert LearntTokenizer(ModelFiles(trained)).splitter.features is built[0]
    with pytest.raises(LexiconError, match="the newer format '99'; upgrade"):
        LearntTokenizer(ModelFiles(trained))
