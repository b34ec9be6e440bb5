"""Feature templates: `NAME: attribute[offset] attribute[offset,column] ...`, one a line."""

import re
from collections.abc import Iterable

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.typed import NamedTuple
from lexicon.features.attributes import AFFIX, CLASS, CONTEXTUAL, FLAGS, FROM_DICTIONARY, FROM_HMM, PLAIN
from lexicon.tags.tag_lists import escape_tag

FARTHEST = 9
MOST_TEMPLATES = 500
MOST_ATOMS = 100
_ATOM = re.compile(r"(\w+)\[([-+]?\d{1,3})(?:,([1-9]\d{0,2}))?\]")


class TemplateAtom(NamedTuple):
    attribute: str
    offset: int
    column: int = 0

    def __str__(self) -> str:
        return f"{self.attribute}[{self.offset}{f',{self.column + 1}' if self.column else ''}]"


class Template(NamedTuple):
    """It fires where every atom has a value. With no atoms, it always fires."""

    name: str
    atoms: tuple[TemplateAtom, ...]

    def __str__(self) -> str:
        return " ".join([self.name + ":", *map(str, self.atoms)])

    @property
    def is_history(self) -> bool:
        return any(atom.attribute == "tag" for atom in self.atoms)

    def feature_name(self, values: Iterable[str]) -> str:
        shown = [value for atom, value in zip(self.atoms, values) if atom.attribute not in FLAGS]
        values = "|".join(map(escape_tag, shown) if len(shown) > 1 else shown)
        return f"{self.name}={values}" if shown else self.name


def needs_hmm(templates: list[Template]) -> bool:
    return any(atom.attribute in FROM_HMM for template in templates for atom in template.atoms)


def reads_dictionary(templates: list[Template]) -> bool:
    return any(atom.attribute in FROM_DICTIONARY for template in templates for atom in template.atoms)


def tables_read(templates: list[Template]) -> int:
    """How many tables of word classes they need."""
    matches = (CLASS.fullmatch(atom.attribute) for template in templates for atom in template.atoms)
    return max((int(match["table"]) for match in matches if match), default=0)


def columns_read(templates: list[Template]) -> int:
    return 1 + max((atom.column for template in templates for atom in template.atoms), default=0)


def _atom(text: str, columns: int) -> TemplateAtom:
    match = _ATOM.fullmatch(text)
    if not match:
        raise ValueError(f"{quoted(text)} is not an atom; write it like suffix3[-1] or word[0,2]")
    atom = TemplateAtom(match[1], int(match[2]), int(match[3] or 1) - 1)
    if atom.attribute not in (*FLAGS, *CONTEXTUAL, *PLAIN, *FROM_HMM) and not (
        AFFIX.fullmatch(atom.attribute) or CLASS.fullmatch(atom.attribute)
    ):
        known = ", ".join([*PLAIN, "prefixN", "suffixN", "classN", *FLAGS, "tag", "guess", "relative"])
        raise ValueError(f"no attribute {quoted(atom.attribute)}; use {known}")
    if abs(atom.offset) > FARTHEST:
        raise ValueError(f"{quoted(text)} looks too far; keep offsets within {FARTHEST}")
    if atom.column >= columns or (
        atom.column and atom.attribute in (*CONTEXTUAL, *FROM_HMM, "rare", "common")
    ):
        raise ValueError(f"{quoted(text)} cannot read that column; there are {columns} before the tag")
    return atom


def _template(line: str, columns: int) -> Template:
    name, colon, atoms = line.partition(":")
    if not colon or not re.fullmatch(r"[\w+-]+", name.strip()):
        raise ValueError("not a template; write it like prevW: word[-1]")
    template = Template(name.strip(), tuple(_atom(text, columns) for text in atoms.split()))
    if len(template.atoms) > MOST_ATOMS:
        raise ValueError(f"{len(template.atoms)} atoms; give a template at most {MOST_ATOMS}")
    if template.is_history and template.atoms not in (
        (TemplateAtom("tag", -1),),
        (TemplateAtom("tag", -2), TemplateAtom("tag", -1)),
    ):
        raise ValueError("tags form the search's states; use tag[-1] alone, or tag[-2] tag[-1]")
    return template


def parse_templates(lines: Iterable[tuple[int, str]], name: str, columns: int) -> list[Template]:
    templates = []
    for number, line in lines:
        try:
            if text := line.partition("#")[0].strip():
                templates.append(_template(text, columns))
        except ValueError as cause:
            raise LexiconError(f"{name}:{number}: {cause}") from None
    if not 0 < len(templates) <= MOST_TEMPLATES:
        raise LexiconError(f"{name}: {len(templates)} templates; give 1 to {MOST_TEMPLATES}")
    return list(dict.fromkeys(templates))
