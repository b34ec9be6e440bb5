"""Regular expressions that are compiled when first used, which saves `tag` 3 ms of its start-up."""

import re

from lexicon.base.typed import AnyStr, cast


class _Uncompiled:
    def __init__(self, source: str | bytes, options: int) -> None:
        self._source = source
        self._options = options

    def __getattr__(self, name: str) -> object:
        """Asked once for each method, which the object then has itself."""
        method = getattr(re.compile(self._source, self._options), name)
        setattr(self, name, method)
        return method


def pattern(source: AnyStr, options: int = 0) -> re.Pattern[AnyStr]:
    """Use it through its methods alone: it is no argument for `re`, and is not a match's `re`."""
    return cast("re.Pattern[AnyStr]", _Uncompiled(source, options))
