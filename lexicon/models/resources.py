"""What a trainer may use while it works."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import NamedTuple

from lexicon.base.errors import Warn, ignore

# To be called after each step of a long task.
Step = Callable[[], object]
# Begins a task, given what its steps are and how many there may be.
Progress = Callable[[str, int | None], AbstractContextManager[Step]]


def no_progress(what: str, total: int | None) -> AbstractContextManager[Step]:
    return nullcontext(lambda: None)


class Resources(NamedTuple):
    # How many processes. This never changes the model.
    jobs: int = 1
    progress: Progress = no_progress
    warn: Warn = ignore
    # How many threads PyTorch may use. With None, its own setting is left alone.
    threads: int | None = None


ONE_QUIET_CORE = Resources(threads=1)
