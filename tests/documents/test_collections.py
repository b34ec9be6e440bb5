"""Collections in JSON Lines, CSV and TSV, from `tokenize` to `spans`."""

import bz2
import csv
import io
import json
from unittest import mock

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import CASES, HAN, LEEWAY, as_lines, ask, blocks, peak

from lexicon.base.errors import ignore
from lexicon.documents.collection import CollectionOptions
from lexicon.pipeline.documents import FileTokenizer, TokenizeOptions
from lexicon.text.tokenizer.paragraphs import sentences_of
from lexicon.text.tokenizer.text_splitter import builtin_tokenizer
from lexicon.text.writers.jsonl import JsonWriter

TOKENIZER = builtin_tokenizer(ignore)


def records(text):
    return [json.loads(line) for line in text.split("\n") if line]


def as_records(source, format, size):
    def warn(message):
        assume("may be one quoted record or several" not in message)  # that is tested below

    data, output = source.encode(), []
    pieces = [data[at : at + size] for at in range(0, len(data), size)]
    separator = "\t" if format == "tsv" else ""
    options = TokenizeOptions(format, prints_ids=False, collection=CollectionOptions(separator=separator))
    with mock.patch("lexicon.io.files.read_pieces", lambda path: iter(pieces)):
        FileTokenizer(TOKENIZER, JsonWriter(True), options, {}, output.append, warn).run(["file"])
    return records(b"".join(output).decode())


pieces = ["Ab", "cd", "é😀", " ", ". It", ",", ";", '"', "\t", "\n", "\r\n", "\u2028", "\\"]
texts = st.lists(st.sampled_from(pieces), max_size=8).map("".join)


@given(
    rows=st.lists(st.tuples(texts, texts), max_size=4),
    layout=st.sampled_from(["jsonl", ",", ";", "\t"]),
    line_end=st.sampled_from(["\n", "\r\n"]),
    size=st.integers(1, 50),
)
def test_every_record_comes_back_and_every_offset_points_at_its_token(rows, layout, line_end, size):
    given = [{"n": str(number), "text": text, "other": other} for number, (text, other) in enumerate(rows)]
    if layout == "jsonl":
        source = "".join(json.dumps(record, ensure_ascii=False) + line_end for record in given)
    else:
        writer = csv.DictWriter(
            file := io.StringIO(), ["n", "text", "other"], delimiter=layout, lineterminator=line_end
        )
        writer.writeheader()
        writer.writerows(given)
        source = file.getvalue()
    found = as_records("\ufeff" + source, {"jsonl": "jsonl", "\t": "tsv"}.get(layout, "csv"), size)
    assert [{key: record[key] for key in ("n", "text", "other")} for record in found] == given
    for record in found:
        assert [record["text"][start:end] for start, end in record["offsets"]] == record["tokens"]
        alone = [[token.form for token in sentence] for sentence in sentences_of(record["text"], TOKENIZER)]
        assert [record["tokens"][first:stop] for first, stop in record["sentences"]] == alone


def test_the_id_is_the_last_column_and_null_texts_have_no_words(sh):
    run = f"cd {CASES}; tokenize --format jsonl --column body body.jsonl"
    assert sh(f"{run} --id-column key --offsets --with-filename").endswith(".\t15\t16\tbody.jsonl\tr4\n\n")
    assert [rows[0] for rows in blocks(sh(f"{run} body.jsonl"))][2:4] == [["Two", "4"], ["The", "5"]]
    assert sh(f"{run} --id-column key --to conllu | grep newdoc") == "# newdoc id = r1\n# newdoc id = r4\n"


def test_other_keys_stay_exactly_as_they_were(sh):
    own = '{"n":1.50,"big":1E400, "data":{"text":"Hi \\ud83d\\u0000"}'
    assert sh("tokenize --format jsonl --column data.text --to jsonl", own + "}\r\n\r\n") == (
        own + ', "tokens": ["Hi", "\ufffd"], "offsets": [[0, 2], [3, 4]], "sentences": [[0, 2]]}\n'
    )


@pytest.mark.parametrize(
    ("flags", "source", "expected"),
    [
        ("csv", "sep=;\nid;text\n1;a, b\n", ["a, b"]),
        ("csv", "Survey,,\n,,\n\nid,Text,x\n1,a,b\n\n2,,\n", ["a", ""]),
        ("csv", 'id, text\n1, "a, b"\n', ["a, b"]),
        ("csv", 'text\ra\r""\r" b"', ["a", "", " b"]),
        ("csv --separator '|' --header --column 2", "id|text\n1|a,b\n", ["a,b"]),
        ("csv", "", []),
        ("csv", 'text\na\n" "\nb\n', ["a", " ", "b"]),
        ("csv", 'id\ttext\n1\t"a\nb\tc"\n', ["a\nb\tc"]),
        ("tsv", 'id\ttext\n1\t"Go," I said\n2\t"open\n3\tshut"\n', ['"Go," I said', '"open', 'shut"']),
    ],
)
def test_tables_as_they_are_written(sh, flags, source, expected):
    found = records(sh(f"tokenize --to jsonl --format {flags}", source))
    assert [record.get("text", record.get("Text")) for record in found] == expected


def test_a_quote_in_tsv_that_may_join_rows_gets_a_warning(sh):
    output, warning = sh.noted("tokenize --format tsv --to jsonl", 'id\ttext\n1\t"Great\n\n2\tOK\n3\tA 5"\n')
    assert [record["text"] for record in records(output)] == ['"Great', "OK", 'A 5"']
    assert "<stdin>:2: lines 2 to 5 may be one quoted record or several" in warning


def test_a_quote_in_tsv_that_never_closes_holds_nothing_up_for_long(sh):
    with sh.start("tokenize", "--format", "tsv") as process:
        assert ask(process, b'id\ttext\n1\t"\n' + b"2\t\n" * 10_000, 2) == b'"\t1\n\n'


@pytest.mark.parametrize(
    ("format", "source", "advice"),
    [
        ("csv", '{"text": "a, b"}\n', "pass --format jsonl"),
        ("xml", "id,text\n1,She left.\n", "pass --format csv"),
        ("jsonl", "<p>\nShe left.</p>", "pass --format xml"),
        ("jsonl", '[\n {"text": "a"}\n]\n', "jq -c '.[]'"),
        ("csv", "id|text\n1|a\n", "--separator '|'"),
    ],
)
def test_the_wrong_format_gets_the_right_advice(sh, format, source, advice):
    assert advice in sh.fails(f"tokenize --format {format}", source)


def test_a_records_own_value_is_not_replaced_in_silence(sh):
    pipe = "tokenize --format jsonl --to jsonl | tag --model models/hmm"
    assert "own 'predicted' is replaced" in sh.noted(pipe, '{"text": "a", "predicted": 1}\n' * 2)[1]


@pytest.mark.parametrize("ranges", [[[0, 7]], []])
def test_another_programs_sentences_are_left_alone(sh, ranges):
    record = {"tokens": ["a", "cat"], "offsets": [0, 2], "sentences": ranges}
    assert records(sh("tag --model models/hmm", json.dumps(record))) == [record | {"predicted": ["DT", "NN"]}]


def test_columns_without_distinct_names_lose_nothing(sh):
    assert [*records(sh("tokenize --format csv --to jsonl", ",text,x,x\n0,a,b,c\n"))[0]][:4] == [
        "1",
        "text",
        "x",
        "x.4",
    ]
    assert sh("tokenize --format csv --column 2 --id-column 1", "k,a\n") == "a\tk\n\n"
    assert "pass --header" in sh.noted("tokenize --format csv --column 2", "id,text\n1,a\n")[1]


def test_a_long_cell_passes_through_the_whole_pipe(sh):
    sh.write("in", bz2.compress(f'text\n"{("x" * 499 + " ") * 5000}"\n'.encode()))
    (record,) = records(sh("tokenize --format csv --to jsonl in | tag --model models/hmm"))
    assert len(record["predicted"]) == 5000


GOOD = '{"id": 1, "text": "a"}\n'


@pytest.mark.parametrize(
    ("flags", "source", "message"),
    [
        ("jsonl", GOOD + '{"text": "b"\n', ":2: bad JSON"),
        ("jsonl", GOOD + '\n"b"\n', ":3: not a JSON object"),
        (
            "jsonl",
            GOOD + '{"body": "b"}\n',
            ":2: the record has no key 'text'; pass --column with one of its keys ('body')",
        ),
        ("jsonl", GOOD + '{"text": ["b"]}\n', ":2: 'text' holds [\"b\"], which is not a text"),
        (
            "jsonl",
            GOOD + '{"text": {"text": "' + "b" * 50 + '"}}\n',
            f""":2: 'text' holds {{"text": "{"b" * 27}..., which is not a text; name a key inside it""",
        ),
        ("jsonl --id-column id", GOOD + '{"id": null, "text": "b"}\n', ":2: the record's ID is empty"),
        ("jsonl --id-column id", GOOD + '{"id": "x\\ny", "text": "b"}\n', ":2: the ID 'x\\ny' has a tab"),
        (
            "jsonl --to jsonl",
            GOOD + '{"text": "b", "offsets": 1}\n',
            ":2: the record has the key 'offsets' already",
        ),
        ("csv", 'id,text\n1,"a\n"\n2,b,c\n', ":4: 3 columns, where the first row has 2"),
        ("csv", 'id,text\n1,a\n2,"b\n3,c\n', ":3: bad CSV"),
        ("csv --column 1", "<p>a</p>,1\n<p>b</p>,2,3\n", ":2: 3 columns"),
        ("tsv", "id\ttext\n1\ta\n2\n", ":3: 1 column, where"),
    ],
)
def test_a_malformed_record_is_an_error_at_its_line_and_loses_no_earlier_one(sh, flags, source, message):
    assert f"<stdin>{message}" in sh.fails(f"tokenize --format {flags} > out", source)
    assert "a" in (sh.folder / "out").read_text()


def test_each_record_is_answered_at_once(sh):
    with sh.start("tokenize", "--format", "csv") as process:
        assert ask(process, b"id,text\n7,one\n", 2) == b"one\t1\n\n"
        assert ask(process, b'8,"two\nthree"\n', 3) == b"two\t2\nthree\t2\n\n"


def test_a_record_gets_the_tags_and_lemmas_of_its_rows(sh):
    texts = ["It isn't old. Two cats jumped.", None, "We left"]
    others = {"tags": ["a"], "labels": [], "answer": "ignore"}
    sh.write("in", "".join(json.dumps({"body": text} | others) + "\n" for text in texts))
    pipe = (
        "export LEXICON_MODEL=models/full; tokenize --format jsonl --column body in {} | tag {} | lemmatize"
    )
    keys = "tokens", "predicted_upos", "predicted_xpos", "predicted_feats", "lemma"
    found = records(sh(pipe.format("--to jsonl", "--jobs 2")))
    assert [record | others for record in found] == found
    assert [
        list(map(list, zip(*(record[key][first:stop] for key in keys))))
        for record in found
        for first, stop in record["sentences"]
    ] == blocks(sh(pipe.format("", "") + " | cut -f1,3-"))


def test_a_text_is_split_by_the_models_tokeniser_in_tagging(sh):
    text = "It isn't old. Two cats jumped."
    (record,) = records(sh("tag --model models/full", json.dumps({"text": text})))
    rows = blocks(sh("tokenize --model models/full | tag --model models/full", text))
    assert list(zip(record["tokens"], record["predicted_upos"])) == [
        tuple(r[:2]) for part in rows for r in part
    ]
    assert record["sentences"] == [[0, 5], [5, 9]]
    assert sh("tag --model models/slots", '{"text": null}') == '{"text": null, "predicted": []}\n'


def test_a_text_is_split_by_the_folders_tokeniser_in_training(sh, languages):
    text = "".join(HAN[:4]) + "。" + HAN[4] + "。"
    sh.write("in", json.dumps({"text": text, "label": [[0, 3, "A"], [5, 9, "B"]]}) + "\n")
    sh(f"for m in one other; do cp -r {languages}/han $m; done; train-hmm --model one in")
    words = sh("dump-model --model one | grep ^emission | cut -f2").split()
    assert {"北京", "大", "学", "学生"} <= set(words)
    assert as_lines(sh("reformat --model one in")) == ["北京|大|学|我|去|。|学生|。"]
    assert sh("train-hmm --model other --dry-run in | sh && $SAME one other") == ""


@pytest.mark.parametrize(
    ("command", "file", "advice"),
    [
        ("tag --model models/hmm", "records.csv", "--format csv --column text"),
        ("tag --model models/hmm --header --column text", "records.csv", "--format csv --column text"),
        (
            "tag --model models/hmm --format csv --header --column 2",
            "records.csv",
            "--format csv --header --column 2",
        ),
        ("tag --model models/hmm", "tei.xml", "--format xml"),
        ("tag --model models/hmm", "page.html", "--format html"),
        ("train --model m", "tei.xml", "--format xml"),
    ],
)
def test_a_tool_that_expects_tokens_names_the_option_that_works(sh, command, file, advice):
    assert f"pipe it through tokenize {advice} first" in sh.fails(f"{command} {CASES}/{file}")
    assert len(blocks(sh(f"tokenize {advice} {CASES}/{file} | tag --model models/hmm"))) > 1


@pytest.mark.parametrize(
    ("source", "advice"),
    [
        ('<?xml version="1.0"?><a><p>Hello</p></a>\n', "tokenize --format xml"),
        ('<?xml version="1.0"?>\n<?model a="b"\n c="d"?>\n<a><p>Hello</p></a>\n', "tokenize --format xml"),
        ("<doc>\n<p>\nThe ferry left at noon\n</p>\n</doc>\n", "tokenize --format xml"),
        ('id,text\n1,\n2,Good\n3,"She left.\nLate"\n', "tokenize --format csv --column text"),
        ("r1\tThe ferry left at noon\nr2\tShe left.\n", "tokenize --format tsv --column 2"),
        ("我们明天去北京。\n你们喜欢图书馆。\n", "tokenize first"),
    ],
)
def test_other_whole_texts_are_refused_unless_the_user_insists(sh, source, advice):
    assert advice in sh.fails("tag --model models/hmm", source)
    assert advice in sh.noted("tag --model models/hmm --format tsv", source)[1]


@pytest.mark.parametrize(
    "source",
    [
        f'<doc title="{"a b " * 900}">\n<s>\n<b>x</b>\n</s>\n</doc>\n'.replace("<b>", "a\n<b>"),
        "word\tcomment\nThe\tthis is a rather odd one\n",
        "He\nsaw\nthe United States of America\n",
        "2020\tnotes from the trip to paris.txt\n\n",
        '<text id="1">\n<s>\n<a@b.com>\nwrote\n</s>\n</text>\n',
        "１２３，４５６\n\ncats\n",
        "Acme Corp.\tx\n",
        "w\tsentence\ncats\tcats like to eat fish\nlike\tcats like to eat fish\n",
    ],
    ids=lambda source: source[:20],
)
def test_tokens_are_not_taken_for_documents(sh, source):
    result = sh.run("tag --model models/hmm", source)
    assert (result.returncode, b"tokenize" in result.stderr) == (0, False)


def test_a_text_with_a_line_break_gets_the_same_advice(sh):
    command = "tag --model models/hmm --header --column text examples/data/reviews.csv"
    assert "tokenize --format csv --column text" in sh.fails(command)


def test_a_semicolon_in_a_header_does_not_make_a_file_csv(sh):
    assert "1,000\t" in sh("tag --model models/hmm --header", "word;\ncats\n1,000\n")


@pytest.mark.parametrize(
    ("file", "format"), [("ids.jsonl", "jsonl"), ("tei.xml", "xml"), ("page.html", "html")]
)
def test_plain_tokenize_names_the_format(sh, file, format):
    output, warning = sh.noted(f"tokenize {CASES}/{file}")
    assert f"pass --format {format}," in warning
    assert sh(f"tokenize --format text {CASES}/{file}") == output


@pytest.mark.parametrize(
    "text", ["<s> a cat </s>", "<ann> hi <3", "{a} b", "Yes,text\nis all that I have here"]
)
def test_plain_text_gets_no_warning(sh, text):
    assert sh("tokenize", text)


@pytest.mark.heavy
@pytest.mark.parametrize(
    "command", ["tokenize --format jsonl --to jsonl", "tag --model models/slots", "spans --with-id"]
)
def test_memory_is_flat(sh, command):
    record = '{"id": &, "text": "to oslo", "label": [[3, 7, "to"]]}'
    few, many = (peak(sh, f"seq {count} | sed 's/.*/{record}/'", command) for count in (20_000, 60_000))
    assert many < few + LEEWAY


def test_an_id_column_that_the_output_cannot_mark_gets_a_warning(sh):
    record = '{"id": 7, "post": "A9", "text": "a"}'
    messages = sh(f"echo '{record}' | tokenize --format jsonl --id-column post --to jsonl 2>&1 > /dev/null")
    assert "give --id-column to spans" in messages
