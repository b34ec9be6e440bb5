# cython: initializedcheck=False
"""The tagging loop: sentences in, the best path's tags out."""

from __future__ import annotations

from array import array
from collections.abc import Callable

from lexicon.base.arrays import ints
from lexicon.base.costs import NEVER
from lexicon.base.errors import RowError, quoted
from lexicon.base.limits import LONG_SENTENCE
from lexicon.base.symbols import JOINT
from lexicon.base.typed import TYPE_CHECKING
from lexicon.io.cursor import Cells, Cursor, Output
from lexicon.search.candidates import Candidates
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine
from lexicon.search.pruning import ANY_WIDTH, Pruning
from lexicon.search.viterbi import Viterbi
from lexicon.tags.labels import LabelSet

if TYPE_CHECKING:  # plain tagging builds no lattice
    from lexicon.search.lattice import Lattice


class Corrector:
    """Changes the best path's tags, as Brill's rules do. `tags` has the model's, then any that it adds."""

    def __init__(self, tags: list[str]) -> None:
        self.tags = tags

    def correct(self, cursor: Cursor, column: int, chosen: array[int]) -> None:
        """`chosen` has each row's tag, as an index into `tags`. The tokens are in `column`."""
        raise NotImplementedError


class Decoder:
    """After `decode`, `chosen` holds the sentence's tags as indexes into `tags`, and `cost` their path's.

    A sentence with no path is an error, unless there is a `filler` to give each of its tokens.
    Another `engine` may find the path. If it finds none, the Viterbi search says why.
    """

    def __init__(
        self,
        labels: LabelSet,
        candidates: Candidates,
        machine: Machine,
        *,
        pruning: Pruning,
        column: int,
        guard: Guard | None,
        corrector: Corrector | None,
        filler: str | None,
        unknown_advice: str,
    ) -> None:
        self.labels = labels
        self.candidates = candidates
        self.machine = machine
        self.guard = guard
        self.corrector = corrector
        self.viterbi = Viterbi(machine, guard)
        self.unguarded: Viterbi | None = None
        tags = labels.tags if corrector is None else corrector.tags
        self.tags = tags if filler is None else [*tags, JOINT.join([filler] * labels.parts)]
        self.filler = -1 if filler is None else len(tags)
        self.printed = {tag: "\t".join(labels.split(tag)) for tag in self.tags}
        self.cells = Cells([self.printed[tag] for tag in self.tags])
        self.tag_of = array("i", labels.tag_of)
        self.beam, self.width = pruning
        self.column = column
        self.unknown_advice = unknown_advice
        self.chosen = ints(256)
        self.cost = NEVER
        self.lattices: list[tuple[Lattice, float]] = []
        self.engine: Callable[[Cursor], tuple[float, list[int]]] | None = None

    def limit_size(self, lattice: Lattice, beam: float) -> None:
        """Register a lattice that is built after each search, so that its size is checked beforehand."""
        self.lattices.append((lattice, beam))

    def try_unguarded_first(self, candidates: Candidates) -> None:
        """Search these candidates with no guard first, and keep that path if the guard accepts it.

        A search with a guard is several times slower, and few sentences need it. The guard must add no
        costs, and reading the decoder's own candidates must also read these.
        """
        self.unguarded = Viterbi(self.machine, None)
        self.unguarded_candidates = candidates

    def decode(self, cursor: Cursor) -> None:
        self._search(cursor)
        if self.corrector is not None and self.cost < NEVER:
            self.corrector.correct(cursor, self.column, self.chosen)

    def _search(self, cursor: Cursor) -> None:
        if cursor.length > len(self.chosen):
            self.chosen = ints(2 * cursor.length)
        self.candidates.read(cursor)
        if cursor.length >= LONG_SENTENCE:
            for lattice, beam in self.lattices:
                lattice.check_size(self.candidates, beam, self.width)
        if self.engine is not None:
            self.cost, labels = self.engine(cursor)
            for row in range(len(labels)):
                self.chosen[row] = self.tag_of[labels[row]]
            if labels:
                return
        if self.unguarded is not None and self.guard is not None:
            self.cost = self.unguarded.search(self.unguarded_candidates, self.beam, self.width)
            if self.cost < NEVER and self.guard.accepts(self.unguarded.path, cursor.length):
                for row in range(cursor.length):
                    self.chosen[row] = self.tag_of[self.unguarded.path[row]]
                return
        self.cost = self.viterbi.search(self.candidates, self.beam, self.width)
        if self.cost == NEVER and (self.beam < NEVER or self.width < ANY_WIDTH):
            self.cost = self.viterbi.search(self.candidates, NEVER, ANY_WIDTH)
        if self.cost == NEVER and self.filler < 0:
            raise self.no_path_error(cursor)
        for row in range(cursor.length):
            self.chosen[row] = self.filler if self.cost == NEVER else self.tag_of[self.viterbi.path[row]]

    def no_path_error(self, cursor: Cursor) -> RowError:
        """The error that says where the search failed, and why."""
        row = min(self.viterbi.failed_at, cursor.length - 1)
        cursor.locate(row, self.column)
        word = quoted(cursor.text())
        if self.viterbi.failed_at == cursor.length:
            cause = f"no allowed tag sequence can end at {word}; smooth the LM or loosen the constraints"
        elif self.candidates.offer(row):
            cause = f"no allowed tag sequence reaches {word}; smooth the LM or loosen the constraints"
        else:
            cause = f"the lexicon has neither {word} nor <unk>; {self.unknown_advice}"
        return RowError(cursor.first_row + row, f"no path, as {cause}, or pass --no-path TAG")

    def best_tags(self, cursor: Cursor) -> list[str]:
        self.decode(cursor)
        return [self.tags[self.chosen[row]] for row in range(cursor.length)]

    def annotate(self, cursor: Cursor, output: Output) -> None:
        """Write the sentence's rows, each with its tag."""
        self.decode(cursor)
        output.append_cells(cursor, self.cells, self.chosen)
