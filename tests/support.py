"""Runs the tools through real pipes, and finds the data."""

import os
import random
import select
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

try:
    import pynini
except ImportError:
    pynini = None  # and the tests marked `pynini` are skipped

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples" / "data"
REFERENCE = ROOT / "tests" / "data" / "reference"
CASES = ROOT / "tests" / "data" / "cases"
CORPORA = Path(os.environ.get("LEXICON_CORPORA") or "/nonexistent").resolve()
# Debian's analyser of Croatian.
APERTIUM = Path("/usr/share/apertium/apertium-hbs-eng/hbs-eng.automorf.bin")
# Seconds. Only a command that hangs comes near it.
PATIENCE = 240
KINDS = ("hmm", "crf", "maxent", "brill")
# The tests already run on every core, and PyTorch's threads are slow when they must share one.
# This applies to the tools, and to the tests that import PyTorch themselves.
os.environ["OMP_NUM_THREADS"] = "1"
# Without cached bytecode, each tool would compile its Python source every time that it starts.
UNSET = ("LEXICON_MODEL", "PYTHONDONTWRITEBYTECODE")
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if name not in UNSET},
    "PATH": os.pathsep.join([str(ROOT / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]]),
    "LC_ALL": "C",
    # Compares two folders that different commands have built.
    "SAME": "diff -r -x provenance.tsv",
    "DATA": str(EXAMPLES),
    "REFERENCE": str(REFERENCE),
    "CASES": str(CASES),
    "CORPORA": str(CORPORA),
}

needs_corpora = pytest.mark.skipif(
    not os.environ.get("LEXICON_CORPORA"), reason="LEXICON_CORPORA does not name the folder of public corpora"
)
needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="it uses a device or a limit of Linux")


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return pytest.mark.skipif(bool(missing), reason=f"not installed: {', '.join(missing)}")


class Shell:
    def __init__(self, folder):
        self.folder = folder

    @contextmanager
    def start(self, *arguments):
        """A process with no terminal. Nothing that it starts outlives the block."""
        pipe = subprocess.PIPE
        with subprocess.Popen(
            arguments,
            stdin=pipe,
            stdout=pipe,
            stderr=pipe,
            cwd=self.folder,
            env=ENVIRONMENT,
            bufsize=0,
            start_new_session=True,
        ) as process:
            try:
                yield process
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)

    def run(self, command, stdin=b""):
        with self.start("bash", "-o", "pipefail", "-c", command) as process:
            output = process.communicate(stdin.encode() if isinstance(stdin, str) else stdin, PATIENCE)
            return subprocess.CompletedProcess(command, process.returncode, *output)

    def __call__(self, command, stdin=b""):
        """The output of a command that must succeed in silence."""
        result = self.run(command, stdin)
        assert (result.returncode, result.stderr.decode()) == (0, "")
        return result.stdout.decode()

    def noted(self, command, stdin=b""):
        """The output, and the one line of warning."""
        result = self.run(command, stdin)
        assert (result.returncode, result.stderr.count(b"\n")) == (0, 1), result.stderr
        return result.stdout.decode(), result.stderr.decode()

    def fails(self, command, stdin=b"", status=1):
        """The one line of error."""
        result = self.run(command, stdin)
        assert (result.returncode, result.stderr.count(b"\n")) == (status, 1), result.stderr
        return result.stderr.decode()

    def measures(self, command, stdin=b""):
        rows = [line.split("\t") for line in self(command, stdin).splitlines()]
        return {row[0]: float(row[1]) for row in rows if len(row) == 2}

    def write(self, name, data):
        (self.folder / name).write_bytes(data.encode() if isinstance(data, str) else data)


def blocks(text):
    """Sentences of rows of fields."""
    return [
        [line.split("\t") for line in block.split("\n") if line]
        for block in text.split("\n\n")
        if block.strip("\n")
    ]


def cursor_at(words):
    from lexicon.io.cursor import Cursor

    cursor = Cursor("".join(word + "\n" for word in words).encode())
    assert cursor.advance()
    return cursor


def open_dictionary(data, warn=lambda message: None, words=(), report=lambda message: None):
    """The dictionaries of a model that was given a file of these bytes, called `d`."""
    from lexicon.automata.flat import FlatFst
    from lexicon.dictionaries.analyses import Dictionaries
    from lexicon.dictionaries.compiling import compile_dictionaries
    from lexicon.io.files import InputFile

    compiled = compile_dictionaries([InputFile("d", content=[data])], words, report, warn)
    return Dictionaries(FlatFst(compiled, "d"))


def conllu(*sentences):
    """From sentences of tokens. A token is `form`, or `form+` if the next touches it, or `form=word=word`."""
    lines = []
    for sentence in sentences:
        number = 1
        for token in sentence:
            misc = "SpaceAfter=No" if token.endswith("+") else "_"
            form, *words = token.removesuffix("+").split("=")
            if words:
                lines.append([f"{number}-{number + len(words) - 1}", form, *"_" * 7, misc])
            for word in words or [form]:
                lines.append([str(number), word, word, "X", *"_" * 5, "_" if words else misc])
                number += 1
        lines.append([])
    return "".join("\t".join(cells) + "\n" for cells in lines)


def as_lines(rows):
    """Each sentence's first column, with a bar between the words."""
    return ["|".join(row[0] for row in sentence) for sentence in blocks(rows)]


PEAK = "import resource as r, subprocess as s, sys; s.run(sys.argv[1:], stdout=s.DEVNULL, check=True); "
PEAK += 'print(r.getrusage(r.RUSAGE_CHILDREN).ru_maxrss >> (20 if sys.platform == "darwin" else 10))'
# In MiB. Each of these grew by hundreds when a cache had no bound.
LEEWAY = 30


def peak(sh, source, command):
    return int(sh(f"{source} | python -c '{PEAK}' {command}"))


def ask(process, question, lines):
    process.stdin.write(question)
    answer = b""
    while answer.count(b"\n") < lines:
        assert select.select([process.stdout], [], [], PATIENCE)[0], "the tool is waiting for more input"
        answer += (chunk := os.read(process.stdout.fileno(), 4096))
        assert chunk
    return answer


def agreeing(pick, count):
    """A preposition governs the case, and a suffix shows the gender and the number."""
    rows = []
    for _ in range(count):
        gender, case, number = pick("aeiou"), pick("bcdfg"), pick("lmn")
        stem = "".join(pick("prstv") for _ in range(5))
        rows.append(f"{case}o\tP\n{stem}{gender}{number}\tN|G={gender}|C={case}|N={number}\n\n")
    return "".join(rows)


SMALL_CORPUS = (
    "the\tD\ncan\tN\nrusts\tV\n\nwe\tN\ncan\tV\nfish\tV\n\nthe\tD\nfish\tN\ncan\tV\n\nRe-fish\tV\n\n" * 3
)


def invented(seed, words, count=150):
    pick = random.Random(seed)
    return [[pick.choice(words) for _ in range(pick.randint(3, 7))] for _ in range(count)]


HAN = ["北京", "大学", "我", "去", "学生", "喜欢", "图书馆", "你们"]
SYLLABLES = ["Hà Nội", "học sinh", "đi", "thành phố", "tôi", "đẹp"]


def below(floors, sh, gold, pipe):
    """The scores of the pipe, from the gold file's running text, that are under their floors."""
    report = sh(f"python {ROOT}/tests/benchmarks/raw_text.py {gold} | {pipe} | evaluate --gold {gold} --tsv")
    found = {row[0]: float(row[3]) for row in map(str.split, report.splitlines())}
    return {name: found[name] for name in floors if found[name] < floors[name]}
