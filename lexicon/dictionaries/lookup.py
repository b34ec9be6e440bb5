# cython: boundscheck=False, initializedcheck=False
"""Finds the outputs of a dictionary's transducer for a word, by a depth-first search of its arcs."""

from __future__ import annotations

from lexicon.automata import flat
from lexicon.automata.flat import FlatFst
from lexicon.base import processor
from lexicon.base.arrays import doubles, ints
from lexicon.base.symbols import CONTINUATION
from lexicon.dictionaries.alphabet import ANY_BUT, BYTE, FLAG, IDENTITY, TEXT_PREFIX

# These limits end the search in a transducer that has endless paths. The outputs found so far are kept.
MOST_STEPS, ARCS_PER_STEP = 20_000, 16
MOST_OUTPUTS = 500
LONGEST_PATH = 400
# In bytes.
LONGEST_OUTPUT = 2000
MOST_DICTIONARIES = 100
# In an output, this stands before and after each tag.
TAG_MARK = "\t"
# What `first_byte` holds for an input symbol that is not matched as text.
EMPTY, DIACRITIC, WILDCARD = -1, -2, -3
ARC_BYTES = flat.RECORD_BYTES[1]
INPUT_AT, OUTPUT_AT, _, TARGET_AT = flat.ARC_FIELDS


def _spelling(symbol: str) -> bytes:
    byte = BYTE.fullmatch(symbol)
    return bytes.fromhex(byte[1]) if byte else symbol.removeprefix(TEXT_PREFIX).encode()


class Lookup:
    """The start state has one arc for each dictionary that the transducer was built from."""

    def __init__(self, fst: FlatFst) -> None:
        self.fst = fst
        self.data = fst.data
        self.sources = self.fst.arc_count[fst.start]
        are_in_order = self.fst.inputs.are_in_order and self.fst.outputs.are_in_order
        are_epsilons = {arc[:2] for arc in fst.arcs(fst.start)} == {(0, 0)}
        if not (are_in_order and are_epsilons and self.sources <= MOST_DICTIONARIES):
            raise fst.fault("it is not a dictionary that a trainer wrote")
        self._read_inputs(list(fst.inputs.names().values()))
        self._read_outputs(list(fst.outputs.names().values()))
        self._check_labels()
        self.output = bytearray(LONGEST_OUTPUT)
        self.path = ints(LONGEST_PATH)
        # Each change of the position, the output or a flag begins a new *phase* of the search. If the search
        # reaches a state twice in one phase, the second visit can find nothing new.
        self.phases = 0.0
        self.last_phase = doubles(fst.states)

    def _read_inputs(self, symbols: list[str]) -> None:
        self.reads = [_spelling(symbol) for symbol in symbols]
        self.first_byte = ints(len(symbols), EMPTY)
        # By input label: a diacritic's operator, the number of its feature and that of its value, from 1.
        self.diacritics: dict[int, tuple[str, int, int]] = {}
        features: dict[str, int] = {}
        values = {"": 0}
        for label in range(1, len(symbols)):
            flag = FLAG.fullmatch(symbols[label])
            if flag:
                operator, feature, value = flag.groups("")
                # `@E.A.B@` compares two features.
                known = features if operator == "E" else values
                self.first_byte[label] = DIACRITIC
                self.diacritics[label] = (
                    operator,
                    features.setdefault(feature, len(features)),
                    known.setdefault(value, len(known)),
                )
            elif symbols[label].startswith(ANY_BUT):
                self.first_byte[label] = WILDCARD
                self.reads[label] = symbols[label].removeprefix(ANY_BUT).encode()
            elif symbols[label]:
                self.first_byte[label] = self.reads[label][0]
        # Each feature's value: 0 if it is unset, and negative if it is set to anything but that value.
        self.flag_values = ints(len(features) + 1)

    def _read_outputs(self, symbols: list[str]) -> None:
        self.writes = [b""]
        self.identity = symbols.index(IDENTITY) if IDENTITY in symbols else -1
        for symbol in symbols[1:]:
            is_tag = len(symbol) > 1 and not symbol.startswith(TEXT_PREFIX) and not BYTE.fullmatch(symbol)
            self.writes.append(f"{TAG_MARK}{symbol}{TAG_MARK}".encode() if is_tag else _spelling(symbol))

    def _check_labels(self) -> None:
        fst = self.fst
        for state in range(fst.states):
            at = fst.first_arc[state]
            for _ in range(fst.arc_count[state]):
                given = processor.int_at(self.data, at + INPUT_AT)
                if (
                    given >= fst.inputs.size
                    or processor.int_at(self.data, at + OUTPUT_AT) >= fst.outputs.size
                ):
                    raise fst.fault("an arc's label is not in the symbol table")
                at += ARC_BYTES

    def outputs(self, word: str, source: int) -> list[str]:
        """The distinct outputs of one of the dictionaries."""
        if not 0 <= source < self.sources:
            raise IndexError(f"no dictionary {source}")
        self.word = word.encode()
        self.found: dict[str, None] = {}
        self.steps = 0
        self._visit(self.fst.target_at(self.fst.arc_at(self.fst.start, source)), 0, 0, 0, 0, 0.0)
        return list(self.found)

    def _visit(self, state: int, read: int, written: int, depth: int, since: int, phase: float) -> None:
        """Go on from a state, after that many bytes have been read and written.

        `path` holds the `depth` states that led here. From `since` on, no letter was read between them, so a
        state that is among them closes an epsilon cycle. A `phase` of 0 begins a new one.
        """
        if not phase:
            self.phases += 1
            phase = self.phases
        self.steps += 1 + self.fst.arc_count[state] // ARCS_PER_STEP
        if self.steps > MOST_STEPS or depth >= LONGEST_PATH or self.last_phase[state] == phase:
            return
        self.last_phase[state] = phase
        for earlier in range(since, depth):
            if self.path[earlier] == state:
                return
        self.path[depth] = state
        fst = self.fst
        is_at_end = read == len(self.word)
        if is_at_end and fst.final(state) == 0.0:
            self._keep(written)
        byte = 0 if is_at_end else self.word[read]
        at = fst.first_arc[state]
        for _ in range(fst.arc_count[state]):
            label = processor.int_at(self.data, at + INPUT_AT)
            first = self.first_byte[label]
            if first == EMPTY:
                self._follow(at, read, read, written, depth, since, phase)
            elif first == DIACRITIC:
                self._follow_diacritic(at, read, written, depth, since)
            elif not is_at_end and first in (byte, WILDCARD):
                end = self._end_of_match(label, read)
                if end > read:
                    self._follow(at, read, end, written, depth, depth + 1, 0.0)
            at += ARC_BYTES

    def _keep(self, written: int) -> None:
        self.found[self.output[:written].decode("utf-8", "replace")] = None
        if len(self.found) >= MOST_OUTPUTS:
            self.steps = MOST_STEPS

    def _end_of_match(self, label: int, begin: int) -> int:
        """Where the input symbol ends in the word, or `begin` if it does not match there."""
        text = self.reads[label]
        if self.first_byte[label] == WILDCARD:
            end = begin + 1
            while end < len(self.word) and self.word[end] >> 6 == CONTINUATION:
                end += 1
            return begin if self.word[begin:end] in text else end
        return begin + len(text) if len(text) == 1 or self.word.startswith(text, begin) else begin

    def _follow(
        self, at: int, begin: int, end: int, written: int, depth: int, since: int, phase: float
    ) -> None:
        """Take an arc that reads the word from `begin` to `end`."""
        label = processor.int_at(self.data, at + OUTPUT_AT)
        if label:
            text = self.word[begin:end] if label == self.identity else self.writes[label]
            if written + len(text) > LONGEST_OUTPUT:
                return
            processor.copy(self.output, written, text, 0, len(text))
            written += len(text)
            phase = 0.0
        self._visit(processor.int_at(self.data, at + TARGET_AT), end, written, depth + 1, since, phase)

    def _follow_diacritic(self, at: int, read: int, written: int, depth: int, since: int) -> None:
        operator, feature, value = self.diacritics[processor.int_at(self.data, at + INPUT_AT)]
        old = self.flag_values[feature]
        if not self._allows(operator, old, value):
            return
        if operator in "PUNC":
            self.flag_values[feature] = 0 if operator == "C" else -value if operator == "N" else value
        # A path that has changed a feature may pass through the same state again.
        self._follow(
            at, read, read, written, depth, since if self.flag_values[feature] == old else depth + 1, 0.0
        )
        self.flag_values[feature] = old

    def _allows(self, operator: str, current: int, value: int) -> bool:
        if operator == "R":  # require
            return current == value if value else current != 0
        if operator == "D":  # disallow. As in HFST but not foma, a negated value passes for any value.
            return current != value if value else current == 0
        if operator == "U":  # unify
            return current == 0 or current == value or (current < 0 and current != -value)
        return operator != "E" or current == self.flag_values[value]
