import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from seqeval.metrics.sequence_labeling import get_entities
from support import CASES

import lexicon
from lexicon.tags.chunks import chunks


@given(st.lists(st.sampled_from(["O", *(f"{role}-{kind}" for role in "BIES" for kind in "xy")]), max_size=9))
def test_chunks_match_seqeval(tags):
    assert [(kind, first, last) for first, last, kind in chunks(tags)] == get_entities(tags)


def test_offsets_point_at_the_text_and_the_spans_are_a_gazetteer(sh):
    text = "fly to Saint-Denis now.\n\nleave  for New York"
    sh.write("text", text)
    sh.write("tags", "O\nO\nB-to\nI-to\nI-to\nO\nO\n\nO\nO\nB-to\nI-to\n\n")
    sh("tokenize --offsets --with-filename text | paste - tags > rows")
    assert sh("spans rows") == "Saint-Denis\tto\t1\t3\t5\t7\t18\nNew York\tto\t2\t3\t4\t36\t44\n"
    for record in map(json.loads, sh("spans --to jsonl --with-filename rows").splitlines()):
        assert list(record) == ["text", "type", "sentence", "first", "last", "start", "end", "file"]
        assert (text[record["start"] : record["end"]], record["file"]) == (record["text"], "text")
    sh("spans rows | cut -f1,2 > places")
    again = "tokenize --offsets text | tag --model models/slots --gazetteer places"
    assert sh(f"{again} --gazetteer-weight 50 | spans | grep -w to") == sh("spans rows")


def test_the_words_of_a_multiword_token_touch_if_they_spell_it(sh):
    rows = "Al\t0\t4\tB-x\n's\t0\t4\tI-x\nde\t5\t7\tI-x\nle\t5\t7\tI-x\n"
    assert sh("spans | cut -f1", rows) == "Al's de le\n"


def test_rows_with_other_numbers_have_no_offsets(sh):
    assert (
        sh("spans", "New\t3\t9\tB-x\nYork\t4\t1\tL-x\n\n-DOCSTART-\n\na\t1\t2\tU-y\n")
        == "New York\tx\t1\t1\t2\na\ty\t2\t1\t1\n"
    )


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a\tO\nb\tNN\n", ":2: 'NN' is not a chunk tag"),
        ("a\n", "no tag"),
        ("a\t0\t1\tO\n\nb\tO\n", ":3: the row has no offsets"),
    ],
)
def test_what_has_no_chunks_is_refused(sh, rows, message):
    assert message in sh.fails("spans", rows)


def test_a_chunk_may_end_inside_a_multiword_token(sh):
    rows = "Maria\t7\t14\tB-PER\n's\t7\t14\tO\nde\t15\t17\tO\nle\t15\t17\tB-LOC\nMaine\t18\t23\tI-LOC\n"
    assert sh("spans | cut -f1,6,7", rows) == "Maria\t7\t12\nle Maine\t15\t23\n"


def test_another_tag_is_not_taken_for_a_file_name(sh):
    assert "name changes" in sh.fails("spans --with-filename", "to\t0\t2\tADP\tO\nOslo\t3\t7\tPROPN\tB-LOC\n")


@pytest.mark.parametrize(("file", "text"), [("span-fr", "Banque du Nord"), ("span-hyphen", "Jean-Luc Roy")])
@pytest.mark.parametrize("edit", ["", "/^#/d", "s/|SpaceAfter=No//"])
def test_conllu_gives_the_text_as_it_was_written(sh, file, text, edit):
    assert sh(f"sed '{edit}' {CASES}/{file}.conllu | spans --field misc:NE | cut -f1") == f"{text}\n"


@pytest.fixture
def trips(sh):
    """A model of slots that has a tokeniser, and records whose second has unusual spacing."""
    sh("cp -r models/slots m; cp models/full/tokenizer.* m")
    texts = {"a": "", "b 2": "a train to oslo\n\na train from new\n york to oslo", "007": "a train to oslo"}
    sh.write("in.jsonl", "".join(json.dumps({"id": key, "text": text}) + "\n" for key, text in texts.items()))
    return texts


TOKENIZE = "tokenize --model m --format jsonl --id-column id --offsets in.jsonl"


@pytest.mark.parametrize(
    ("pipe", "is_exact"),
    [
        (f"{TOKENIZE} | tag --model m | spans", False),
        (f"{TOKENIZE} --with-filename | tag --model m | spans", False),
        (f"{TOKENIZE} | tag --model models/hmm | tag --model m | spans", False),
        (f"{TOKENIZE} | tag --model m --confidence | spans --confidence", False),
        (f"{TOKENIZE} --to vertical | tag --model m | spans", False),
        (f"{TOKENIZE} --to conllu | tag --model m --field misc:NE | spans --field misc:NE", True),
        (f"{TOKENIZE} --to jsonl | tag --model m | spans", True),
        (f"{TOKENIZE} --to jsonl | tag --model m --confidence --jobs 2 | spans --confidence", True),
        (
            f'{TOKENIZE} --to jsonl | sed \'s/"text"/"title": "a train", "body"/\' | tag --model m | spans',
            True,
        ),
        ("tag --model m in.jsonl | spans", True),
        ("tag --model models/slots in.jsonl | spans", True),
    ],
)
def test_every_pipe_gives_spans_that_can_be_joined_to_their_records(sh, trips, pipe, is_exact):
    found = list(map(json.loads, sh(f"{pipe} --with-id --to jsonl").splitlines()))
    sources = [trips[span["id"]][span["start"] : span["end"]] for span in found]
    assert [span["id"] for span in found] == ["b 2", "b 2", "b 2", "007"]
    assert sources == ["oslo", "new\n york", "oslo", "oslo"]
    assert [span["text"] for span in found] == [
        text if is_exact else " ".join(text.split()) for text in sources
    ]


def test_python_gives_the_spans_of_the_pipe(sh, trips):
    text = trips["b 2"]
    piped = sh("tokenize --model m --to jsonl | tag --model m | spans --to jsonl", text)
    tagger = lexicon.load(sh.folder / "m")
    assert [span._asdict() for span in tagger.spans(text)] == list(map(json.loads, piped.splitlines()))
    assert (len(tagger.spans(text)), tagger.spans(None)) == (3, [])


def test_a_row_holds_no_line_break(sh, trips):
    assert sh("tag --model m in.jsonl | spans").splitlines()[1] == "new  york\tfrom\t1\t8\t9"


def test_records_with_no_id_are_counted_with_the_empty_ones(sh):
    lines = '{"key": "a", "text": ""}\n{"key": "b", "text": "Oslo", "label": [[0, 4, "X"]]}\n'
    output, warning = sh.noted("spans --with-id", lines)
    assert (output, "such as 'key'" in warning) == ("Oslo\tX\t1\t1\t1\t0\t4\t2\n", True)
    assert sh("spans --id-column key", lines) == "Oslo\tX\t1\t1\t1\t0\t4\tb\n"
    assert sh("spans --offsets", lines) == "Oslo\tX\t1\t1\t1\t0\t4\n"
    assert sh("spans", lines) == "Oslo\tX\t1\t1\t1\n"


def test_glue_joins_the_words_of_a_vertical_file(sh):
    rows = '<text id="a&amp;b">\n<s>\nAT\tB-x\n<g/>\n&amp;\tI-x\n<g/>\nT\tI-x\nInc\tI-x\n</s>\n</text>\n'
    assert sh("spans --with-id", rows) == "AT&T Inc\tx\t1\t1\t4\ta&b\n"


def test_the_confidence_is_the_lowest_in_the_span(sh):
    rows = "in\tO\t0.1000\nNew\tB-x\t0.9000\nYork\tI-x\t0.6000\n"
    assert sh("spans --confidence", rows) == "New York\tx\t1\t2\t3\t0.6000\n"
    assert json.loads(sh("spans --confidence --tag-column 2 --to jsonl", rows))["confidence"] == 0.6
    assert "pass --confidence here too" in sh.fails("spans", rows)


@pytest.mark.parametrize(
    ("flags", "rows", "message"),
    [
        ("--confidence", "a\tB-x\n", "pass --confidence to tag too"),
        ("--with-id", "a\t0\t1\tB-x\n", "the row has no ID"),
        ("--with-id", "a\tO\tB-x\n", "the row has no ID"),
        ("--with-id", "a\t_\tB-x\n", "the row has no ID"),
        ("--with-id", '{"id": null, "text": "a", "label": [[0, 1, "x"]]}', "has no ID under 'id'"),
        ("--confidence", '{"text": "a", "label": [[0, 1, "x"]]}', "tokenize --to jsonl and tag --confidence"),
        ("--with-id", "a\tDT\tO\nb\tNN\tB-x\n", "the ID changes inside the sentence"),
        ("--with-id", "<s>\na\tB-x\n</s>\n", "in no document with an ID"),
        ("--offsets", "a\tB-x\n", "pass --offsets to tokenize too"),
    ],
)
def test_what_the_input_lacks_is_refused(sh, flags, rows, message):
    assert message in sh.fails(f"spans {flags}", rows)


def test_records_have_the_confidence_of_rows(sh, trips):
    pipe = TOKENIZE + " {} | tag --model m --confidence | spans --confidence | cut -f2-"
    assert sh(pipe.format("--to jsonl")) == sh(pipe.format(""))


def test_a_tokenised_record_can_be_pre_annotated(sh, trips):
    pipes = f"{TOKENIZE} --to jsonl | tag --model m --field label", "tag --model m --field label in.jsonl"
    one, other = ([json.loads(line)["label"] for line in sh(pipe).splitlines()] for pipe in pipes)
    assert one == other
    assert one[2] == [[11, 15, "to"]]


def test_a_doubtful_id_column_gets_a_warning(sh):
    output, warning = sh.noted("spans --with-id", "Oslo\tdump\tr1\tB-x\n")
    assert (output, "pass --with-filename or --id-column" in warning) == ("Oslo\tx\t1\t1\t1\tdump\n", True)
    assert sh("spans --id-column 3", "Oslo\tdump\tr1\tB-x\n") == "Oslo\tx\t1\t1\t1\tr1\n"
    assert sh("spans --with-id | cut -f8", "Oslo\t0\t4\tO\tB-x\n") == "O\n"


def test_the_innermost_document_gives_the_id(sh):
    sh.write("in.xml", '<all><text xml:id="a">a train to oslo</text><text>a train to oslo</text></all>')
    pipe = "tokenize --format xml --to vertical --with-filename in.xml | tag --model models/slots"
    assert sh(f"{pipe} | spans --with-id --with-filename | cut -f6-") == "in.xml\ta\nin.xml\tin.xml\n"


def test_a_document_ends_with_its_file(sh):
    sh(f"(echo '# newdoc id = a'; cat {CASES}/span-fr.conllu) > first")
    assert "in no document" in sh.fails(f"spans --field misc:NE --with-id first {CASES}/span-fr.conllu")


def test_a_source_that_does_not_fit_its_words_is_ignored(sh):
    record = {"text": "A cat and a cat", "tokens": ["a", "cat"], "tags": ["B-X", "I-X"]}
    assert sh("spans | cut -f1", json.dumps(record)) == "a cat\n"
    words = sh(f"sed s/^5-6/5-9/ {CASES}/span-fr.conllu | spans --field misc:NE | cut -f1")
    assert words == "Banque de le Nord\n"


def test_a_confidence_belongs_to_the_tagger_that_gave_it(sh, trips):
    sh(f"{TOKENIZE} --to jsonl > records")
    slots, other = "tag --model m", "tag --model models/full"
    expected = sh(f"{slots} --confidence records | spans --confidence")
    assert sh(f"{other} --confidence records | {slots} --confidence | spans --confidence") == expected
    for pipe in (
        f"{slots} --confidence records | {slots} | spans",
        f"{other} --confidence records | {slots} | spans",
        f"{slots} --confidence records | {other} --confidence | spans --field predicted",
    ):
        assert 'no "confidence" for these tags' in sh.fails(f"{pipe} --confidence")
    record = {"tokens": ["-DOCSTART-", "to"], "offsets": [[0, 10], [11, 13]], "sentences": [[0, 2]]}
    assert len(json.loads(sh(f"{slots} --confidence", json.dumps(record)))["confidence"]) == 2
