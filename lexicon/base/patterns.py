"""Regular expressions that are compiled when first used, which saves `tag` 3 ms of its start-up."""

import re
from collections.abc import Callable

from lexicon.base.typed import AnyStr, cast


class Uncompiled:
    """Stands in for the pattern that `compile` returns. Both `re` and `regex` cache what they compile."""

    def __init__(self, compile: Callable[[], object]) -> None:
        self._compile = compile

    def __getattr__(self, name: str) -> object:
        """Asked once for each method, which the object then has itself."""
        method = getattr(self._compile(), name)
        setattr(self, name, method)
        return method


def pattern(source: AnyStr, options: int = 0) -> re.Pattern[AnyStr]:
    """Use it through its methods alone: it is no argument for `re`, and is not a match's `re`."""
    return cast("re.Pattern[AnyStr]", Uncompiled(lambda: re.compile(source, options)))
