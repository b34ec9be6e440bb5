"""A finite-state analyser as its file gives it, and its conversion to the symbols that `lookup` reads."""

from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import groupby

from lexicon.base.costs import NEVER
from lexicon.base.symbols import EPSILON, nfc
from lexicon.dictionaries.alphabet import BYTE, FLAG, IDENTITY, TEXT_PREFIX, any_character_but
from lexicon.dictionaries.sources.union import DictionaryUnion

# HFST's and foma's symbol for a character that is not in the alphabet, when it is not simply repeated.
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
EPSILONS = frozenset([EPSILON, "@0@", "@_EPSILON_SYMBOL_@", "<epsilon>", "<EPS>", "<>"])
_SPELLINGS = dict.fromkeys(EPSILONS, EPSILON) | dict.fromkeys(["@_SPACE_@", "@_TAB_@", "<space>"], " ")
_SPELLINGS["@_COLON_@"] = ":"


class Section:
    """One transducer. Its states are numbered from 0, and `pairs` indexes the analyser's pairs of symbols."""

    def __init__(self) -> None:
        self.states = 0
        self.start = 0
        self.finals: set[int] = set()
        self.sources = array("i")
        self.pairs = array("i")
        self.targets = array("i")

    def add_arc(self, source: int, pair: int, target: int) -> None:
        self.sources.append(source)
        self.pairs.append(pair)
        self.targets.append(target)


class Analyser:
    """The union of some sections."""

    def __init__(self, sections: list[Section], pairs: Iterable[tuple[str, str]]) -> None:
        """Each pair is an input and an output symbol."""
        self.sections = sections
        self.pairs = [(_standard(given), _standard(output)) for given, output in pairs]

    def inverse(self) -> "Analyser":
        return Analyser(self.sections, [(output, given) for given, output in self.pairs])

    def tags_on_input(self) -> int:
        """How many more arcs read a tag than write one. This is positive for a generator."""
        return self._tag_count(0) - self._tag_count(1)

    def _tag_count(self, side: int) -> int:
        """How many arcs have a tag, or the start of one, on that side alone."""
        uses = Counter(pair for section in self.sections for pair in section.pairs)
        return sum(
            count
            for number, count in uses.items()
            if _begins_tag(self.pairs[number][side]) and self.pairs[number][0] != self.pairs[number][1]
        )

    def add_to(self, union: DictionaryUnion) -> int:
        """Return the start state."""
        return union.add_choice([self._add_section(section, union) for section in self.sections])

    def _add_section(self, section: Section, union: DictionaryUnion) -> int:
        used = {number: self.pairs[number] for number in sorted(set(section.pairs))}
        letters = {symbol for pair in used.values() for symbol in pair if len(symbol) == 1}
        wildcard = any_character_but(letters)
        # An output symbol of several letters is a digraph such as `ch` if the analyser also reads it.
        digraphs = {given for given, _ in self.pairs if len(given) > 1 and _is_text(given)}
        labels = {}
        for number, pair in used.items():
            given, output = _converted(pair, wildcard)
            output = TEXT_PREFIX + output if output in digraphs else output
            labels[number] = union.inputs[given], union.outputs[output]
        first = union.arcs.states
        source_of = section.sources.__getitem__
        by_source = groupby(sorted(range(len(section.sources)), key=source_of), source_of)
        source, arcs = next(by_source, (-1, ()))
        for state in range(section.states):
            union.arcs.add_state(0.0 if state in section.finals else NEVER)
            if state == source:
                for arc in arcs:
                    union.arcs.add_arc(*labels[section.pairs[arc]], 0.0, first + section.targets[arc])
                source, arcs = next(by_source, (-1, ()))
        return first + section.start


def _standard(symbol: str) -> str:
    return _SPELLINGS.get(symbol) or nfc(symbol)


def _is_text(symbol: str) -> bool:
    return not symbol.startswith(("+", "<", "[", "@"))


def _begins_tag(symbol: str) -> bool:
    if symbol in (EPSILON, IDENTITY, UNKNOWN) or FLAG.fullmatch(symbol) or BYTE.fullmatch(symbol):
        return False
    # A symbol of several small letters is more likely a digraph, such as `ch`.
    return symbol.startswith(("+", "<", "[")) or (len(symbol) > 1 and not symbol.islower())


def _converted(pair: Sequence[str], wildcard: str) -> tuple[str, str]:
    given, output = pair
    if FLAG.fullmatch(output):
        output = EPSILON
    elif output == UNKNOWN:
        output = "?"
    return wildcard if given in (IDENTITY, UNKNOWN) else given, output
