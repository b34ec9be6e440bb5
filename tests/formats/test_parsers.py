"""Properties of the reader, and arbitrary bytes into every parser."""

import bz2
import gzip
import lzma
import os
import tempfile
from contextlib import contextmanager
from functools import partial
from unittest import mock

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support import EXAMPLES, REFERENCE

from lexicon.base.errors import LexiconError, RowError
from lexicon.cli import console
from lexicon.cli.runner import run_tool
from lexicon.formats.options import Need, ReadOptions
from lexicon.formats.registry import FORMATS
from lexicon.io.compression import unpacked
from lexicon.io.files import InputFile
from lexicon.models.store import load_model
from lexicon.rows.reader import Reader
from lexicon.text.tokenizer.text_splitter import BuiltinSplitter

PIECES = [
    *'ab/,;"#|_1.',
    "The",
    "dog",
    "DT",
    "NN",
    " ",
    "\t",
    "\t",
    "\n",
    "\n",
    "\n\n",
    "\r",
    "\r\n",
    "é",
    "\ufeff",
]
PIECES += [
    "<s>",
    "</s>",
    "<eps>",
    "-DOCSTART-",
    "0.5",
    "nan",
    "\\",
    "1\ta\t_\tX\t_\t_\t_\t_\t_\t_\n",
    "# id = 1\n",
    '{"tokens": ["a"], "tags": [1]}\n',
    "[",
    "{{",
    "}}",
]
texts = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)
files = st.one_of(
    texts.map(str.encode),
    texts.map(lambda text: text.encode("utf-16")),
    texts.map(lambda text: gzip.compress(text.encode(), mtime=0)),
    st.binary(max_size=40),
)


def read(pieces, format=None, need=Need.ROWS, hints=None):
    """The rows with their line numbers, and all that was said about them."""
    rows, said = [], []
    file = InputFile("file", content=filter(None, pieces))
    reader = Reader([file], ReadOptions(format, splitter=BuiltinSplitter, warn=said.append))
    try:
        for batch in reader.sentences(need, hints):
            rows += zip(batch.lines, batch.rows())
    except LexiconError as error:
        return None, str(error)
    return rows, sorted(said)


@given(
    data=files,
    cuts=st.lists(st.integers(0, 120)),
    format=st.sampled_from([None, None, None, *FORMATS]),
    need=st.sampled_from(Need),
)
def test_chunking_changes_nothing(models, data, cuts, format, need):
    hints = load_model(str(models / "textbook")) if need is Need.TOKENS else None
    cuts = sorted(cuts)
    whole = read([data], format, need, hints)
    assert (
        read([data[begin:end] for begin, end in zip([0, *cuts], [*cuts, None])], format, need, hints) == whole
    )
    assert read([bytes([byte]) for byte in data], format, need, hints) == whole


fields = st.text('ab/,;"# \u00a0\u2028\\é', min_size=1, max_size=4).filter(
    lambda text: text == text.strip(" ")
)


@pytest.mark.parametrize("format", ["tsv", "columns", "slash", "csv", "conllu", "lines", "jsonl", "vertical"])
@given(
    sentences=st.lists(st.lists(st.lists(fields, min_size=2, max_size=2), min_size=1, max_size=3), max_size=3)
)
def test_a_format_round_trips_or_refuses(format, sentences):
    assume(not any(rows[0][0].startswith("#") and " " in rows[0][0] for rows in sentences))  # a comment
    try:
        text = "".join(map(FORMATS[format]().write, sentences))
    except RowError:
        assert any(" " in row[0] + row[1] or "/" in row[1] for rows in sentences for row in rows)
        return
    assume(format != "jsonl" or all(row[0].strip() for rows in sentences for row in rows))  # no token
    width = 1 if format == "lines" else 2
    expected = ["\t".join(row[:width]).encode() for rows in sentences for row in [*rows, []]]
    found = [row for _, row in read([text.encode()], format)[0]]
    if format == "vertical":  # `<s>` leaves an empty row too
        found = [row for before, row in zip([b"", *found], found) if row or before]
    assert found == expected


@contextmanager
def quiet():
    said = []
    with mock.patch.object(console, "write"), mock.patch.object(console, "warn", said.append):
        yield said


def mutations(seed):
    """The seed with a few stretches replaced."""
    edits = st.tuples(st.integers(0, len(seed)), st.integers(0, 6), st.sampled_from(["", *PIECES]))

    def mutate(changes):
        data = seed
        for at, length, piece in changes:
            data = data[:at] + piece.encode() + data[at + length :]
        return data

    return st.lists(edits, max_size=3).map(mutate)


ROWS = b"The\tDT\ndog\tNN\n\nA\tDT\ncat\tNN\n"
TREEBANK = b"1-2\tab\t_\t_\t_\t_\t_\t_\t_\t_\n" + b"1\ta\tb\tDET\tDT\t_\t_\t_\t_\t_\n" * 2
COMMANDS = {
    "count --order 2 FILE": ROWS,
    "count --merge FILE": b"a\tX\t1\n",
    "probs --unknown suffix FILE": b"a\tX\t1\nb\tX\t0.5\nB\tY\t2\n",
    "compile-lexicon FILE": (REFERENCE / "janet/emissions.tsv").read_bytes(),
    "compile-lm FILE": ROWS,
    "compile-lm --from counts --method kneser_ney FILE": b"<s>\tA\t1\nA\tB\t0.5\nB\t</s>\t1\n",
    "compile-lm --from probs FILE": b"<s>\tA\t1\nA\t</s>\t0.5\n",
    "compile-lm --from arpa FILE": (REFERENCE / "tiny/katz.2.arpa").read_bytes(),
    "tag --model MODELS/hmm --allowed 2 --nbest 2 FILE": ROWS,
    "tag --model MODELS/crf --header FILE": ROWS,
    "tag --model MODELS/slots --gazetteer FILE TEXT": b"The cat\tto\n",
    "score --model MODELS/hmm --joint FILE": ROWS,
    "evaluate --per-tag FILE": b"a\tB-x\tI-x\n",
    "reformat --from text --to text FILE": b"It's a (small) test. Really!",
    "reformat --from csv --to slash FILE": b'a,"b"\n',
    "lexicalize --top 2 FILE": ROWS,
    "stats FILE": ROWS,
    "train-hmm --model OUT FILE": ROWS,
    "train-brill --model OUT FILE": ROWS,
    "reestimate --dictionary FILE --counts TEXT": b"The\tDT|NN\n",
    "features --classes FILE TEXT": b"011\tThe\t1\n10\tcat\t2\n",
    "features --templates FILE TEXT": b"a: suffix2[-1] word[0]\nb: tag[-1]\n",
    "apply-rules FILE TEXT": b"NN -> VB if tag[-2..-1]=TO word[0]!=a\\ b # c\n",
    "constrain FILE TEXT": b"remove V*|NN if sure[-1]=DT lower[1]=a*b\n",
    "constrain RULES FILE": b"a\tDT\nfly\tNN|VB\n",
    "apply-rules /dev/null FILE": ROWS,
    "tokenize --to conllu FILE": b"It's a (small) test. Really!",
    "lemmatize --model MODELS/full FILE": TREEBANK,
    "spans FILE": b"a\t0\t1\tB-x\nb\t1\t2\tI-x\n",
    "train-lemmatizer --model OUT FILE": TREEBANK,
    "evaluate --gold FILE FILE": TREEBANK,
    "evaluate --gold FILE TEXT": ROWS,
    "stats --skip-bad-rows --sentence-column 1 --tag-column 3 FILE": b"1\ta\tB-x\t-\n\tb\tO\t-\n2\tc\tO\t-\n",
    "stats --skip-bad-rows --field misc:n FILE": b"# global.columns = FORM MISC\na\tn=O\nb\t_\n",
    "tag --model MODELS/slots FILE": b'{"text": "to a.b", "spans": [{"start": 3, "end": 4, "label": "x"}]}\n',
    "tag --model MODELS/hmm FILE": b'<doc id="1">\n<s>\na\tb\n<g/>\nc\td\n</s>\n</doc>\n',
    "reformat --scheme bilou --to jsonl FILE": b'{"text": "a b", "label": [[0, 1, "x"], [0, 3, "y"]]}\n',
}


@pytest.mark.heavy
@pytest.mark.parametrize("command", COMMANDS)
@given(data=st.data())
@settings(max_examples=60)
def test_any_bytes_end_in_a_result_or_one_line(models, command, data):
    content = data.draw(st.one_of(files, mutations(COMMANDS[command]), mutations(COMMANDS[command])))
    assume(content)
    with tempfile.TemporaryDirectory() as folder, quiet() as said:
        path = os.path.join(folder, "file")
        with open(path, "wb") as file:
            file.write(content)
        names = {
            "FILE": path,
            "OUT": folder,
            "TEXT": EXAMPLES / "test.tsv",
            "RULES": EXAMPLES.parent / "english.rules",
        }
        tool, *arguments = [
            str(names.get(word, word)).replace("MODELS", str(models)) for word in command.split()
        ]
        status = run_tool(tool, arguments)
    misfits = status == 2 and "--field" in said[-1]  # the options are not for such a file
    assert status == 0 or ((status == 1 or misfits) and "\n" not in said[-1] and ";" in said[-1])


@given(
    parts=st.lists(
        st.tuples(st.binary(max_size=9), st.sampled_from([1, 9000]), st.integers(0, 5)), min_size=1
    ),
    kind=st.sampled_from(["gzip", "bzip2", "xz"]),
    size=st.integers(1, 300),
)
@settings(max_examples=40)
def test_packed_streams_unpack_however_they_arrive(parts, kind, size):
    pack = {"gzip": gzip.compress, "bzip2": bz2.compress, "xz": partial(lzma.compress, preset=0)}[kind]
    data = b"".join(pack(text * times) + bytes(padding) for text, times, padding in parts)
    pieces = [data[at : at + size] for at in range(0, len(data), size)]
    assert b"".join(unpacked(iter(pieces), kind, "x")) == b"".join(text * times for text, times, _ in parts)
    with pytest.raises(LexiconError, match="truncated"):
        list(unpacked(iter([data[: len(data) - parts[-1][2] - 1]]), kind, "x"))
