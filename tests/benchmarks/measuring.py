"""Measures the time, memory and accuracy of shell commands. The commands of a table take turns, and
the median of the turns counts, so that a slow minute on the machine falls on all alike."""

import os
import subprocess
import time
from contextlib import contextmanager
from itertools import cycle
from pathlib import Path
from statistics import median
from typing import NamedTuple

ROUNDS = int(os.environ.get("ROUNDS", "5"))


def sh(command):
    return subprocess.run(["bash", "-ec", command], check=True, stdout=subprocess.PIPE, text=True).stdout


def accuracy(tagger, task="xpos"):
    # hunpos ends its lines with a tab, which reformat drops.
    sh(f"sed 's/\\t[^\\t]*$//' {task}.test | {tagger} | reformat | sed 's/.*\\t//' > predicted")
    report = sh(f"paste {task}.test predicted | evaluate --tsv")
    measures = dict(line.split("\t")[:2] for line in report.splitlines())
    return measures.get("f1", measures["accuracy"])


class Job(NamedTuple):
    name: str
    command: str
    input: str
    scored: bool = False
    rounds: int = ROUNDS


def timed(job):
    command = ["/usr/bin/time", "-o", "memory", "-f", "%M", "sh", "-c", job.command]
    with open(job.input) as source:
        start = time.perf_counter()
        subprocess.run(
            command, stdin=source, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True
        )
        return time.perf_counter() - start, int(Path("memory").read_text()) / 1024


def cpu_timed(job):
    before = os.times()
    _, memory = timed(job)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system, memory


@contextmanager
def one_core():
    """Run the commands on a single core, where the system can do that."""
    cores = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()
    if cores:
        os.sched_setaffinity(0, {max(cores)})
    yield
    if cores:
        os.sched_setaffinity(0, cores)


def trained(command):
    """Run a trainer, and give its time and its memory as two cells."""
    seconds, memory = timed(Job("", command, "/dev/null"))
    return f"{seconds:.0f} | {memory:.0f}"


def table(title, jobs):
    """A ratio is of tokens a second, against the first job in the same turn; the median of those.

    A job with a single turn is compared with the first job's median, so that one slow turn of the
    first job cannot distort its ratio. Gives each job's ratio and accuracy, by its name.
    """
    jobs = [job for job in jobs if job]
    runs = {job: [] for job in jobs}
    for turn in range(max(job.rounds for job in jobs)):
        for job in (job for job in jobs if turn < job.rounds):
            runs[job].append(timed(job))
    print(
        f"\n### {title}\n\n| | seconds | tokens/s | ratio | peak MB | accuracy |\n|---|--:|--:|--:|--:|--:|"
    )
    base, found = None, {}
    for job, results in runs.items():
        tokens = int(sh(f"grep -c . {job.input}"))
        seconds = median(seconds for seconds, _ in results)
        rate, rates = tokens / seconds, [tokens / seconds for seconds, _ in results]
        base = base or rates
        if len(rates) == 1:
            ratio = rate / median(base)
        else:
            ratio = median(ours / theirs for ours, theirs in zip(rates, cycle(base)))
        score = accuracy(job.command) if job.scored else ""
        memory = max(memory for _, memory in results)
        print(
            f"| {job.name} | {seconds:.3f} | {rate:,.0f} | {ratio:.3g} | {memory:.0f} | {score} |",
            flush=True,
        )
        found[job.name] = ratio, score
    return found
