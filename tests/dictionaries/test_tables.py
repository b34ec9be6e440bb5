"""Each layout of table is recognised, and its transducer holds exactly its entries."""

import gzip
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import open_dictionary, pynini

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import LexiconError
from lexicon.dictionaries.analyses import Dictionaries, later_lemmas, tags_of
from lexicon.dictionaries.sources.minimal import MinimalBuilder, entry_key
from lexicon.dictionaries.sources.union import DictionaryUnion

ENTRIES = [
    ("walk", "walk", "N"),
    ("walk", "walk", "V"),
    ("walked", "walk", "V"),
    ("walks", "walk", "N"),
    ("walks", "walk", "V"),
    ("went", "go", "V"),
    ("cafés", "café", "N"),
    ("café", "café", "N"),
    ("ice creams", "ice cream", "N"),
]
FORMS = list(dict.fromkeys(form for form, _, _ in ENTRIES))


def rows(template):
    return "".join(template.format(form=form, lemma=lemma, tag=tag) + "\n" for form, lemma, tag in ENTRIES)


def grouped(template):
    """A row for each form, with a cell for each of its analyses."""
    cells = {form: [form] for form in FORMS}
    for form, lemma, tag in ENTRIES:
        cells[form].append(template.format(lemma=lemma, tag=tag))
    return "".join("\t".join(row) + "\n" for row in cells.values())


def entries_of(dictionaries, forms=FORMS):
    return {
        (form, lemma, "".join(tags_of(rest)[:1]))
        for form in forms
        for _, _, lemma, rest in dictionaries.analyses(form)
    }


@pytest.mark.parametrize(
    ("text", "has_lemmas", "has_tags"),
    [
        (rows("{lemma}\t{form}\t{tag};PL"), True, True),  # UniMorph
        (rows("{lemma}\t{form}\t{tag};PL\t{form}|s\n"), True, True),
        (rows("{form}\t{lemma}\t{tag};PL"), True, True),
        (rows("{lemma}\t{form}\t{tag}"), True, True),
        (rows("{form}\t{lemma}\t{tag}"), True, True),
        (rows("{form}\t{tag}\t{lemma}"), True, True),
        (rows("{form}\t{lemma}\t{tag}\tCase=Nom\t12"), True, True),
        (rows("{form}\t{lemma}\t{tag}\t").replace("N\t", "N\tNumber=Plur"), True, True),
        (rows("{form}\t{tag}\t{lemma}\t").replace("walk\t\n", "walk\tSing\n"), True, True),
        ("0\t0\tNUM\n1/2\t1/2\tNUM\n" + rows("{form}\t{lemma}\t{tag}"), True, True),
        (grouped("{tag} {lemma}"), True, True),  # TreeTagger
        (grouped("{tag}\t{lemma}"), True, True),
        (grouped("{lemma} {tag}"), True, True),
        ("Form\tPOS\tLemma\n" + rows("{form}\t{tag}\t{lemma}"), True, True),
        ("99999\t99999\tNUM\n/\t/\tSYM\nkm/h\tkm/h\tN\n" + rows("{form}\t{lemma}\t{tag}"), True, True),
        (rows('"{form}"\t"{lemma}"\t"{tag}"'), True, True),
        (rows('"{form}"\t"{lemma}"\t"{tag}"\t""\t12'), True, True),
        ("9\n" + rows("{form}/1\t3"), False, False),  # Hunspell, with numbers for its flags and fields
        (grouped("{tag} -"), False, True),
        (grouped("{tag}"), False, True),  # hunpos
        (rows("{form}\t{tag}"), False, True),
        (rows("{form}\t{lemma}"), True, False),
        (rows("{lemma}\t{form}"), True, False),
        (rows("{form}"), False, False),
        ("# A comment\n" + rows("{form} \r"), False, False),
        (rows("{form}\t12"), False, False),
        (rows("0.5\t{form}"), False, False),
        ("9\n" + rows("{form}/MS po:noun"), False, False),  # Hunspell
    ],
)
def test_layouts(text, has_lemmas, has_tags):
    expected = {(form, lemma * has_lemmas, tag * has_tags) for form, lemma, tag in ENTRIES}
    assert entries_of(open_dictionary(text.encode())) == expected


def test_rows_of_numbers_at_the_top_do_not_make_a_table_an_analyser():
    text = (
        "".join(f"{number}\t{number}\tNUM\n" for number in range(200)) + rows("{form}\t{lemma}\t{tag}") * 50
    )
    assert entries_of(open_dictionary(text.encode())) == set(ENTRIES)


@pytest.mark.parametrize("template", ["{0}\t{1}\tNNS", "{0}\tNNS\t{1}", "{0}\tNNS {1}", "{0}\t{1}"])
def test_a_few_irregular_words(template):
    pairs = {("geese", "goose"), ("mice", "mouse"), ("feet", "foot"), ("went", "go")}
    dictionaries = open_dictionary("\n".join(template.format(*pair) for pair in sorted(pairs)).encode())
    assert {entry[:2] for entry in entries_of(dictionaries, dict(pairs))} == pairs


@pytest.mark.parametrize("separator", "\t,")
def test_a_lemma_and_its_forms(separator):
    text = "walk\twalks,walked\ncafé\tcafés\ntalk\ttalks,talked,talking\n".replace(",", separator)
    assert entries_of(open_dictionary(text.encode()), ["talking", "walk"]) == {
        ("talking", "talk", ""),
        ("walk", "walk", ""),
    }


@pytest.mark.parametrize(
    "text", ["2\n\tA comment\nwalk/MS\ntalk\n", "\tA comment\nwalk/MS|\ntalk\n", "walk/n'q'|\ntalk\n"]
)
def test_hunspell_s_comments_and_unmunch_s_flags(text):
    dictionaries = open_dictionary(text.encode())
    assert entries_of(dictionaries, ["walk", "talk", "A comment"]) == {("walk", "", ""), ("talk", "", "")}


@pytest.mark.parametrize("template", ["{tag}\t{lemma}", "{lemma}\t{tag}"])
def test_only_a_few_forms_have_several_analyses(template):
    plain = "".join(f"word{n}s\t" + template.format(tag="N", lemma=f"word{n // 2}") + "\n" for n in range(50))
    assert entries_of(open_dictionary((plain + grouped(template)).encode())) == set(ENTRIES)


def test_a_column_of_stems_does_not_make_a_table_one_of_paradigms():
    dictionaries = open_dictionary(rows("{form}\t{lemma}\t{lemma}|s").encode())
    assert {entry[:2] for entry in entries_of(dictionaries)} == {entry[:2] for entry in ENTRIES}


def test_a_header_and_a_column_of_pronunciations():
    said = []
    text = "ortho\tphon\tlemme\tcgram\n" + rows("{form}\t{form}ə\t{lemma}\t{tag}")
    dictionaries = open_dictionary(text.encode(), report=said.append)
    assert {entry[:2] for entry in entries_of(dictionaries, [*FORMS, "ortho"])} == {e[:2] for e in ENTRIES}
    assert (
        said[0]
        == "d: read as a table with the columns form, tag, lemma, tag, below a header row, with 9 entries"
    )


@pytest.mark.parametrize("template", ["{0}\t{1}\tV\n", "{1}\t{0}\tV\n"])
def test_a_header_says_which_column_is_the_lemma(template):
    pairs = [("form", "lemma"), ("walked", "walk"), ("talked", "talk"), ("jumped", "jump")]
    dictionaries = open_dictionary("".join(template.format(*pair) for pair in pairs).encode())
    assert entries_of(dictionaries, ["walked", "walk"]) == {("walked", "walk", "V")}


def test_a_plus_in_a_lemma_begins_no_tag():
    dictionaries = open_dictionary((rows("{form}\t{lemma}\t{tag}") + "R+Ds\tR+D\tN\n").encode())
    assert entries_of(dictionaries, ["R+Ds"]) == {("R+Ds", "R+D", "N")}


def test_a_first_entry_for_the_word_lemma_is_no_header():
    dictionaries = open_dictionary(("lemmas\tlemma\tN\n" + rows("{form}\t{lemma}\t{tag}")).encode())
    assert entries_of(dictionaries, ["lemmas"]) == {("lemmas", "lemma", "N")}


def test_lemmas_with_spaces_in_a_treetagger_lexicon():
    dictionaries = open_dictionary((grouped("{tag} {lemma}") + "e-mails\tN e mail\tV e mail\n").encode())
    assert entries_of(dictionaries, ["e-mails"]) == {("e-mails", "e mail", "N"), ("e-mails", "e mail", "V")}


def test_tags_are_split_into_places_only_in_a_large_tag_set():
    def tags(others):
        text = "cats\tNNS\ncats\tNc-s\n" + "".join(f"word\tV{number}\n" for number in range(others))
        return {tags_of(rest) for _, _, _, rest in open_dictionary(text.encode()).analyses("cats")}

    assert tags(40) == {("NNS",), ("Nc-s",)}
    assert tags(100) == {("N", "2=N", "3=S"), ("N", "2=c", "4=s")}


def test_an_empty_last_column():
    dictionaries = open_dictionary((rows("{form}\t{tag}\t{lemma}") + "Oslo\tN\t\n").encode())
    assert entries_of(dictionaries, [*FORMS, "Oslo"]) == {*ENTRIES, ("Oslo", "", "N")}


def test_compression_encodings_and_normal_forms():
    text = rows("{form}\t{lemma}\t{tag}")
    for data in gzip.compress(text.encode()), text.encode("utf-16"), text.replace("é", "e\u0301").encode():
        assert entries_of(open_dictionary(data)) == set(ENTRIES)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n \n", "d: the dictionary is empty"),
        ("# Only a comment\n", "d: the dictionary is empty"),
        (rows("{form}") * 2 + "walk\tN\n", "d:19: 2 columns, in a list of words"),
        (rows("{form}\t{lemma}\t{tag}") * 2 + "walk\tN\n", "d:19: 2 columns, where other rows have 3"),
        (rows("{form}\t{tag}") + "\tN\n", "d:10: the form is empty"),
        (grouped("{tag} {lemma}") * 2 + "walk\tN\n", "d:15: a tag or its lemma is missing"),
        (rows("{form},{lemma},{tag}"), "d: the lines have commas and no tabs"),
        (rows("{form} {lemma} {tag}"), "d: the lines have spaces and no tabs"),
        (rows("1\t{form}\t{lemma}\t{tag}" + "\t_" * 6), "d: this is a treebank"),
    ],
)
def test_malformed_tables(text, message):
    with pytest.raises(LexiconError, match=re.escape(message)):
        open_dictionary(text.encode())


def test_spellings():
    dictionaries = open_dictionary(b"bath\nBath\nParis\nit's\nhouse\n")

    def spellings(word):
        return [spelling for _, spelling, _, _ in dictionaries.analyses(word)]

    assert spellings("bath") == spellings("Paris") == spellings("PARIS") == spellings("it’s") == ["typed"]
    assert spellings("Bath") == ["typed", "lowered"]
    assert spellings("paris") == ["capitalised"]
    assert spellings("boathouse") == []


def test_a_compound_is_analysed_by_its_last_part():
    assert entries_of(open_dictionary(rows("{form}\t{lemma}\t{tag}").encode()), ["sleepwalked"]) == {
        ("sleepwalked", "sleepwalk", "V")
    }


def test_the_pieces_of_an_output():
    assert tags_of("\t<n>\t\t<pl>\t+on\t<prn>\t") == ("n", "pl", "prn")
    assert later_lemmas("\t<n>\t\t<pl>\t+on\t<prn>\t") == ["on"]
    assert tags_of("\t<NOUN Case=Nom|Number=Sing>\t") == ("NOUN", "Case=Nom", "Number=Sing")


TEXT = st.text("abž<", max_size=4)
TABLES = st.lists(
    st.tuples(TEXT.filter(bool), TEXT, st.sampled_from(["", "N", "V"])), min_size=1, max_size=12
)


def built(entries):
    union = DictionaryUnion()
    return union.file([MinimalBuilder(union).add_all([entry_key(*entry) for entry in entries])])


@given(TABLES, TEXT)
def test_the_transducer_has_every_entry_and_no_other(entries, other):
    lookup = Dictionaries(FlatFst(built(entries), "d")).lookup
    for word in {other, *(form for form, _, _ in entries)}:
        expected = {lemma + f"\t<{tag}>\t" * bool(tag) for form, lemma, tag in entries if form == word}
        assert set(lookup.outputs(word, 0)) == expected


@pytest.mark.pynini
@given(TABLES)
def test_openfst_cannot_make_the_transducer_smaller(entries):
    fst = pynini.Fst.read_from_string(built(entries)).set_input_symbols(None).set_output_symbols(None)
    fst.encode(pynini.EncodeMapper(encode_labels=True))
    assert fst.num_states() == fst.copy().minimize().num_states()
