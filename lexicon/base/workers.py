"""A map over forked workers that keeps its order and streams.

A process pool would wait for input while results are ready, and costs more to import than a short
job takes. Here item i goes to worker i mod N, and each pipe's back-pressure bounds the memory.
"""

import fcntl
import os
import pickle
import signal
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import cycle
from threading import Thread
from typing import BinaryIO, TypeVar

from lexicon.base.errors import LexiconError

Item = TypeVar("Item")
Result = TypeVar("Result")


def _pipe() -> tuple[BinaryIO, BinaryIO]:
    read, write = os.pipe()
    with suppress(OSError, AttributeError):  # Linux only
        fcntl.fcntl(write, fcntl.F_SETPIPE_SZ, 1 << 20)
    return open(read, "rb"), open(write, "wb")


def _send(pipe: BinaryIO, kind: str, value: object = None) -> None:
    pickle.dump((kind, value), pipe, pickle.HIGHEST_PROTOCOL)
    pipe.flush()


def _work(function: Callable[[Item], Result], tasks: BinaryIO, results: BinaryIO) -> None:
    while True:
        kind, value = pickle.load(tasks)
        try:
            _send(results, kind, function(value) if kind == "item" else value)
        except (LexiconError, MemoryError) as failure:
            _send(results, "error", failure)


def _feed(items: Iterable[Item], pipes: list[BinaryIO]) -> None:
    """The end, or a reader's error, goes through a worker too, so that it arrives in its turn."""
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE])  # a dead worker is reported, not fatal
    turns = cycle(pipes)
    with suppress(BrokenPipeError):
        try:
            for item in items:
                _send(next(turns), "item", item)
            _send(next(turns), "end")
        except BrokenPipeError:
            raise
        except Exception as failure:
            _send(next(turns), "error", failure)


def ordered_map(function: Callable[[Item], Result], items: Iterable[Item], jobs: int) -> Iterator[Result]:
    return _forked_map(function, items, jobs) if jobs > 1 else map(function, items)


def _forked_map(function: Callable[[Item], Result], items: Iterable[Item], jobs: int) -> Iterator[Result]:
    feeds: list[BinaryIO] = []
    answers: list[BinaryIO] = []
    workers = []
    try:
        for _ in range(jobs):
            (tasks, feed), (answer, results) = _pipe(), _pipe()
            feeds.append(feed)
            answers.append(answer)
            if not (worker := os.fork()):
                try:
                    for pipe in feeds + answers:
                        pipe.close()
                    _work(function, tasks, results)
                finally:
                    os._exit(0)
            workers.append(worker)
            tasks.close()
            results.close()
        Thread(target=_feed, args=(items, feeds), daemon=True).start()
        for answer in cycle(answers):
            kind, value = pickle.load(answer)
            if kind == "end":
                return
            if kind == "error":
                raise value
            yield value
    except (OSError, EOFError, pickle.UnpicklingError):
        raise LexiconError("a worker process died or could not start; use fewer --jobs") from None
    finally:
        for worker in workers:
            os.kill(worker, signal.SIGKILL)
        for worker in workers:
            os.waitpid(worker, 0)
