"""The files that people really have, through real pipes."""

import bz2
import gzip
import lzma
import unicodedata

import pytest
from support import EXAMPLES, KINDS, blocks

CLEAN = "Café\tNNP\nopens\tVBZ\n\nThe\tDT\ncafé\tNN\nopens\tVBZ\n\n"
VARIANTS = {
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "cr": CLEAN.replace("\n", "\r").encode(),
    "crcrlf": CLEAN.replace("\n", "\r\r\n").encode(),
    "bom": CLEAN.encode("utf-8-sig"),
    "bom after cat": CLEAN.replace("The", "\ufeffThe").encode("utf-8-sig"),
    "utf-16-le": b"\xff\xfe" + CLEAN.encode("utf-16-le"),
    "utf-16-be": b"\xfe\xff" + CLEAN.replace("\n", "\r\n").encode("utf-16-be"),
    "no final newline": CLEAN.rstrip().encode(),
    "no final empty line": CLEAN[:-1].encode(),
    "more empty lines": ("\n\n" + CLEAN.replace("\n\n", "\n\n\n")).encode(),
    "separators of tabs": CLEAN.replace("\n\n", "\n\t\n").encode(),
    "separators of spaces": CLEAN.replace("\n\n", "\n  \n").encode(),
    "trailing blanks": CLEAN.replace("\n", " \t \n").encode(),
    "padded cells": CLEAN.replace("\t", " \t ").encode(),
    "nfd": unicodedata.normalize("NFD", CLEAN).encode(),
    "gzip": gzip.compress(CLEAN.encode()),
    "two gzip members": gzip.compress(CLEAN[:7].encode()) + gzip.compress(CLEAN[7:].encode()),
    "padded gzip": gzip.compress(CLEAN.encode()) + bytes(512),
    "bzip2": bz2.compress(CLEAN[:7].encode()) + bz2.compress(CLEAN[7:].encode()),
    "xz": lzma.compress(CLEAN.encode()),
    "spaces": CLEAN.replace("\t", " ").encode(),
    "word/tag": "Café/NNP opens/VBZ\nThe/DT café/NN opens/VBZ\n".encode(),
    "docstart": ("-DOCSTART-\tO\n\n" + CLEAN).encode(),
}
ODD = [
    "<eps>",
    "<unk>",
    "<s>",
    "</s>",
    "<number>",
    "<prior>",
    "<unk:a>",
    "\\<s>",
    "#",
    "[",
    "\\",
    '"',
    "PRP$",
]
ODD += [
    "=1+1",
    "🙂",
    "a\u00a0b",
    "\u00a0",
    "a\u2028b",
    "\u0085",
    "\x0c",
    "C++",
    "a|b",
    "_",
    "x{{y}}",
    "if",
    "->",
]


@pytest.mark.heavy
@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_gives_the_result_of_the_clean_file(sh, name):
    sh.write("clean", CLEAN)
    sh.write("variant", VARIANTS[name])
    sh("train-hmm --model a clean && train-hmm --model b < variant && diff -r a b")
    assert sh("count variant") == sh("count clean")
    result = sh.run("tag --model a variant")
    rows = [rows for rows in blocks(unicodedata.normalize("NFC", result.stdout.decode())) if len(rows) > 1]
    assert rows == [[[*row, row[1]] for row in rows] for rows in blocks(CLEAN)]


def test_lines_stay_in_place_and_tokens_stay_as_typed(sh):
    sh("train-hmm --model m", CLEAN)
    text = "\n-DOCSTART-\n\ncafe\u0301\n\n\nopens\n"
    assert sh("tag --model m", text) == "\n-DOCSTART-\n\ncafe\u0301\tNN\n\n\nopens\tVBZ\n"
    assert sh("tag --model m", "") == ""


def test_the_end_of_a_file_ends_its_sentence(sh):
    sh.write("a", "The\ndog")
    assert sh("tag --model models/hmm a - | cut -f1", "barks\n") == "The\ndog\n\nbarks\n"


def test_other_encodings_are_named(sh):
    assert "<stdin>:1: bytes that are not UTF-8" in sh.fails("count", CLEAN.encode("latin-1"))
    assert sh("count --encoding latin-1", CLEAN.encode("latin-1")) == sh("count", CLEAN)
    assert "<stdin>:2: bytes that are not CP1252" in sh.fails("count --encoding cp1252", b"a\n\x81\n")


@pytest.mark.parametrize("trainer", ["hmm", "crf", "maxent", "brill"])
def test_odd_tokens_stay_text_as_words_and_as_tags(sh, trainer):
    rows = "".join(f"{word}\t{tag}\n\n" for word, tag in zip(ODD, ODD[1:] + ODD[:1]) for _ in range(9))
    sh(f"train-{trainer} --model m", rows)
    assert blocks(sh("tag --model m", rows)) == [[[*row, row[1]]] for (row,) in blocks(rows)]


@pytest.mark.pynini
@pytest.mark.parametrize("lm", ["compile-lm", "compile-lm --to arpa | compile-lm --from arpa"])
@pytest.mark.parametrize("engine", ["viterbi", "openfst"])
def test_odd_tokens_pass_through_the_pipeline(sh, lm, engine):
    odd = [token for token in ODD if "{{" not in token]
    sh.write("rows", "".join(f"{word}\t{tag}\n" for word, tag in zip(odd, odd[::-1])))
    sh(f"count rows | probs | compile-lexicon --model m; cut -f2 rows | {lm} --model m")
    assert sh(f"cut -f1 rows | tag --model m --engine {engine}") == sh("cat rows")


def test_a_sentence_a_line_is_told_apart_with_a_note(sh):
    tagged, note = sh.noted("tag --model models/hmm", "The dog barks .\nWe will book\n")
    assert [[row[1] for row in rows] for rows in blocks(tagged)] == [
        ["DT", "NN", "VBZ", "."],
        ["PRP", "MD", "VB"],
    ]
    assert "--format lines" in note
    assert sh("tag --model models/hmm --format lines", "The dog barks .\nWe will book\n") == tagged


@pytest.mark.parametrize(
    "text", ["Zorbs glip .\n", "Zorbs glip .\nBlips run .\n", "Zorbs glip\nBlips zorb\n"]
)
def test_sentences_of_new_words_are_not_taken_for_columns(sh, text):
    assert sh.noted("tag --model models/hmm | cut -f1", text)[0].split() == text.split()


@pytest.mark.parametrize("end", ["", "\n", "\n\n"])
def test_columns_of_another_tag_set_are_still_columns(sh, end):
    tagged, note = sh.noted("tag --model models/hmm", "The DET\ndog NOUN" + end)
    assert (tagged.strip(), "--format columns" in note) == ("The\tDET\tDT\ndog\tNOUN\tNN", True)


def test_tokens_with_spaces_stay_whole_if_the_model_has_such_words(sh):
    sh("train-hmm --model m", "Hà Nội\tN\nđẹp\tA\n\nphỏng vấn\tV\n")
    assert sh("tag --model m", "Hà Nội\nphỏng vấn\n") == "Hà Nội\tN\nphỏng vấn\tV\n"


def test_columns_under_a_title_are_not_taken_for_sentences(sh):
    result = sh.run("tag --model models/hmm", "My own corpus\n\n" + CLEAN)
    assert (result.returncode, b"<stdin>:3: columns" in result.stderr) == (1, True)


def test_quoted_fields_get_a_warning_and_a_format(sh):
    quoted = '"a"\t"X"\n""""\t"Y"\n'
    assert "--format csv" in sh.noted("count", quoted)[1]
    assert sh("count --format csv", quoted) == '"\tY\t1\na\tX\t1\n'


def test_a_late_space_is_pointed_out(sh):
    assert "<stdin>:3: read as one token" in sh.noted("tag --model models/hmm", "dog\n\nThe dog barks\n")[1]


def test_conllu_changes_in_one_field_only(sh):
    lines = [
        "# newdoc",
        "",
        "# text = The dog's ",
        "1\tThe\tthe\tDET\t{}\t_\t2\tdet\t_\t_",
        "2-3\tdog's\t_\t_\t_\t_\t_\t_\t_\t_",
        "2\tdog\tdog\tNOUN\t{}\t_\t0\troot\t_\tA B",
        "2.1\tis\tbe\tAUX\t_\t_\t_\t_\t_\t_",
        "",
        "",
        "# the end",
    ]
    text = "\n".join(lines) + "\n"
    for flag in "", "--format conllu":
        assert sh(f"tag --model models/hmm --field xpos {flag}", text.format("_", "X")) == text.format(
            "DT", "NN"
        )
    assert sh("reformat --field lemma", text) == "The\tthe\ndog\tdog\n\n"
    assert "--field" in sh.noted("tag --model models/hmm", text)[1]


def test_a_header_gets_a_warning_and_a_flag(sh):
    sheet = "Word\tPOS tag\n" + CLEAN
    assert "<stdin>:1: this looks like a header row" in sh.noted("count", sheet)[1]
    assert (
        sh("count --header", sheet) == sh("count --header", "My data\t\n\t\n" + sheet) == sh("count", CLEAN)
    )
    assert sh("tag --model models/hmm --header", sheet).startswith("Word\tPOS tag\tpredicted\nCafé\t")


@pytest.mark.parametrize("kind", KINDS)
def test_two_sentences_or_one_are_enough_to_train(sh, kind):
    for rows in CLEAN, "a\tX\n":
        sh(f"train-{kind} --model m", rows)
        assert all(row[1] == row[2] for rows in blocks(sh("tag --model m", rows)) for row in rows)


@pytest.mark.parametrize("kind", KINDS)
def test_tags_depend_on_nothing_but_the_sentence(sh, kind):
    sentences = (EXAMPLES / "test.txt").read_text().strip().split("\n\n")
    forward = blocks(sh(f"PYTHONHASHSEED=1 tag --model models/{kind}", "\n\n".join(sentences)))
    command = f"PYTHONHASHSEED=2 LC_ALL=C.UTF-8 tag --model models/{kind}"
    assert blocks(sh(command, "\n\n".join(sentences[::-1]))) == forward[::-1]
    sh(f'PYTHONHASHSEED=3 train-{kind} --model m "$DATA/train.tsv" && diff -r m models/{kind}')


@pytest.mark.heavy
@pytest.mark.parametrize(
    "command",
    [
        *(f"train-{kind} --model m --column 2 rows && tag --model m --column 2 rows" for kind in KINDS),
        "train-crf --model m --column 2 --dev rows rows && dump-model --model m | wc -l",
        "reestimate --model models/textbook --column 2 --counts rows",
        "features --column 2 rows | cut -f1-4",
        "count --column 2 rows | count --merge | sort -k2",
        "train-hmm --model m --column 2 --dry-run rows | sh && dump-model --model m | grep -c DOCSTAR",
        "sweep --column 2 --dev rows rows",
    ],
)
def test_docstart_is_an_ordinary_token_past_the_first_column(sh, command):
    rows = "1\tThe\tDT\n2\t{0}\tNN\n3\tbarks\tVBZ\n\n1\t{0}\tNN\n\n" * 25
    sh.write("rows", rows.format("-DOCSTART-"))
    found = sh(command)
    sh.write("rows", rows.format("-DOCSTARX-"))
    assert found == sh(command).replace("STARX", "START")
