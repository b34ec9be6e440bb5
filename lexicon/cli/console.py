"""Standard output and standard error. Output is unbuffered here: tools write whole batches."""

import os
from collections.abc import Iterable
from contextlib import suppress

from lexicon.errors import LexiconError

tool = "lexicon"


def write(data: bytes) -> None:
    view = memoryview(data)
    try:
        while view:
            view = view[os.write(1, view) :]
    except OSError as failure:
        raise LexiconError(f"<stdout>: {failure.strerror}; the output is incomplete, so write it elsewhere") from None


def write_lines(lines: Iterable[str]) -> None:
    write("".join([line + "\n" for line in lines]).encode(errors="surrogateescape"))


def warn(message: str) -> None:
    line = f"{tool}: {message}".replace("\n", "\\n") + "\n"
    with suppress(OSError):
        os.write(2, line.encode(errors="backslashreplace"))
