"""Reads and writes that wait, even on a pipe which the process at its other end made non-blocking."""

import os
from contextlib import suppress

PIPE_BYTES = 1 << 20


def widen_pipe(descriptor: int) -> None:
    """If this is a pipe on Linux, let it hold more.

    Stages that share a core then take longer turns, and evict each other's tables from its cache less often.
    """
    import fcntl

    with suppress(OSError, AttributeError):
        fcntl.fcntl(descriptor, fcntl.F_SETPIPE_SZ, PIPE_BYTES)


def read_some(descriptor: int, size: int) -> bytes:
    """Wait for some bytes. The result is empty only at the end of the file."""
    while True:
        try:
            return os.read(descriptor, size)
        except BlockingIOError:
            _wait([descriptor], [])


def write_fully(descriptor: int, data: bytes) -> None:
    view = memoryview(data)
    while view:
        try:
            view = view[os.write(descriptor, view) :]
        except BlockingIOError:
            _wait([], [descriptor])


def _wait(readers: list[int], writers: list[int]) -> None:
    from select import select

    select(readers, writers, [])
