# cython: boundscheck=False, initializedcheck=False
"""Finds the training data's tokens in a text, for the features that ask whether a token is known."""

from array import array
from collections.abc import Iterable

from lexicon.base.arrays import ints
from lexicon.base.indexes import PairIndex
from lexicon.text.tokenizer.learnt import atoms as atom_table
from lexicon.text.tokenizer.learnt.atoms import Atoms

# In atoms. A longer token is not looked for.
LONGEST = 8


class Matches:
    """An index of the known tokens and their prefixes, keyed by the hash and the number of their atoms.

    After `find`, each atom has the length of the longest known token that `ends` with it, that `begins` with
    it, and that `spans` the gap before it. The length is 0 if there is no such token. Its `entry` is its
    own place in the index, or -1.
    """

    def __init__(self, tokens: Iterable[tuple[str, int, bool]], atoms: Atoms) -> None:
        """Each token comes with its class, and whether it is always one word."""
        self.atoms = atoms
        self.index = PairIndex()
        self.joinable = PairIndex()
        classes: dict[int, int] = {}
        whole = set()
        for form, token_class, is_whole in tokens:
            entry = self._add(form)
            classes[entry] = token_class
            if is_whole:
                whole.add(entry)
        self.whole = array("i", [entry in whole for entry in range(self.index.size)])
        self.classes = array("i", [classes.get(entry, 0) for entry in range(self.index.size)])
        self._reserve(0)

    def _add(self, form: str) -> int:
        """Enter a token and its prefixes, and give its number."""
        atoms = self.atoms
        atoms.read(form)
        hashed = atoms.hash[atom_table.PADDING]
        entry = self.index.add(hashed, 1)
        for atom in range(atom_table.PADDING + 1, atoms.stop):
            hashed = atoms.extended(hashed, atom)
            entry = self.index.add(hashed, atom + 1 - atom_table.PADDING)
            if atoms.spaced[atom]:
                self.joinable.add(atoms.group(atom - 1), atoms.group(atom))
        return entry

    def _reserve(self, size: int) -> None:
        self.entry = ints(size)
        self.ends = ints(size)
        self.begins = ints(size)
        self.spans = ints(size)
        self.ending_class = ints(size)
        self.beginning_class = ints(size)

    def may_join(self, atom: int) -> bool:
        """Whether any known token has a space between atoms like this one and the one before."""
        if not self.joinable.size:
            return False
        return self.joinable.find(self.atoms.group(atom - 1), self.atoms.group(atom)) >= 0

    def class_of(self, hashed: int, length: int) -> int:
        """Return a known token's class, 0 for a prefix of a known token, and -1 for anything else."""
        entry = self.index.find(hashed, length)
        return self.classes[entry] if entry >= 0 else -1

    def find(self) -> None:
        atoms = self.atoms
        if atoms.stop >= len(self.ends):
            self._reserve(2 * atoms.stop)
        for atom in range(atoms.stop + 1):
            self.ends[atom] = self.begins[atom] = self.spans[atom] = 0
            self.ending_class[atom] = self.beginning_class[atom] = 0
        for first in range(atom_table.PADDING, atoms.stop):
            self.entry[first] = self.index.find(atoms.hash[first], 1)
        for first in range(atom_table.PADDING, atoms.stop):
            if self.entry[first] < 0:
                continue
            if token_class := self.classes[self.entry[first]]:
                self._note(first, first, token_class)
            hashed = atoms.hash[first]
            for last in range(first + 1, min(first + LONGEST, atoms.stop)):
                if atoms.spaced[last] and not self.may_join(last):
                    break
                hashed = atoms.extended(hashed, last)
                token_class = self.class_of(hashed, last + 1 - first)
                if token_class < 0:
                    break
                if token_class:
                    self._note(first, last, token_class)

    def _note(self, first: int, last: int, token_class: int) -> None:
        length = last + 1 - first
        self.begins[first] = length
        self.beginning_class[first] = token_class
        if length > self.ends[last]:
            self.ends[last] = length
            self.ending_class[last] = token_class
        for atom in range(first + 1, last + 1):
            self.spans[atom] = max(self.spans[atom], length)
