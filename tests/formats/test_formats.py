"""Properties of the formats that annotation tools write."""

import html
import json
from contextlib import suppress
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import CASES

from lexicon.base.errors import LexiconError
from lexicon.formats.interface import Result
from lexicon.formats.options import Need, ReadOptions
from lexicon.formats.registry import FORMATS
from lexicon.io.files import InputFile
from lexicon.io.layout import Layout
from lexicon.rows.annotating import Annotation, annotated
from lexicon.rows.reader import Reader
from lexicon.tags.chunks import chunks
from lexicon.text.tokenizer.text_splitter import BuiltinSplitter

words = st.text("ab#<é.", min_size=1, max_size=3)
sentences = st.lists(st.lists(words, min_size=1, max_size=3), min_size=1, max_size=3)


def reader(text, **options):
    return Reader(
        [InputFile("file", content=[text.encode()])], ReadOptions(splitter=BuiltinSplitter, **options)
    )


def rows_of(source):
    """Each sentence's rows."""
    data = b"".join(batch.data for batch in source.batches(Need.TAGGED)).decode()
    return [
        [line.split("\t") for line in part.split("\n") if line]
        for part in data.split("\n\n")
        if part.strip("\n")
    ]


def tagged(source, tags):
    """What a tagger that gives those tags in turn would print."""
    supply = iter(tags)
    annotation = Annotation(
        lambda cursor, output: output.annotate(cursor, [next(supply) for _ in range(cursor.length)]),
        ["predicted"],
        result=Result(["predicted"], chunk_scheme=lambda: "iob2"),
    )
    return b"".join(annotated(source.sentences(Need.TOKENS), annotation)).decode()


def with_marks(lines):
    """From pairs of a line and whether it is a row: the file, and the file with T after each row."""
    return ("".join(line + mark * is_row + "\n" for line, is_row in lines) for mark in ("", "\tT"))


@given(sentences, st.lists(st.sampled_from(["# sent_id = 1", "# text = a\tb", "# a remark", "# newdoc"])))
def test_comments_pass_through_and_are_no_rows(sentences, comments):
    lines = []
    for sentence in sentences:
        lines += [
            *((text, False) for text in comments),
            *((f"{word}\tX", True) for word in sentence),
            ("", False),
        ]
    text, expected = with_marks(lines)
    assert rows_of(reader(text)) == [[[word, "X"] for word in sentence] for sentence in sentences]
    assert tagged(reader(text), "T" * 9) == expected


@given(sentences, st.sampled_from([[], ["<g/>"], ['<name type="a">', "</name>"]]))
def test_markup_passes_through_and_only_a_sentence_ends_one(sentences, inline):
    lines = [('<doc id="1">', False)]
    for sentence in sentences:
        lines.append(("<s>", False))
        for word in sentence:
            lines += [(word, True), *((markup, False) for markup in inline)]
        lines.append(("</s>", False))
    text, expected = with_marks([*lines, ("</doc>", False)])
    assert rows_of(reader(text)) == [[[word] for word in sentence] for sentence in sentences]
    assert tagged(reader(text), "T" * 9) == expected


@given(sentences, st.booleans())
def test_a_new_id_starts_a_sentence(sentences, is_filled):
    rows = [
        [[str(number) * (is_filled or not at), word, "X"] for at, word in enumerate(sentence)]
        for number, sentence in enumerate(sentences)
    ]
    text = "".join("\t".join(row) + "\n" for sentence in rows for row in sentence)
    assert rows_of(reader(text, layout=Layout(sentence=0))) == rows


@given(st.permutations(["FORM", "UPOS", "NE", "MISC"]), st.sampled_from(["upos", "NE", "misc:b"]))
def test_only_the_named_field_is_read_and_filled(names, field):
    def text(value):
        cells = {"FORM": "w", "UPOS": "X", "NE": "X", "MISC": "a=1|b=X|c"}
        name = field.partition(":")[0].upper()
        cells[name] = cells[name].replace("X", value)
        return f"# global.columns = ID {' '.join(names)}\n1\t" + "\t".join(map(cells.get, names)) + "\n\n"

    assert rows_of(reader(text("old"), fields=(field,))) == [[["w", "old"]]]
    assert tagged(reader(text("old"), fields=(field,)), ["new"]) == text("new")


@st.composite
def texts_with_spans(draw):
    text = draw(st.text("ab .,-\n東😀", min_size=1, max_size=20).filter(str.strip))
    edges = sorted(draw(st.sets(st.integers(0, len(text)))))
    pieces = [(start, end) for start, end in pairwise(edges) if text[start:end] == text[start:end].strip()]
    return text, [[start, end, draw(st.sampled_from("XY"))] for start, end in pieces if draw(st.booleans())]


@given(texts_with_spans())
def test_spans_become_chunks_and_the_same_spans_again(case):
    text, spans = case
    record = {"id": [7], "text": text, "label": spans}
    line = json.dumps(record) + "\n"
    said = []
    ((tokens, tags),) = [zip(*rows) for rows in rows_of(reader(line, warn=said.append))]
    assume(not any("fits only if an emoji is two characters" in warning for warning in said))
    assert "".join(tokens).replace(" ", "") == "".join(text.split())
    assert [("".join(tokens[first : last + 1]), kind) for first, last, kind in chunks(list(tags))] == [
        ("".join(text[start:end].split()), kind) for start, end, kind in spans
    ]
    assert json.loads(tagged(reader(line), tags)) == record | {"predicted": spans}


@given(st.lists(st.text("'=+-@1a(|!", min_size=1, max_size=6), min_size=1, max_size=3))
def test_a_spreadsheet_computes_no_cell_and_we_read_each_back(tokens):
    rows = [[token, "X"] for token in tokens]
    text = FORMATS["csv"]().write(rows)
    assert not any(line.startswith("=") and line != "=,X" for line in text.splitlines())
    assert rows_of(reader(text, format="csv")) == [rows]


@pytest.mark.parametrize("token", ["-", "-3", "-LRB-", "@jo", "+1", "--", "="])
def test_a_plain_token_keeps_its_bytes_in_csv(token):
    assert FORMATS["csv"]().write([[token, "X"]]) == f"{token},X\n\n"


@pytest.mark.parametrize("text", ["", '"text": "a b", '])
def test_an_empty_list_of_tags_is_not_read_as_outside(sh, text):
    records = "".join(
        f'{{{text}"tokens": ["a", "b"], "labels": {tags}}}\n' for tags in ('["DT", "NN"]', "[]")
    )
    assert "<stdin>:2: the record has tokens, and no tags" in sh.fails("train-hmm --model m", records)
    assert sh("tag --model models/hmm", records).count('"predicted": ["') == 2


def test_a_json_tag_is_a_number_only_if_all_of_the_models_are(sh):
    for other, expected in ("PER", '["0"]'), ("01", '["0"]'), ("1", "[0]"):
        sh("train-hmm --model m --tag-column 2", f"a\t0\nb\t{other}\n\n" * 3)
        assert sh("tag --model m", '{"tokens": ["a"]}\n').endswith(f'"predicted": {expected}}}\n')


def test_entities_are_read_as_text_and_written_back_as_they_were(sh):
    source = (CASES / "entities.vrt").read_text()
    words = html.unescape("".join(source.splitlines(keepends=True)[2:-2]))
    pipe = "tag --model models/full | lemmatize --model models/full"
    tagged = sh(pipe, source)
    assert sh("cut -f1", tagged) == source
    assert sh("reformat", tagged) == sh(pipe, words + "\n")
    assert ElementTree.fromstring(tagged).tag == "text"


def test_trainers_and_evaluate_decode_entities(sh):
    sh.write("rows", "AT&T\t<N>\né\tB\n&lt;\tC\n\n")
    sh.write("vertical", "<s>\nAT&amp;T\t&lt;N&gt;\n&#233;\tB\n&amp;lt;\tC\n</s>\n")
    assert sh("train --model a rows; train --model b vertical; diff -r a b") == ""
    assert sh.measures("evaluate --tsv --gold vertical rows")["accuracy"] == 100
    assert sh("reformat --to vertical rows | reformat") == sh("cat rows")
    assert sh("cut -f1 vertical | tag --model a --format vertical") == sh("cat vertical")


def test_an_unescaped_vertical_file_stays_as_it_is(sh):
    rows = sh(
        "tag --model models/full --format vertical | lemmatize --model models/full | cut -f1,5",
        "<s>\n&\n<\n</s>\n",
    )
    assert rows == "<s>\n&\t&\n<\t<\n</s>\n"


def test_tokens_that_are_not_in_the_text_get_a_list_of_chunk_tags(sh):
    record = {"text": "other", "tokens": ["a", "train", "to", "oslo"], "spans": []}
    assert json.loads(sh("tag --model models/slots", json.dumps(record)))["predicted"][-1] == "B-to"


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("doccano-emoji.jsonl", ["Anna", "Paris"]),
        ("labelstudio-choices.jsonl", ["Anna"]),
        ("labelstudio-newline.jsonl", ["New York"]),
    ],
)
def test_the_names_in_an_export(sh, file, expected):
    assert sh(f"reformat {CASES}/{file} | spans | cut -f1").splitlines() == expected


def test_tasks_that_were_not_done_teach_nothing_but_can_be_tagged(sh):
    output, warning = sh.noted(f"reformat --to lines {CASES}/labelstudio-skipped.json")
    assert output == "Anna flew to Paris\n"
    assert "skipped or has no annotation (2 records)" in warning
    task = '{"data": {"text": "a train to oslo"}, "annotations": []}'
    assert sh("tag --model models/slots | spans | cut -f1", task) == "oslo\n"


@given(
    st.lists(
        st.tuples(st.sampled_from(["Anna", "flew", "😀", "é", "𝒜b"]), st.booleans()), min_size=1, max_size=6
    ),
    st.sampled_from([len, lambda text: len(text.encode("utf-16-le")) // 2]),
)
def test_offsets_in_either_unit_are_read_correctly_or_with_a_warning(words, size):
    text, spans, said = "", [], []
    for word, is_name in words:
        spans += [[size(text), size(text + word), "X"]] * is_name
        text += word + " "
    source = reader(json.dumps({"text": text, "label": spans}) + "\n", warn=said.append)
    with suppress(LexiconError):
        (rows,) = rows_of(source)
        assert said or rows == [[word, "B-X" if is_name else "O"] for word, is_name in words]
        return
    assert size is not len


def test_a_doubtful_record_is_read_like_a_clear_one(sh):
    clear = (CASES / "doccano-emoji.jsonl").read_text()
    doubtful = '{"text": "😀北京大学", "label": [[2, 4, "X"]]}\n'
    assert sh("spans | cut -f1 | tail -n 1", clear + doubtful) == "北京\n"
    for records in doubtful, doubtful + clear:
        assert "<stdin>:1: the offsets do not show how an emoji counts" in sh.noted("spans", records)[1]


def test_one_span_is_weak_evidence_of_the_unit(sh):
    assert "a span fits only if" in sh.noted("spans", '{"text": "😀😀😀 to 25kg", "label": [[7, 9, "X"]]}')[1]
