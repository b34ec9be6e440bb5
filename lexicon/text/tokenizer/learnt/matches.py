# cython: boundscheck=False, initializedcheck=False
"""The training data's tokens, and where they stand in a text."""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from lexicon.base.arrays import ints
from lexicon.base.indexes import PairIndex
from lexicon.text.tokenizer.learnt import atoms as atomic
from lexicon.text.tokenizer.learnt.atoms import Atoms

# In atoms. A longer token is not looked for.
LONGEST = 8


class Matches:
    """A token is known by the hash of its atoms and their number, and so is each of its prefixes. Its
    *sort* is a hash of what the training data says of it; that of a mere prefix is 0.

    After `find`, each atom has the length of the longest token that `ends` with it, that `begins` with it,
    and that `spans` the gap before it; 0 for none.
    """

    def __init__(self, tokens: Iterable[tuple[str, int, bool]], atoms: Atoms) -> None:
        """Each token comes with its sort, and whether it is always one word."""
        self.atoms = atoms
        self.index = PairIndex()
        self.joinable = PairIndex()
        sorts: dict[int, int] = {}
        whole = set()
        for form, sort, is_whole in tokens:
            entry = self._add(form)
            sorts[entry] = sort
            if is_whole:
                whole.add(entry)
        self.whole = array("i", [entry in whole for entry in range(self.index.size)])
        self.sorts = array("i", [sorts.get(entry, 0) for entry in range(self.index.size)])
        self._reserve(0)

    def _add(self, form: str) -> int:
        """Enter a token and its prefixes, and give its number."""
        atoms = self.atoms
        atoms.read(form)
        digest = atoms.digest[atomic.PADDING]
        entry = self.index.add(digest, 1)
        for atom in range(atomic.PADDING + 1, atoms.stop):
            digest = atoms.extended(digest, atom)
            entry = self.index.add(digest, atom + 1 - atomic.PADDING)
            if atoms.spaced[atom]:
                self.joinable.add(atoms.group(atom - 1), atoms.group(atom))
        return entry

    def _reserve(self, size: int) -> None:
        self.ends = ints(size)
        self.begins = ints(size)
        self.spans = ints(size)
        self.ending_sort = ints(size)
        self.beginning_sort = ints(size)

    def may_join(self, atom: int) -> bool:
        """Whether any token has a space between such atoms as this one and the one before."""
        if not self.joinable.size:
            return False
        return self.joinable.find(self.atoms.group(atom - 1), self.atoms.group(atom)) >= 0

    def sort_of(self, digest: int, length: int) -> int:
        """-1 if no token even begins so."""
        entry = self.index.find(digest, length)
        return self.sorts[entry] if entry >= 0 else -1

    def find(self) -> None:
        atoms = self.atoms
        if atoms.stop >= len(self.ends):
            self._reserve(2 * atoms.stop)
        for atom in range(atoms.stop + 1):
            self.ends[atom] = self.begins[atom] = self.spans[atom] = 0
            self.ending_sort[atom] = self.beginning_sort[atom] = 0
        for first in range(atomic.PADDING, atoms.stop):
            digest = atoms.digest[first]
            for last in range(first, min(first + LONGEST, atoms.stop)):
                if last > first:
                    if atoms.spaced[last] and not self.may_join(last):
                        break
                    digest = atoms.extended(digest, last)
                sort = self.sort_of(digest, last + 1 - first)
                if sort < 0:
                    break
                if sort:
                    self._note(first, last, sort)

    def _note(self, first: int, last: int, sort: int) -> None:
        length = last + 1 - first
        self.begins[first] = length
        self.beginning_sort[first] = sort
        if length > self.ends[last]:
            self.ends[last] = length
            self.ending_sort[last] = sort
        for atom in range(first + 1, last + 1):
            self.spans[atom] = max(self.spans[atom], length)
