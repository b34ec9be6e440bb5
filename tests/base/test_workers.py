"""Forked workers that are killed, that fail, or whose ends nobody is told of."""

import os
import signal
import subprocess

import pytest
from support import PATIENCE, needs

from lexicon.base.errors import LexiconError, RowError
from lexicon.base.workers import ordered_map

pytestmark = pytest.mark.filterwarnings("ignore:.*fork")


@pytest.mark.parametrize(
    "command",
    [
        'tag --model models/hmm --jobs 2 "$DATA/test.txt"',
        'train-hmm --model m --jobs 2 "$DATA/train.tsv" && cat m/* | cksum',
        'train-crf --model m --jobs 2 "$DATA/train.tsv" && cat m/* | cksum',
        'sweep --jobs 2 --order 2 "$DATA/train.tsv"',
    ],
)
def test_forking_tools_work_with_sigchld_ignored(sh, command):
    assert sh(f"trap '' CHLD; {command}") == sh(command)


@needs("pgrep")
@pytest.mark.parametrize("victim", [0, 1])
def test_a_killed_worker_is_a_failure_and_no_closed_pipe(sh, victim):
    with sh.start("bash", "-c", "exec tag --model models/hmm --jobs 2 < <(yes $'The\\ndog\\n')") as process:
        process.stdout.read(1)
        workers = subprocess.check_output(["pgrep", "-P", str(process.pid), "-f", "python.*--jobs"]).split()
        os.kill(int(workers[victim]), signal.SIGKILL)
        _, said = process.communicate(timeout=PATIENCE)
    assert (process.returncode, said.count(b"\n"), b"worker process was killed" in said) == (1, 1, True)


def test_a_fault_early_in_a_large_pipe_gives_status_1(sh):
    assert "no path" in sh.fails("tag --model models/janet --jobs 2 < <(yes $'zebra\\n')")


def failing_at_3(failure):
    def function(number):
        if number == 3:
            raise failure
        return number

    return function


@pytest.mark.parametrize("failure", [ZeroDivisionError("a bug"), OSError("a bug"), EOFError("a bug")])
def test_a_workers_bug_comes_back_in_its_turn_with_its_traceback(failure):
    results = ordered_map(failing_at_3(failure), range(9), 2)
    assert [next(results) for _ in range(3)] == [0, 1, 2]
    with pytest.raises(RuntimeError, match=rf"(?s)in function.*{type(failure).__name__}: a bug"):
        next(results)


@pytest.mark.parametrize(
    "failure", [LexiconError("bad data"), RowError(7, "bad data"), MemoryError("bad data")]
)
def test_a_workers_error_comes_back_as_it_is(failure):
    with pytest.raises(type(failure), match=r"^bad data$"):
        list(ordered_map(failing_at_3(failure), range(9), 2))
