# cython: boundscheck=False, initializedcheck=False
"""The tokens that have been found in a paragraph, described for the features that read them."""

from lexicon.base.arrays import ints
from lexicon.text.tokenizer.learnt import atoms as atom_table
from lexicon.text.tokenizer.learnt import hashing
from lexicon.text.tokenizer.learnt.atoms import Atoms
from lexicon.text.tokenizer.learnt.matches import Matches

# How many letters of a token's end are hashed.
ENDING = 2
# A token's class is a hash of its commonest tag, with its casing (from 1) in these low bits.
CASING_MASK = 7


def class_number(tag: int, casing: int) -> int:
    return tag & ~CASING_MASK | casing + 1


class Tokens:
    """Parallel arrays, with the tokens numbered from PADDING up to `stop`. The last may still be growing.

    first           the token's first atom; it ends where the next token begins
    hash            a hash of its atoms
    entry           its place in the index of `Matches`, or -1
    classes         its class in the training data, or 0 if it is new
    is_whole        whether it is known never to be a multiword token
    shape, coarse   those of its first atom, mixed with those of its last
    punctuation     a bit for each kind of punctuation after its first atom
    spaced          whether white space comes before it
    """

    def __init__(self, atoms: Atoms, matches: Matches) -> None:
        self.atoms = atoms
        self.matches = matches
        self._reserve(0)

    def _reserve(self, size: int) -> None:
        self.first = ints(size)
        self.hash = ints(size)
        self.entry = ints(size)
        self.classes = ints(size)
        self.shape = ints(size)
        self.coarse = ints(size)
        self.punctuation = ints(size)
        self.is_whole = ints(size)
        self.spaced = ints(size, 1)

    def clear(self) -> None:
        if self.atoms.stop + atom_table.PADDING > len(self.first):
            self._reserve(2 * self.atoms.stop)
        self.stop = atom_table.PADDING

    def begin(self, atom: int) -> None:
        atoms = self.atoms
        token = self.stop
        self.stop += 1
        self.first[token] = atom
        self.hash[token] = atoms.hash[atom]
        self.shape[token] = atoms.shape[atom]
        self.coarse[token] = atoms.coarse[atom]
        self.punctuation[token] = 0
        self.spaced[token] = atoms.spaced[atom]

    def extend(self, atom: int) -> None:
        atoms = self.atoms
        token = self.stop - 1
        self.hash[token] = atoms.extended(self.hash[token], atom)
        self.shape[token] = hashing.mix(atoms.shape[self.first[token]], atoms.shape[atom])
        self.coarse[token] = hashing.mix(atoms.coarse[self.first[token]], atoms.coarse[atom])
        self.punctuation[token] |= atoms.punctuation_bit(atom)

    def close(self) -> None:
        """Describe the finished tokens, and pad them."""
        for token in range(self.stop, self.stop + atom_table.PADDING):
            self.first[token] = self.atoms.stop
            self.hash[token] = self.classes[token] = self.shape[token] = self.coarse[token] = 0
            self.spaced[token] = 1
        for token in range(atom_table.PADDING, self.stop):
            length = self.first[token + 1] - self.first[token]
            entry = self.matches.entry[self.first[token]]
            if length > 1:
                entry = self.matches.index.find(self.hash[token], length)
            self.entry[token] = entry
            self.classes[token] = self.matches.classes[entry] if entry >= 0 else 0
            self.is_whole[token] = entry >= 0 and self.matches.whole[entry]

    def ending(self, token: int) -> int:
        """A hash of its last letters."""
        is_padding = token < atom_table.PADDING or token >= self.stop
        return 0 if is_padding else self.atoms.ending(self.first[token + 1] - 1, ENDING)
