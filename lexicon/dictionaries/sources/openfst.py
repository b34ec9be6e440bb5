"""An analyser in an OpenFst file."""

from collections import Counter
from collections.abc import Sequence
from sys import maxunicode

from lexicon.automata.flat import FlatFst
from lexicon.base.costs import NEVER
from lexicon.base.errors import LexiconError
from lexicon.base.symbols import CONTINUATION, EPSILON
from lexicon.dictionaries.alphabet import byte_symbol, tag_symbol
from lexicon.dictionaries.sources.analysers import Analyser, Section

# pynini gives symbols such as `[+N]` the labels from here up, and does not save their names.
_FIRST_GENERATED = 0xF0000
_FIRST_LEAD_BYTE = 0xC0
# No text has these code points, but they are common as bytes of UTF-8.
_CONTROL_CODE_POINTS = range(0x80, 0xA0)
# A state with this many arcs reads a class such as pynini's NOT_SPACE, which includes control characters.
_CLASS_ARCS = 120


def read_openfst(data: bytes, name: str) -> Analyser:
    fst = FlatFst(data, name, needs_symbols=False)
    section = Section()
    section.states, section.start = fst.states, fst.start
    pairs: dict[tuple[int, int], int] = {}
    for state in range(fst.states):
        if fst.final(state) < NEVER:
            section.finals.add(state)
        for given, output, cost, target in fst.arcs(state):
            if cost < NEVER:
                section.add_arc(state, pairs.setdefault((given, output), len(pairs)), target)
    inputs, outputs = fst.inputs.names(), fst.outputs.names()
    if not inputs and not outputs:
        return Analyser([section], symbols_of_numbers([section], list(pairs), name))
    inputs[0] = outputs[0] = EPSILON
    lacks_outputs = fst.outputs is fst.inputs and any(given != output for given, output in pairs)
    if lacks_outputs or not all(given in inputs and output in outputs for given, output in pairs):
        advice = "compile it with --keep_isymbols and --keep_osymbols"
        raise LexiconError(f"{name}: its symbol tables do not name every label; {advice}")
    return Analyser([section], [(inputs[given], outputs[output]) for given, output in pairs])


def symbols_of_numbers(
    sections: Sequence[Section], pairs: list[tuple[int, int]], name: str
) -> list[tuple[str, str]]:
    """With no symbol table, labels are bytes of UTF-8 or else code points, as in pynini's two modes."""
    labels = {label for pair in pairs for label in pair} - {0}
    has_controls = any(0 < label < ord(" ") for label in _labels_outside_classes(sections, pairs))
    if has_controls or any(0xD800 <= label < 0xE000 or label > maxunicode for label in labels):
        advice = "attach its symbol tables, as with fstcompile --keep_isymbols --keep_osymbols"
        raise LexiconError(f"{name}: its labels have no names, and are not characters; {advice}")
    are_bytes = not any(0xFF < label < _FIRST_GENERATED for label in labels)
    if are_bytes and labels.isdisjoint(_CONTROL_CODE_POINTS):
        are_bytes = all(_continues_lead_bytes(section, pairs) for section in sections)
    symbols = {0: EPSILON}
    for label in labels:
        if label >= _FIRST_GENERATED:
            symbols[label] = tag_symbol(str(label))
        else:
            symbols[label] = byte_symbol(label) if are_bytes else chr(label)
    return [(symbols[given], symbols[output]) for given, output in pairs]


def _labels_outside_classes(sections: Sequence[Section], pairs: list[tuple[int, int]]) -> set[int]:
    labels: set[int] = set()
    for section in sections:
        arcs = Counter(section.sources)
        used = {pair for pair, source in zip(section.pairs, section.sources) if arcs[source] < _CLASS_ARCS}
        labels.update(label for pair in used for label in pairs[pair])
    return labels


def _continues_lead_bytes(section: Section, pairs: list[tuple[int, int]]) -> bool:
    """Label 233 may be `é`, or the first of a character's three bytes. A first byte needs a second."""
    inputs = [pairs[pair][0] for pair in section.pairs]
    after_lead = {
        target for label, target in zip(inputs, section.targets) if _FIRST_LEAD_BYTE <= label <= 0xFF
    }
    following = [label for label, source in zip(inputs, section.sources) if source in after_lead]
    return after_lead.isdisjoint(section.finals) and all(
        label == 0 or label >> 6 == CONTINUATION for label in following
    )
