"""The cost (-ln p) of a sentence, summed over its paths by the forward algorithm."""

from collections import defaultdict
from collections.abc import Callable

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import UsageError
from lexicon.base.symbols import bare_tag, nfc, unescape
from lexicon.models.interface import Model
from lexicon.search.candidates import Candidates
from lexicon.search.lattice import Lattice
from lexicon.search.machine import Machine, read_machine
from lexicon.search.pruning import EXACT
from lexicon.search.restrictions.allowed import GivenTags
from lexicon.streams.cursor import Cursor

Scorer = Callable[[Cursor], float]


def _forward(machine: Machine, candidates: Candidates) -> Scorer:
    lattice = Lattice(machine, None, summing=True, keep_edges=False)

    def score(cursor: Cursor) -> float:
        candidates.read(cursor)
        return lattice.build(candidates, *EXACT)

    return score


def word_scorer(model: Model, column: int) -> Scorer:
    """-ln P(words)."""
    if model.kind != "hmm":
        raise UsageError(f"a {model.kind} model gives words no probability; pass --joint with tagged rows")
    return _forward(model.machine, model.candidates(column))


def joint_scorer(model: Model, column: int) -> Scorer:
    """-ln P(words, tags) for an HMM; -ln P(tags | words) for the others."""
    model.require_paths("score")
    candidates = model.candidates(column)
    given = _forward(model.machine, GivenTags(candidates, model, column))
    if model.kind == "hmm":
        return given
    everything = _forward(model.machine, candidates)
    return lambda cursor: max(given(cursor) - everything(cursor), 0.0)


class _TagLabels(Candidates):
    """Each label of the tag in the last column, at no cost."""

    def __init__(self, symbols: list[str]) -> None:
        super().__init__(len(symbols))
        self.by_tag = defaultdict(list)
        for label, symbol in enumerate(symbols):
            for name in {unescape(symbol), bare_tag(unescape(symbol))}:
                self.by_tag[name].append((label, 0.0))

    def prepare(self, cursor: Cursor) -> None:
        self.tags = [nfc(row[-1]) for row in cursor.rows()]

    def offer(self, position: int) -> list[tuple[int, float]]:
        return self.by_tag.get(self.tags[position], [])


def tag_scorer(lm: FlatFst) -> Scorer:
    """-ln P(tags), under the LM alone."""
    symbols = [symbol for number, symbol in lm.inputs.names().items() if number]
    return _forward(read_machine(lm, symbols), _TagLabels(symbols))
