"""The tools as processes: coprocesses, signals, terminals, long input and limits."""

import signal

import pytest
from support import EXAMPLES, KINDS, PATIENCE, ask, needs, needs_linux, pynini

CAPPED = "ulimit -v 1000000; "


@pytest.mark.parametrize("flags", [[], ["--jobs", "2"]])
@pytest.mark.parametrize("question", [b"The\ndog\n\n", b"The\r\ndog\r\n\r\n", b"The\rdog\r\r", b"The dog\n"])
def test_a_sentence_is_answered_as_soon_as_it_ends(sh, question, flags):
    with sh.start("tag", "--model", "models/hmm", *flags) as process:
        for _ in range(3):
            assert ask(process, question, 3) == b"The\tDT\ndog\tNN\n\n"
        process.stdin.close()
        assert process.wait(PATIENCE) == 0


@pytest.mark.parametrize("flags", [[], ["--jobs", "2"]])
def test_ctrl_c_is_quiet(sh, flags):
    with sh.start("tag", "--model", "models/hmm", *flags) as process:
        ask(process, b"The\n\n", 2)
        process.send_signal(signal.SIGINT)
        assert (process.wait(PATIENCE), process.stderr.read()) == (-signal.SIGINT, b"")


@pytest.mark.heavy
def test_the_tests_pass_whatever_signals_they_inherit(sh):
    tests = f"pytest -q -p no:cacheprovider --basetemp nested '{__file__}' -k ctrl_c"
    assert "2 passed" in sh(f"trap '' INT QUIT CHLD; {tests} & wait")


@pytest.mark.parametrize("flags", ["", "--jobs 2"])
def test_a_closed_pipe_is_quiet(sh, flags):
    result = sh.run(f"yes $'dog\\n' | tag --model models/hmm {flags} | head -n1")
    assert (result.stdout, result.stderr) == (b"dog\tNN\n", b"")


@needs_linux
@pytest.mark.parametrize(
    "command", ["count", "tag --model models/hmm", "compile-lm", "reformat", "tag --help"]
)
def test_a_full_disk_is_an_error(sh, command):
    assert "No space left" in sh.fails(f'{command} < "$DATA/train.tsv" > /dev/full')


@pytest.mark.parametrize("kind", KINDS)
def test_jobs_change_no_byte(sh, kind):
    sh.write("text", (EXAMPLES / "train.tsv").read_text() * 150)
    assert sh(f"tag --model models/{kind} --jobs 3 text | cksum") == sh(
        f"tag --model models/{kind} text | cksum"
    )


@pytest.mark.parametrize("flags", ["", "--jobs 2"])
@pytest.mark.parametrize("fault", [b"\xff\n", b"zebra\n\n"])
def test_sentences_before_a_fault_are_written(sh, flags, fault):
    result = sh.run(f"tag --model models/janet {flags}", b"Janet\n\n" * 30_000 + fault)
    assert (result.returncode, result.stdout) == (1, b"Janet\tNNP\n\n" * 30_000)
    assert result.stderr.startswith(b"tag: <stdin>:60001: ")


@needs_linux
@pytest.mark.heavy
@pytest.mark.parametrize("kind", [*KINDS, "textbook"])
def test_a_million_tokens_with_no_empty_line(sh, kind):
    text = "The\ndog\nchased\nthe\nzorb\n.\n"
    short = sh(f"tag --model models/{kind} | cut -f2", text * 5).split()
    long = sh(f"{CAPPED}tag --model models/{kind} | cut -f2", text * 170_000).split()
    assert long == short[:12] + short[12:18] * (170_000 - 4) + short[-12:]


def test_a_long_sentence_does_not_underflow(sh):
    def cost(repeats):
        return float(sh("score --model models/textbook | cut -f1", "The\nzorb\nbarks\n.\n" * repeats))

    assert cost(25_000) == pytest.approx(cost(10) + (cost(1010) - cost(10)) * 24.99, rel=1e-6)
    assert sh(
        "tag --model models/textbook --confidence | sed -n '50001p'", "The\nzorb\nbarks\n.\n" * 25_000
    ) == ("The\tDT\t1.0000\n")


@needs_linux
@pytest.mark.heavy
@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("tr '\\0' a < /dev/zero | count", "a line longer than 4 MiB"),
        ("yes | tag --model models/hmm", "a sentence longer than 2000000 tokens"),
        ("yes | tag --model models/hmm --format csv", "a sentence longer than 2000000 tokens"),
        (
            "yes zorb | head -n 200000 | tag --model models/textbook --exact --confidence",
            "needs over 12000000 cells",
        ),
        ("seq 20000 | sed 's/^/NN\\t/' | train-hmm --model m", "swapped"),
        ("seq 20000 | sed 's/^/NN\\t/' | train-crf --model m", "swapped"),
        ("seq 20000 | sed 's/^/NN\\t/' | count | probs", "swapped"),
        ("seq 20000 | compile-lm", "swapped"),
    ],
)
def test_past_a_limit_input_is_refused_in_bounded_memory(sh, command, message):
    assert message in sh.fails(CAPPED + command)


@needs_linux
@needs("script")
def test_on_a_terminal(sh):
    def on_terminal(command):
        return sh.run(f"script -qec '{command}' /dev/null")

    refused = on_terminal('compile-lm "$DATA/train.tsv"')
    assert (refused.returncode, b"stdout is a terminal" in refused.stdout) == (2, True)
    assert "█" in on_terminal('stats "$DATA/train.tsv"').stdout.decode()
    assert on_terminal('train-crf --model m "$DATA/train.tsv"').returncode == 0


@pytest.mark.pynini
@pytest.mark.parametrize("rows", ["/dev/null", '"$DATA/test.txt"'])
def test_the_archive_has_the_bytes_that_openfst_would_write(sh, rows):
    sh(f"tag --model models/hmm --lattice ours.far {rows}")
    theirs = pynini.Far(str(sh.folder / "theirs.far"), mode="w", arc_type="standard", far_type="sttable")
    for key, fst in pynini.Far(str(sh.folder / "ours.far")) if "test" in rows else ():
        theirs.add(key, fst)
    theirs.close()
    assert sh("cmp ours.far theirs.far") == ""


@needs_linux
@pytest.mark.pynini
@pytest.mark.parametrize("place", ["ulimit -f 8; {} out.far", "{} /dev/full"])
def test_an_archive_that_cannot_be_written_is_an_error(sh, place):
    command = place.format('tag --model models/hmm "$DATA/train.tsv" --lattice')
    assert "name a file that can be written" in sh.fails(command)


def test_pipes_that_do_not_block_lose_nothing(sh):
    """As Node.js and some shells leave them. The output is more than a pipe holds."""
    unblocked = (
        "import os, sys; os.set_blocking(0, False); os.set_blocking(1, False); os.execvp('tag', sys.argv[1:])"
    )
    with sh.start("python", "-c", unblocked, "tag", "--model", "models/hmm") as process:
        for _ in range(2):
            assert ask(process, b"The\n\n", 2) == b"The\tDT\n\n"
        assert process.communicate(b"The\n" * 100_000, PATIENCE) == (b"The\tDT\n" * 100_000, b"")
