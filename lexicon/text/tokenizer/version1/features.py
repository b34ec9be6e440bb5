# cython: boundscheck=False, initializedcheck=False
"""What each of the three classifiers looks at. Both atoms and tokens are padded, so that no look goes astray.

Each cue's kind is a number of its own: under SPACED_KINDS for a gap, from 101 for a sentence's end, and from
151 for a multiword token. No option may have more than the judge's MOST_CUES. A released model's weights
depend on every line here, and on the built-in rules for a chunk.
"""

from __future__ import annotations

from lexicon.base.arrays import ints
from lexicon.text.tokenizer.learnt import atoms as atomic
from lexicon.text.tokenizer.learnt.atoms import Atoms
from lexicon.text.tokenizer.learnt.classifier import Judge
from lexicon.text.tokenizer.learnt.matches import Matches

# Counts are told apart up to this.
MANY = 5
ENDING = 2
# The kinds of a gap's cues are this much higher if it has a space.
SPACED_KINDS = 50
# What the built-in rules say of a gap.
NO_OPINION, JOINS, DIVIDES = 0, 1, 2
# The low bits of a token's sort are its casing, from 1. The others stand for its tag.
CASING_BITS = 7


def sort_number(tag: int, casing: int) -> int:
    return tag & ~CASING_BITS | casing + 1


class Tokens:
    """The tokens found so far, numbered from PADDING up to `stop`. The last may still be growing.

    first               its first atom; that of the next token ends it
    digest, sort        a hash of its atoms, and what the training data says of it
    is_whole            whether it is known never to be a multiword token
    shape, coarse       its first atom's, and something of the others
    signs               a bit for each kind of punctuation after its first atom
    spaced              whether white space comes before it

    `by_rules` is by atom, and has what the built-in rules say of the gap before it.
    """

    def __init__(self, atoms: Atoms, matches: Matches) -> None:
        self.atoms = atoms
        self.matches = matches
        self._reserve(0)

    def _reserve(self, size: int) -> None:
        self.by_rules = ints(size)
        self.first = ints(size)
        self.digest = ints(size)
        self.sort = ints(size)
        self.shape = ints(size)
        self.coarse = ints(size)
        self.signs = ints(size)
        self.is_whole = ints(size)
        self.spaced = ints(size, 1)

    def clear(self) -> None:
        if self.atoms.stop + atomic.PADDING > len(self.first):
            self._reserve(2 * self.atoms.stop)
        self.stop = atomic.PADDING

    def begin(self, atom: int) -> None:
        atoms = self.atoms
        token = self.stop
        self.stop += 1
        self.first[token] = atom
        self.digest[token] = atoms.digest[atom]
        self.shape[token] = atoms.shape[atom]
        self.coarse[token] = atoms.coarse[atom]
        self.signs[token] = 0
        self.spaced[token] = atoms.spaced[atom]

    def extend(self, atom: int) -> None:
        atoms = self.atoms
        token = self.stop - 1
        self.digest[token] = atoms.extended(self.digest[token], atom)
        self.shape[token] = atomic.mix(atoms.shape[self.first[token]], atoms.shape[atom])
        self.coarse[token] = atomic.mix(atoms.coarse[self.first[token]], atoms.coarse[atom])
        self.signs[token] |= atoms.sign_bit(atom)

    def close(self) -> None:
        """Describe the finished tokens, and pad them."""
        for token in range(self.stop, self.stop + atomic.PADDING):
            self.first[token] = self.atoms.stop
            self.digest[token] = self.sort[token] = self.shape[token] = self.coarse[token] = 0
            self.spaced[token] = 1
        for token in range(atomic.PADDING, self.stop):
            entry = self.matches.index.find(self.digest[token], self.first[token + 1] - self.first[token])
            self.sort[token] = self.matches.sorts[entry] if entry >= 0 else 0
            self.is_whole[token] = entry >= 0 and self.matches.whole[entry]

    def ending(self, token: int) -> int:
        """A hash of its last letters."""
        return (
            self.atoms.ending(self.first[token + 1] - 1, ENDING) if atomic.PADDING <= token < self.stop else 0
        )


def gap_cues(judge: Judge, tokens: Tokens, right: int) -> None:
    """For a boundary before the atom `right`."""
    atoms = tokens.atoms
    left = right - 1
    kind = SPACED_KINDS * atoms.spaced[right]
    # Each outer atom comes with whether a space parts it from the inner ones.
    before = atoms.digest[left - 1] ^ atoms.spaced[left]
    after = atoms.digest[right + 1] ^ atoms.spaced[right + 1]
    shape_before = atoms.shape[left - 1] ^ atoms.spaced[left]
    shape_after = atoms.shape[right + 1] ^ atoms.spaced[right + 1]
    texts = atomic.mix(atoms.digest[left], atoms.digest[right])
    shapes = atomic.mix(atoms.shape[left], atoms.shape[right])
    coarse = atomic.mix(atoms.coarse[left], atoms.coarse[right])
    judge.cue(kind + 1, 0, 0)
    judge.cue(kind + 2, coarse, 0)
    judge.cue(
        kind + 3,
        coarse,
        atomic.mix(atoms.coarse[right + 1], 2 * atoms.spaced[left] + atoms.spaced[right + 1]),
    )
    judge.cue(kind + 4, shapes, 0)
    judge.cue(kind + 5, shapes, shape_before)
    judge.cue(kind + 6, shapes, shape_after)
    judge.cue(kind + 7, shapes, atomic.mix(shape_before, shape_after))
    judge.cue(kind + 8, shapes, atomic.mix(shape_after, atoms.shape[right + 2] ^ atoms.spaced[right + 2]))
    judge.cue(kind + 9, shapes, atomic.mix(shape_before, atoms.shape[left - 2] ^ atoms.spaced[left - 1]))
    judge.cue(kind + 10, atoms.digest[left], 0)
    judge.cue(kind + 11, atoms.digest[right], 0)
    judge.cue(kind + 12, before, atoms.shape[left])
    judge.cue(kind + 13, after, atoms.shape[right])
    judge.cue(kind + 14, texts, 0)
    judge.cue(kind + 15, before, atoms.digest[left])
    judge.cue(kind + 16, after, atoms.digest[right])
    judge.cue(kind + 17, texts, before)
    judge.cue(kind + 18, texts, after)
    judge.cue(kind + 19, texts, shape_after)
    judge.cue(kind + 20, atoms.digest[left], atoms.coarse[right])
    judge.cue(kind + 21, atoms.coarse[left], atoms.digest[right])
    judge.cue(
        kind + 22,
        atomic.mix(atoms.coarse[left - 1] ^ atoms.spaced[left], atoms.digest[left]),
        atoms.coarse[right],
    )
    judge.cue(
        kind + 23,
        atomic.mix(atoms.coarse[right + 1] ^ atoms.spaced[right + 1], atoms.digest[right]),
        atoms.coarse[left],
    )
    _growing_token_cues(judge, tokens, right, kind, coarse)
    _known_token_cues(judge, tokens.matches, right, kind, coarse)
    judge.cue(kind + 43, tokens.by_rules[right], 0)
    judge.cue(kind + 44, tokens.by_rules[right], coarse)
    judge.cue(kind + 45, tokens.by_rules[right], atoms.shape[right])
    judge.cue(kind + 46, tokens.by_rules[right], atoms.spaced[right + 1])
    judge.cue(kind + 47, 2 * tokens.by_rules[right] + atoms.spaced[right + 1], shapes)
    judge.cue(kind + 48, 2 * tokens.by_rules[right] + atoms.spaced[right + 1], coarse)


def _growing_token_cues(judge: Judge, tokens: Tokens, right: int, kind: int, coarse: int) -> None:
    atoms = tokens.atoms
    token = tokens.stop - 1
    length = right - tokens.first[token]
    sort = tokens.matches.sort_of(tokens.digest[token], length) + 1
    longer = tokens.matches.sort_of(atoms.extended(tokens.digest[token], right), length + 1) + 1
    length = min(length, MANY)
    judge.cue(kind + 24, tokens.digest[token], 0)
    judge.cue(kind + 25, tokens.digest[token], atoms.digest[right])
    judge.cue(kind + 26, length, coarse)
    judge.cue(kind + 27, atomic.mix(length, 3 * min(sort, 2) + min(longer, 2)), coarse)
    judge.cue(kind + 28, atomic.mix(length, sort & 0x7FFFFFFF), atoms.shape[right])
    judge.cue(kind + 29, length, atoms.digest[right])
    judge.cue(kind + 30, length, atoms.digest[right - 1])
    judge.cue(kind + 31, tokens.signs[token], atoms.spaced[right + 1])
    judge.cue(kind + 32, atoms.digest[tokens.first[token]], atoms.spaced[right + 1] + 2 * (length > 1))
    judge.cue(kind + 33, atomic.mix(tokens.signs[token], atoms.spaced[right + 1]), atoms.shape[right])
    # The kinds of punctuation that come before the next space, as an e-mail address's @ does.
    ahead = 0
    atom = right + 1
    while not atoms.spaced[atom] and atom < right + 2 * MANY:
        ahead |= atoms.sign_bit(atom)
        atom += 1
    judge.cue(kind + 34, ahead, coarse)


def _known_token_cues(judge: Judge, matches: Matches, right: int, kind: int, coarse: int) -> None:
    ends = min(matches.ends[right - 1], MANY)
    begins = min(matches.begins[right], MANY)
    spans = min(matches.spans[right], MANY)
    judge.cue(kind + 35, ends, coarse)
    judge.cue(kind + 36, begins, coarse)
    judge.cue(kind + 37, spans, coarse)
    judge.cue(kind + 38, atomic.mix(atomic.mix(ends, begins), spans), coarse)
    judge.cue(kind + 39, matches.ending_sort[right - 1], atomic.mix(ends, spans))
    judge.cue(kind + 40, matches.beginning_sort[right], atomic.mix(begins, spans))
    judge.cue(kind + 41, atomic.mix(matches.ending_sort[right - 1], matches.beginning_sort[right]), spans)
    judge.cue(
        kind + 42, atomic.mix(begins, spans), atomic.mix(matches.spans[right - 1], matches.spans[right + 1])
    )


def ending_cues(judge: Judge, tokens: Tokens, last: int, opening: int) -> None:
    """For the end, after the token `last`, of the sentence that began with the token `opening`."""
    following = last + 1
    gap = tokens.spaced[following]
    shapes = atomic.mix(tokens.shape[last], tokens.shape[following] ^ gap)
    coarse = atomic.mix(tokens.coarse[last], tokens.coarse[following] ^ gap)
    length = last - opening
    length = length if length < MANY else MANY + min(length // 8, 4)
    judge.cue(101, coarse, 0)
    judge.cue(102, shapes, tokens.shape[last - 1] ^ tokens.spaced[last])
    judge.cue(103, shapes, tokens.shape[following + 1] ^ tokens.spaced[following + 1])
    judge.cue(104, tokens.digest[last], tokens.coarse[following] ^ gap)
    judge.cue(105, tokens.digest[following], coarse)
    judge.cue(106, tokens.digest[last], 0)
    judge.cue(107, tokens.digest[following], tokens.coarse[following])
    judge.cue(108, atomic.mix(tokens.digest[last - 1], tokens.digest[last]), tokens.coarse[following])
    judge.cue(
        109, atomic.mix(tokens.digest[following], tokens.digest[following + 1]), tokens.coarse[following]
    )
    judge.cue(110, tokens.sort[following], coarse)
    judge.cue(111, atomic.mix(tokens.sort[last], tokens.sort[following]), tokens.coarse[following])
    judge.cue(112, atomic.mix(tokens.sort[last - 1], tokens.sort[last]), coarse)
    judge.cue(113, atomic.mix(tokens.sort[following], tokens.sort[following + 1]), coarse)
    judge.cue(114, atomic.mix(tokens.coarse[last - 1], tokens.coarse[following + 1]), coarse)
    judge.cue(115, length, coarse)
    judge.cue(116, atomic.mix(length, tokens.shape[opening]), tokens.shape[last])
    judge.cue(117, atomic.mix(tokens.shape[following + 1], tokens.shape[following + 2]), coarse)
    judge.cue(118, atomic.mix(tokens.shape[last - 2], tokens.shape[last - 1]), shapes)
    judge.cue(119, tokens.shape[last], gap)
    judge.cue(120, 0, 0)
    # Whether the next word has a capital, and whether it usually has.
    capital = 2 * (tokens.sort[following] & CASING_BITS) + tokens.atoms.is_capital[tokens.first[following]]
    closing = tokens.atoms.shape[tokens.first[following] - 1]
    is_simple = tokens.first[following] - tokens.first[last] == 1
    judge.cue(121, capital, 0)
    judge.cue(122, capital, tokens.coarse[last])
    judge.cue(123, atomic.mix(closing, is_simple), capital & 1)
    judge.cue(124, atomic.mix(closing, is_simple), capital)
    judge.cue(125, atomic.mix(tokens.shape[last - 1], 2 * tokens.spaced[last] + gap), tokens.coarse[last])
    judge.cue(126, atomic.mix(tokens.ending(following), capital), is_simple)
    judge.cue(127, tokens.sort[last] | CASING_BITS, capital)
    judge.cue(128, tokens.sort[following] | CASING_BITS, capital & 1)
    judge.cue(129, atomic.mix(min(length, MANY), capital), tokens.coarse[last])


def multiword_cues(judge: Judge, tokens: Tokens, token: int, rule: int) -> None:
    """For a token's division by the rule with that hash."""
    both = atomic.mix(rule, tokens.digest[token])
    judge.cue(151, rule, tokens.shape[token])
    judge.cue(152, rule, tokens.digest[token - 1])
    judge.cue(153, rule, tokens.digest[token + 1])
    judge.cue(154, rule, tokens.sort[token - 1])
    judge.cue(155, rule, tokens.sort[token + 1])
    judge.cue(156, rule, tokens.ending(token - 1))
    judge.cue(157, rule, tokens.ending(token + 1))
    judge.cue(158, rule, atomic.mix(tokens.sort[token - 1], tokens.sort[token + 1]))
    judge.cue(159, rule, atomic.mix(tokens.sort[token - 2], tokens.sort[token - 1]))
    judge.cue(160, rule, atomic.mix(tokens.sort[token - 1], tokens.ending(token - 1)))
    judge.cue(161, rule, atomic.mix(tokens.digest[token - 2], tokens.sort[token - 1]))
    judge.cue(162, both, tokens.sort[token - 1])
    judge.cue(163, both, tokens.coarse[token])
