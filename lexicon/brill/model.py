"""Brill's tagger: each word's most frequent tag from `lexicon.fst`, corrected by `rules.txt`."""

from collections.abc import Iterator
from typing import Any

from lexicon.base.errors import UsageError, Warn, ignore
from lexicon.hmm.model import Hmm
from lexicon.models.folder import RULES_FILE, Files
from lexicon.rules.engine import RuleDecoder, RuleEngine
from lexicon.rules.transformations import read_transformations
from lexicon.search.decoder import Decoder
from lexicon.search.pruning import Pruning
from lexicon.streams.rows import Row
from lexicon.streams.source import lines_of


class Brill(Hmm):
    kind = "brill"

    def __init__(self, files: Files, folder: str = "", warn: Warn = ignore) -> None:
        super().__init__(files, folder)
        name = self.path(RULES_FILE)
        self.rules = read_transformations(
            lines_of(iter([self.file(RULES_FILE)]), name), name, self.tags, warn
        )
        self.pruning = Pruning(0.0)

    def require_paths(self, what: str) -> None:
        raise UsageError(f"a Brill model has rules and no paths, so {what} does not apply; use another model")

    def new_decoder(self, *arguments: Any) -> Decoder:
        engine = RuleEngine(self.rules, self.tags)
        return RuleDecoder(engine, engine.names, *arguments[1:])

    def dump(self) -> Iterator[tuple[Row, float]]:
        yield from super().dump()
        yield from ((("rule", str(rule)), place) for place, rule in enumerate(self.rules, 1))
