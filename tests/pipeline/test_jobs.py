"""`tokenize --jobs` and `lemmatize --jobs` give the same output and the same errors as one process."""

import json

import pytest
from support import EXAMPLES, LEEWAY, PATIENCE, ask, peak

SENTENCES = ["Mr. Brown's dog doesn't bark.", "“It sle\u00adeps,” she said.", "Cafe\u0301s close at 10pm!"]
# More than one read of input, with a paragraph that is longer than a window.
PARAGRAPHS = [" ".join(SENTENCES[: n % 3 + 1] * (1000 if n == 7 else 1 + n % 9)) for n in range(1200)]


@pytest.fixture
def texts(sh):
    sh.write("text", "\n\n".join(PARAGRAPHS))
    sh.write("jsonl", "".join(json.dumps({"text": text}) + "\n" for text in PARAGRAPHS))
    sh.write("xml", "<text>" + "".join(f"<p>{text}</p>" for text in PARAGRAPHS[:5]) + "</text>")


def outcome(sh, command):
    result = sh.run(command)
    return result.returncode, result.stdout, result.stderr


@pytest.mark.parametrize(
    "options",
    [
        "--offsets --with-filename text text",
        "--model models/full --to conllu text",
        "--model models/full --format lines --to vertical text",
        "--format jsonl --to jsonl jsonl",
        "--format xml --to vertical xml",
    ],
)
def test_tokenize_gives_the_same_bytes(sh, texts, options):
    assert sh(f"tokenize --jobs 3 {options}") == sh(f"tokenize {options}") != ""


@pytest.mark.parametrize("bad_record", [b"\xff", b'{"text": ', b'{"text": "a", "tokens": []}'])
def test_tokenize_writes_everything_before_a_fault(sh, texts, bad_record):
    sh.write("jsonl", (sh.folder / "jsonl").read_bytes() + bad_record + b'\n{"text": "b"}\n')
    command = "tokenize --format jsonl --to jsonl jsonl"
    status, output, message = outcome(sh, command)
    assert (status, output.count(b"\n")) == (1, len(PARAGRAPHS))
    assert message.startswith(f"tokenize: jsonl:{len(PARAGRAPHS) + 1}: ".encode())
    assert outcome(sh, f"{command} --jobs 2") == (status, output, message)


@pytest.mark.parametrize("first_record", ['{"text": "a"}', '{"text": "a", "tokens": []}'])
def test_tokenize_gives_the_same_warnings(sh, first_record):
    """The built-in rules warn once about Chinese, and never about text that comes after an error."""
    sh.write("jsonl", first_record + "".join(f'\n{{"text": "今天天气很好{n}"}}' for n in range(20000)))
    command = "tokenize --format jsonl --to jsonl jsonl"
    expected = outcome(sh, command)
    assert expected[2].count(b"\n") == 1
    assert outcome(sh, f"{command} --jobs 3") == expected


def test_tokenize_answers_each_paragraph_as_it_ends(sh):
    with sh.start("tokenize", "--jobs", "2") as process:
        for _ in range(3):
            assert ask(process, b"The dog.\n\n", 4) == b"The\ndog\n.\n\n"
        process.stdin.close()
        assert process.wait(PATIENCE) == 0


@pytest.mark.parametrize("to", ["tsv", "conllu"])
def test_lemmatize_gives_the_same_bytes(sh, texts, to):
    sh(f"export LEXICON_MODEL=models/full; tokenize --to {to} text | tag > tagged")
    command = "lemmatize --model models/full tagged"
    assert sh(f"{command} --jobs 3") == sh(command) != ""


def test_lemmatize_checks_only_the_first_sentence_however_many_jobs_there_are(sh):
    """The later rows have tags that the model lacks, which would be refused in a first sentence."""
    sh(f"train-lemmatizer --model m {EXAMPLES}/treebank.conllu")
    sh.write("rows", "dogs\tNOUN\n\n" + "dogs\tzork\ncats\tzork\nmice\tzork\n\n" * 30000)
    assert outcome(sh, "lemmatize --model m --jobs 2 rows") == outcome(sh, "lemmatize --model m rows")
    assert sh.run("tail -n +3 rows | lemmatize --model m").stderr


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("line", "format"),
    [
        ("The dog barks again.", "text"),
        ("The dog barks again.\n", "text"),
        ('{"text": "It barks."}', "jsonl"),
    ],
)
def test_tokenize_does_not_read_far_ahead_of_a_slow_reader(sh, line, format):
    command = f"sh -c 'tokenize --jobs 2 --format {format} | (sleep 3; cat)'"
    few, many = (
        peak(sh, f"(yes '{line}' || true) | head -n {count}", command) for count in (50_000, 400_000)
    )
    assert many < few + LEEWAY


@pytest.mark.heavy
def test_words_that_never_repeat_take_flat_memory(sh):
    """Each word is new to the caches of multiword analyses, of candidate tags and of lemmas."""
    words = r"seq {} | tr 0-9 a-j | sed 's/.*/&ing &’s/; 0~10G'"
    pipe = "sh -c 'export LEXICON_MODEL=models/full; tokenize | tag | lemmatize'"
    few, many = (peak(sh, words.format(count), pipe) for count in (100_000, 300_000))
    assert many < few + LEEWAY
