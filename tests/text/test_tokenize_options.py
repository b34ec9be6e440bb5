"""The options of `tokenize` that overrule a tokeniser, and the spacing that it records."""

import re

import pytest
from support import ROOT, as_lines, blocks

RELEASED = f"--model {ROOT}/tests/data/models/format-2/full"
every = pytest.mark.parametrize(
    "flags", ["", "--model models/full", RELEASED], ids=["rules", "new", "released"]
)


@every
def test_a_listed_abbreviation_ends_a_sentence_only_on_strong_evidence(sh, flags):
    sh.write("list", "# mine\nnpr.\r\nsv\n\n")
    assert as_lines(
        sh(f"tokenize {flags} --abbreviations list", "We saw npr. Zagreb and Sv. The dog ran.")
    ) == [
        "We|saw|npr.|Zagreb|and|Sv.",
        "The|dog|ran|.",
    ]


@every
def test_listing_a_title_or_meeting_an_initial_ends_no_sentence(sh, flags):
    sh.write("list", "Dr.\nnpr.\n")
    found = as_lines(sh(f"tokenize {flags} --abbreviations list", "We met Dr. Who and npr. A. Smith"))
    assert found[0].startswith("We|met|Dr.|Who|and|npr.|A")


def test_tag_reads_a_kept_name_at_the_start_as_one_token(sh):
    sh.write("keep", "The Dog\n")
    rows = blocks(sh("tokenize --keep keep | tag --model models/full 2> /dev/null", "The Dog is old."))
    assert [[row[0] for row in sentence] for sentence in rows] == [["The Dog", "is", "old", "."]]


@every
def test_a_kept_phrase_is_one_token(sh, flags):
    sh.write("keep", "# mine\nC++\nIL-2\nNew York\nNew York Times\nYahoo! Japan\ndoesn't\n")
    text = "C++, IL-2 and (New\nYork) doesn’t like New York Times or Yahoo! Japan or New Yorkers."
    (rows,) = blocks(sh(f"tokenize {flags} --keep keep --offsets", text))
    assert "|".join(row[0] for row in rows) == (
        "C++|,|IL-2|and|(|New York|)|doesn’t|like|New York Times|or|Yahoo! Japan|or|New|Yorkers|."
    )
    assert all(text[int(start) : int(end)].split() == form.split() for form, start, end in rows)


def test_a_bad_list_is_refused_at_its_line(sh):
    assert "list:1: 'z. B.' has a space" in sh.fails("echo 'z. B.' > list; tokenize --abbreviations list")
    assert "list:2: the line has columns" in sh.fails(r"printf 'a\nb\tN\n' > list; tokenize --keep list")


@every
def test_a_line_end_may_always_end_a_sentence(sh, flags):
    found = sh(f"tokenize {flags} --end-at-newline", "the dog\nThe cat ran. It fell\r\nwe left")
    assert as_lines(found) == ["the|dog", "The|cat|ran|.", "It|fell", "we|left"]


@every
def test_dehyphenating_keeps_the_offsets_of_the_original(sh, flags):
    rows = blocks(sh(f"tokenize {flags} --dehyphenate --offsets", "The com-\nmittee met dele\xad\r\ngates"))[
        0
    ]
    assert [" ".join(row) for row in rows] == ["The 0 3", "committee 4 15", "met 16 19", "delegates 20 32"]


@pytest.mark.parametrize(
    ("text", "by_rules", "by_model"),
    [
        ("tea-¶cher Anglo-¶Saxon", "teacher Anglo-Saxon", "teacher Anglo-Saxon"),
        ("piano-¶teacher", "pianoteacher", "piano-teacher"),
        ("son-in-¶law up-¶to-date", "son-inlaw upto-date", "son-in-law up-to-date"),
        ("pre-¶and post-war Ein-¶und Ausgang", "pre- and post-war Ein- und Ausgang", None),
        ("col-¶or thous-¶and tick-¶et", "color thousand ticket", None),
        ("https://a.org/my-¶page", "https://a.org/my-page", None),
    ],
)
def test_the_vocabulary_decides_whether_a_hyphen_stays(sh, text, by_rules, by_model):
    joined = "tokenize --dehyphenate --to conllu {} | sed -n 's/^# text = //p' | paste -sd' '"
    text = text.replace("¶", "\n")
    assert sh(joined.format(""), text).strip() == by_rules
    for model in "full", "hmm":
        assert sh(joined.format(f"--model models/{model}"), text).strip() == (by_model or by_rules)


def test_dehyphenating_cannot_also_keep_lines_apart(sh):
    assert "drop one" in sh.fails("tokenize --dehyphenate --end-at-newline", status=2)


def unescaped(spaces):
    return spaces.replace(r"\s", " ").encode().decode("unicode_escape")


@pytest.mark.parametrize(
    "text",
    [
        "  The dog  barks.\tIt isn't\u00a0old.\r\n\r\n\n Two\ncats ran.\n",
        "The dog.\n\nIt ran. \n \nSo\u2003it is.\n",
    ],
)
def test_a_new_model_records_the_spacing_so_that_the_text_can_be_rebuilt(sh, text):
    rebuilt = ""
    for line in re.sub(
        r"(?m)^(\d+-.*\n).*\n.*\n", r"\1", sh("tokenize --model models/full --to conllu", text)
    ).split("\n"):
        if line[:1].isdigit():
            columns = line.split("\t")
            misc = dict(item.partition("=")[::2] for item in columns[9].split("|"))
            after = misc.get("SpacesAfter", "" if "SpaceAfter" in misc else " ")
            rebuilt += unescaped(misc.get("SpacesBefore", "")) + columns[1] + unescaped(after)
    assert rebuilt == text
    assert "Spaces" not in sh(f"tokenize {RELEASED} --to conllu", text)


@pytest.mark.parametrize("flags", ["", "--model models/full"])
def test_conllu_from_untidy_text_passes_the_validator(sh, flags):
    from udtools.validator import Validator

    sh(
        f"tokenize {flags} --to conllu > out.conllu",
        "\u200e The cafe\u0301  closed.\u200f\tIt\xad is\u2028old.\n",
    )
    assert Validator(lang="ud", level=1).validate_files([str(sh.folder / "out.conllu")]).passed()
