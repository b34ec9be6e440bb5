# cython: boundscheck=False, initializedcheck=False
"""The coarse pass of coarse-to-fine tagging: an HMM guesses each token's tag and prunes the unlikely ones."""

from __future__ import annotations

from array import array
from bisect import bisect_right
from contextlib import suppress

from lexicon.base.arrays import doubles, ints, more_ints
from lexicon.base.costs import NEVER
from lexicon.base.errors import LexiconError
from lexicon.io.cursor import Cursor
from lexicon.search.decoder import Decoder
from lexicon.search.scaled_lattice import ScaledLattice

# Posteriors are binned. A tag's *grade* is the number of these thresholds that its posterior reaches, and a
# tag of grade 0 is pruned. Saved models depend on the thresholds, and on WINDOW and OVERLAP.
GRADE_FROM = array("d", [0.0003, 0.001, 0.003, 0.01, 0.03, 0.08, 0.18, 0.35, 0.55, 0.75, 0.9, 0.97, 0.995])
GRADES = len(GRADE_FROM) + 1
# To bound memory, a longer sentence is processed in windows, with some context on each side.
WINDOW = 400
OVERLAP = 10
# The size of the look-up table from posterior to grade. No step of it may hold two thresholds.
STEPS = 1024
# The pass runs up to this many tokens ahead of the CRF.
AHEAD = 20_000


class PruningPass:
    """After `read`, `chosen` has the HMM's guess for each row, as an index into `tags`.

    With no `beam`, the guess comes from the best path. With one, it is the tag of highest posterior, and the
    unpruned tags of row i are in `open_tag` and `grade` from `first[i]` to `first[i + 1]`, the guess first.
    """

    def __init__(self, decoder: Decoder, beam: float | None) -> None:
        self.decoder = decoder
        self.tags = decoder.tags
        self.has_posteriors = beam is not None
        self.beam = beam or 0.0
        self.lattice = ScaledLattice(decoder.machine, None)
        self.grade_from = array("d", [*GRADE_FROM, NEVER])
        # The grade at the start of each step. The HMM's guess has at least grade 1, so it is never pruned.
        steps = range(STEPS + 1 if self.has_posteriors else 0)
        self.step_grade = array(
            "i", [max(bisect_right(GRADE_FROM, step / float(STEPS)), 1) for step in steps]
        )
        self.posterior = doubles(len(self.tags))
        self.chosen = ints(0)
        self.first = ints(1)
        self.open_tag = ints(0)
        self.grade = ints(0)
        # The results so far: the batch, each sentence's first row by its offset in the batch, and `first` for
        # all those rows.
        self.data = b""
        self.row_at: dict[int, int] = {}
        self.rows = 0
        self.all_first = ints(1)

    def read(self, cursor: Cursor) -> None:
        decoder = self.decoder
        if not self.has_posteriors:
            decoder.decode(cursor)
            self.chosen = decoder.chosen
            return
        if cursor.data is not self.data or cursor.starts[0] not in self.row_at:
            self._sum_ahead(cursor)
        if cursor.length >= len(self.first):
            self.first = ints(2 * cursor.length)
            self.chosen = ints(2 * cursor.length)
        earlier = self.row_at[cursor.starts[0]]
        self.first[0] = self.all_first[earlier]
        for row in range(cursor.length):
            self.chosen[row] = self.open_tag[self.first[row]]
            self.first[row + 1] = self.all_first[earlier + row + 1]

    def _sum_ahead(self, cursor: Cursor) -> None:
        """Compute the posteriors of this sentence and the next ones in its batch.

        The HMM and the CRF then do not compete for the processor's cache, which saves 6% of their time.
        """
        self.data = cursor.data
        self.row_at.clear()
        self.rows = 0
        self._add_sentence(cursor)
        if cursor.starts[cursor.length] < len(cursor.data):
            ahead = cursor.following()
            with suppress(LexiconError):  # a later sentence's fault is raised in its turn
                while self.rows < AHEAD and ahead.advance():
                    self._add_sentence(ahead)

    def _add_sentence(self, cursor: Cursor) -> None:
        if self.rows + cursor.length >= len(self.all_first):
            self.all_first = more_ints(self.all_first, 2 * (self.rows + cursor.length))
        if cursor.length <= WINDOW:
            self._sum(cursor, 0, 0, cursor.length)
        else:
            self._sum_windows(cursor)
        self.row_at[cursor.starts[0]] = self.rows
        self.rows += cursor.length

    def _sum_windows(self, cursor: Cursor) -> None:
        for begin in range(0, cursor.length, WINDOW):
            end = min(begin + WINDOW, cursor.length)
            first = max(begin - OVERLAP, 0)
            last = min(end + OVERLAP, cursor.length)
            window = Cursor(cursor.data[cursor.starts[first] : cursor.starts[last]], False)
            window.advance()
            self._sum(window, first, begin, end)

    def _sum(self, cursor: Cursor, first: int, begin: int, end: int) -> None:
        """Grade the tags of rows `begin` to `end` of a sentence. The cursor starts at row `first`."""
        decoder = self.decoder
        decoder.candidates.read(cursor)
        if self.lattice.build(decoder.candidates, self.beam, decoder.width) == NEVER:
            raise decoder.no_path_error(cursor)
        self.lattice.to_posteriors()
        for row in range(begin, end):
            self._open_tags(self.rows + row, row - first)

    def _open_tags(self, row: int, position: int) -> None:
        lattice = self.lattice
        begin = lattice.first_edge[position]
        end = lattice.first_edge[position + 1]
        best = self.decoder.tag_of[lattice.edges[begin].label]
        for edge in range(begin, end):
            tag = self.decoder.tag_of[lattice.edges[edge].label]
            self.posterior[tag] += lattice.edges[edge].weight
            best = tag if self.posterior[tag] > self.posterior[best] else best
        if self.all_first[row] + len(self.posterior) > len(self.grade):
            self.open_tag = more_ints(self.open_tag, 2 * (self.all_first[row] + len(self.posterior)))
            self.grade = more_ints(self.grade, len(self.open_tag))
        self.all_first[row + 1] = self.all_first[row]
        self._add(row, best)
        for edge in range(begin, end):
            tag = self.decoder.tag_of[lattice.edges[edge].label]
            if self.posterior[tag] >= self.grade_from[0]:
                self._add(row, tag)
            self.posterior[tag] = 0.0

    def _add(self, row: int, tag: int) -> None:
        at = self.all_first[row + 1]
        posterior = self.posterior[tag]
        step = int(posterior * STEPS) if 0 < posterior < 1 else STEPS * (posterior >= 1)
        grade = self.step_grade[step]
        self.open_tag[at] = tag
        self.grade[at] = grade + (posterior >= self.grade_from[grade])
        self.posterior[tag] = 0.0
        self.all_first[row + 1] = at + 1

    def graded_tags(self, length: int, numbers: list[int]) -> array[int]:
        """For training: triples of a row, an unpruned tag (mapped through `numbers`) and its grade."""
        if not 0 <= length < len(self.first):
            raise IndexError(f"no sentence of {length} has been summed")
        found = ints(3 * (self.first[length] - self.first[0]))
        view = found
        for row in range(length):
            for at in range(self.first[row], self.first[row + 1]):
                place = 3 * (at - self.first[0])
                view[place] = row
                view[place + 1] = numbers[self.open_tag[at]]
                view[place + 2] = self.grade[at]
        return found
