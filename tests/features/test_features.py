"""Feature templates, the parts of tags, and tables of word classes."""

import itertools
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SMALL_CORPUS

from lexicon.base.symbols import escape
from lexicon.features.class_tables import ClassTable, merged
from lexicon.features.tag_parts import aspects, shared_parts

CLASS_TABLES = {
    "paths": lambda word, kind: f"{'0110' if kind == 'LOC' else '1010'}{len(word):b}\t{word}\t7",
    "classes": lambda word, kind: f"{word}\t{kind}",
    "names": lambda word, kind: word if kind == "LOC" else "",
}


def test_extra_columns_become_features(sh):
    pick = random.Random(0).choice
    sh(
        "train-crf --model m",
        "".join(f"w\t{hint}\t{hint.upper()}\n" + pick(["", "\n"]) for hint in map(pick, ["ab"] * 90)),
    )
    assert sh("tag --model m | cut -f3", "w\tb\nw\ta\n") == "B\nA\n"
    assert "<stdin>:1: column 2 is empty or missing" in sh.fails("tag --model m", "w\n")
    assert "<stdin>:1: column 2 holds tags" in sh.fails("tag --model m", "w\tA\n")


@pytest.mark.parametrize(
    ("tags", "groups"),
    [
        (
            ["N Case=Acc|Num=Pl", "N Case=Nom|Num=Pl", "A Case=Acc", "A _"],
            {(0, 1), (0, 2), (2, 3)},
        ),
        (["subst:sg:nom", "subst:pl:nom", "adj:sg:acc", "."], {(0, 1), (0, 2)}),
        (["B-x", "I-x", "B-y", "O"], {(0, 1, 2), (0, 1), (0, 2)}),
        (["NOUN", "NUM", "PRON"], set()),
    ],
)
def test_labels_share_the_parts_that_a_reader_sees(tags, groups):
    assert set(map(tuple, shared_parts(tags, are_chunks="O" in tags).values())) == groups


def test_a_large_tag_set_with_no_divider_is_positional():
    tags = ["".join(letters) for letters in itertools.product("NAP", "mfn", "sp", "ngda")]
    assert [at for at, tag in enumerate(tags) if tag[3] == "d"] in shared_parts(tags, False).values()
    assert aspects(tags, 8)["Afpd"] == ["A", "f", "p", "d"]


@pytest.mark.parametrize(
    ("kind", "table"), [*(("crf", table) for table in CLASS_TABLES), ("maxent", "paths")]
)
def test_classes_tell_of_words_that_training_never_saw(sh, kind, table):
    pick = random.Random(0).choice
    words = {"".join(pick("abcdefgh") for _ in range(6)): pick(["LOC", "PER"]) for _ in range(220)}
    sh.write("table", "".join(CLASS_TABLES[table](*item) + "\n" for item in words.items()))
    rows = [f"see\tO\n{word}\tB-{name}\n\n" for word, name in words.items()]
    sh(
        f"gzip table; train-{kind} --model m --classes table.gz --classes <(echo see); rm table.gz",
        "".join(rows[20:]),
    )
    for text in "".join(rows[:20]), "".join(rows[:20]).upper():
        assert sh.measures("tag --model m | evaluate --tsv", text)["f1"] == 100
    assert "features.classes.tsv" in sh.fails(
        "perl -ni -e 'print if 1 < $.' m/features.classes.tsv; tag --model m"
    )


@given(
    st.dictionaries(st.text("aAé\x01 ~", min_size=1, max_size=3), st.sampled_from("XY")),
    st.text("aAé\x01 ~", max_size=3),
)
def test_bisection_finds_what_a_dictionary_does(table, word):
    small = {known.lower(): name for known, name in reversed(table.items())}
    expected = table.get(word) or table.get(word.lower()) or small.get(word.lower(), "?")
    assert merged([ClassTable(table, False)]).of(word, 0) == expected


@pytest.mark.parametrize(
    ("table", "line"), [("a\tX\nb\n", 2), ("01\ta\t1\nb\t01\t1\n", 2), ("a\tb\tc\td\n", 1)]
)
def test_a_bad_table_of_classes_is_refused(sh, table, line):
    sh.write("table", table)
    assert f"table:{line}: " in sh.fails("train-crf --model m --classes table", SMALL_CORPUS)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("can 12\nfish 7\n", ["12", "7"]),
        ("bits word count\n" + "011 can 5\n" * 9 + "10 fish 2\n", ["011", "10"]),
        ("011\tcan\n10\tfish\n", ["011", "10"]),
        ("can\tV|N\nfish\tN\nfish\tV\n", ["N|V", "N|V"]),
        ("can of fish\tfood\n", ["B-food", "I-food"]),
    ],
)
def test_tables_as_people_have_them(sh, table, expected):
    sh.write("table", table)
    sh.write("templates", "c: class1[0]\n")
    found = sh("features --classes table --templates templates | cut -f2", "can\nfish\n")
    assert found.split() == [f"c={name}" for name in expected]


@pytest.mark.parametrize(
    ("table", "said"), [("N\tcan\nN\tfish\n", "swapped"), ("can,N\nfish,N\n", "none of")]
)
def test_a_table_that_says_nothing_of_the_corpus_is_named(sh, table, said):
    sh.write("table", table)
    assert said in sh.noted("train-maxent --model m --classes table", SMALL_CORPUS)[1]


def test_affixes_are_those_of_the_word_in_small_letters(sh):
    words = ["a", "Cats", "CATS", "été", "Été", "ΟΔΟΣ", "οδος", "İz", "𝐚b𝐚", "<s>", "x<s>", "<s>x"]
    (sh.folder / "templates").write_text(
        "p1: lowerprefix1[0]\np3: lowerprefix3[0]\ns1: lowersuffix1[0]\ns3: lowersuffix3[0]"
    )
    rows = "".join(f"{word}\tX\n" for word in words).encode()
    found = sh("features --templates templates --to crfsuite", rows).splitlines()
    for word, line in zip(words, found):
        cuts = {"p1": word[:1], "p3": word[:3], "s1": word[-1:], "s3": word[-3:]}
        expected = [
            f"{name}={escape(cut.lower())}" for name, cut in cuts.items() if len(word) >= int(name[1])
        ]
        assert line.replace("\\\\", "\\").split("\t")[1:] == expected
