"""UniMorph's tables of inflections, whose rows are a lemma, a form and its features (Kirov et al. 2018)."""

import re
from collections.abc import Collection

from lexicon.base.patterns import pattern
from lexicon.diagnostics.finding import NEARLY_ALL
from lexicon.formats.batch import Row
from lexicon.formats.sample import share

# UniMorph's parts of speech, and the tags that Universal Dependencies has for them.
_UPOS = {
    **dict.fromkeys(("V", "V.PTCP", "V.MSDR", "V.CVB"), "VERB"),
    "N": "NOUN",
    "PRO": "PRON",
    "ART": "DET",
    "CLF": "NOUN",
    "COMP": "SCONJ",
    "CONJ": "CCONJ",
    **{name: name for name in ("PROPN", "ADJ", "ADV", "DET", "AUX", "ADP", "NUM", "PART", "INTJ")},
}
READ_AS_UNIMORPH = "read as UniMorph, whose columns are lemma, form and features"
_FEATURES = pattern(r"[A-Z0-9][A-Za-z0-9.+/(){},;|:_-]*")


def upos_of(features: str) -> str:
    """`V;PST` gives VERB. The result is empty if this is not a UniMorph tag."""
    parts = re.split("[;|]", features) if _FEATURES.fullmatch(features) else []
    return next((_UPOS[part] for part in parts if part in _UPOS), "")


def are_unimorph(rows: Collection[Row]) -> bool:
    """A fourth column may divide the form into morphemes."""
    if {len(row) for row in rows} - {3, 4}:
        return False
    features = [row[2] for row in rows]
    return any(";" in cell for cell in features) and share(map(bool, map(upos_of, features))) >= NEARLY_ALL
