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
from typing import Any, BinaryIO, NoReturn, TypeVar

from lexicon.base.errors import LexiconError

Item = TypeVar("Item")
Answer = TypeVar("Answer")
PIPE_BYTES = 1 << 20
# A message is one of these, and a value.
_ITEM, _END, _ERROR = "item", "end", "error"


def ordered_map(function: Callable[[Item], Answer], items: Iterable[Item], jobs: int) -> Iterator[Answer]:
    """Like `map`, on that many cores. An exception is raised here, in its turn."""
    return _forked_map(function, items, jobs) if jobs > 1 else map(function, items)


def _pipe() -> tuple[BinaryIO, BinaryIO]:
    """The writing end has no buffer. One left unflushed by a dead worker would raise SIGPIPE at exit."""
    read, write = os.pipe()
    with suppress(OSError, AttributeError):  # Linux only
        fcntl.fcntl(write, fcntl.F_SETPIPE_SZ, PIPE_BYTES)
    return open(read, "rb"), open(write, "wb", buffering=0)


def _send(pipe: BinaryIO, kind: str, value: object = None) -> None:
    data = memoryview(pickle.dumps((kind, value), pickle.HIGHEST_PROTOCOL))
    while data:
        data = data[pipe.write(data) :]


def _portable(failure: Exception) -> Exception:
    """The exception as it can cross a pipe. Its traceback cannot, so that of a bug goes as text."""
    if isinstance(failure, LexiconError | MemoryError):
        return failure
    from traceback import format_exception

    return RuntimeError("".join(["a worker process failed:\n", *format_exception(failure)]).rstrip())


def _work(function: Callable[[Item], Answer], tasks: BinaryIO, results: BinaryIO) -> NoReturn:
    while True:
        kind, value = pickle.load(tasks)
        try:
            _send(results, kind, function(value) if kind == _ITEM else value)
        except Exception as failure:
            _send(results, _ERROR, _portable(failure))


def _feed(items: Iterable[Item], pipes: list[BinaryIO]) -> None:
    """The end, or a reader's error, goes through a worker too, so that it arrives in its turn."""
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE])  # a dead worker is reported, not fatal
    turns = cycle(pipes)
    with suppress(BrokenPipeError):
        try:
            for item in items:
                _send(next(turns), _ITEM, item)
            _send(next(turns), _END)
        except BrokenPipeError:
            raise
        except Exception as failure:
            _send(next(turns), _ERROR, _portable(failure))


def _receive(pipe: BinaryIO) -> tuple[str, Any]:
    try:
        kind, value = pickle.load(pipe)
    except (OSError, EOFError, pickle.UnpicklingError):
        raise LexiconError("a worker process was killed; if memory ran out, use fewer --jobs") from None
    return kind, value


class _Workers:
    """Each one's process, the pipe that feeds it, and the pipe that it answers on."""

    def __init__(self) -> None:
        self.processes: list[int] = []
        self.feeds: list[BinaryIO] = []
        self.answers: list[BinaryIO] = []

    def add(self, function: Callable[[Item], Answer]) -> None:
        (tasks, feed), (answer, results) = _pipe(), _pipe()
        self.feeds.append(feed)
        self.answers.append(answer)
        if not (process := os.fork()):
            try:
                for pipe in self.feeds + self.answers:
                    pipe.close()
                _work(function, tasks, results)
            finally:
                os._exit(0)
        self.processes.append(process)
        tasks.close()
        results.close()

    def stop(self) -> None:
        """If SIGCHLD is ignored, the system reaps each worker as it ends, and leaves none to wait for."""
        for process in self.processes:
            with suppress(ProcessLookupError):
                os.kill(process, signal.SIGKILL)
        for process in self.processes:
            with suppress(ChildProcessError):
                os.waitpid(process, 0)


def _forked_map(function: Callable[[Item], Answer], items: Iterable[Item], jobs: int) -> Iterator[Answer]:
    workers = _Workers()
    try:
        try:
            for _ in range(jobs):
                workers.add(function)
        except OSError as failure:
            advice = "use fewer --jobs"
            raise LexiconError(f"a worker process could not start: {failure.strerror}; {advice}") from None
        Thread(target=_feed, args=(items, workers.feeds), daemon=True).start()
        for answer in cycle(workers.answers):
            kind, value = _receive(answer)
            if kind == _END:
                return
            if kind == _ERROR:
                raise value
            yield value
    finally:
        workers.stop()
