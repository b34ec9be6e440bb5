"""The public Python API. It imports late, since every tool starts by importing this package."""

import os
from collections.abc import Iterable, Iterator, Sequence

from lexicon.base.errors import LexiconError

Token = str | Sequence[str]


class Tagger:
    """A model of any kind. Get one from `load`. Threads may share it, and take turns."""

    def __init__(self, folder: str | os.PathLike[str], *, exact: bool = False) -> None:
        from threading import Lock

        from lexicon.models.store import load_model
        from lexicon.search.pruning import EXACT

        self._model = load_model(os.fspath(folder))
        # Each row gets a first column of its own, so that no token can pass for a separator.
        self._decoder = self._model.decoder(1, EXACT if exact else None)
        self._lock = Lock()

    @property
    def tags(self) -> tuple[str, ...]:
        """Every tag that the model can give, sorted."""
        return tuple(sorted(self._decoder.tags))

    def tag(self, tokens: Iterable[Token]) -> list[str]:
        """A tag for each token. For a model that reads several columns, each token is a tuple of them."""
        from lexicon.streams.cursor import Cursor

        if isinstance(tokens, str):
            raise TypeError("tag takes a list of tokens; split the string first")
        cursor = Cursor(b"".join([self._row(token) for token in tokens]))
        with self._lock:
            return self._decoder.best_tags(cursor) if cursor.advance() else []

    def tag_sentences(self, sentences: Iterable[Iterable[Token]]) -> Iterator[list[str]]:
        """Each sentence's tags, as it is read."""
        return map(self.tag, sentences)

    def _row(self, token: Token) -> bytes:
        fields = [token] if isinstance(token, str) else token
        if len(fields) < self._model.columns:
            raise LexiconError(f"the model reads {self._model.columns} columns; give each token as a tuple")
        if not all(fields) or any("\t" in field or "\n" in field for field in fields):
            raise LexiconError(
                f"the token {token!r} is empty, or has a tab or a line break; tokenise it again"
            )
        try:
            return "\t".join(["_", *fields]).encode() + b"\n"
        except UnicodeEncodeError:
            raise LexiconError(f"the token {token!r} is not valid Unicode; decode the text again") from None


def load(folder: str | os.PathLike[str], *, exact: bool = False) -> Tagger:
    """Open a model folder. With `exact`, the search prunes nothing."""
    return Tagger(folder, exact=exact)
