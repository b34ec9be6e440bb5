"""Reads and writes that wait, even on a pipe which the process at its other end made non-blocking."""

import os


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
