"""A log-linear model's two files: `features.tsv`, which names things, and `weights.bin`.

`weights.bin` is little-endian 32-bit words: a CRC-32 of `features.tsv` and of the words that follow;
the lengths of four arrays; and the arrays. These are the trie's (parent, value) pairs, where each
feature's weights begin, the (part, weight) pairs, and a CRF's transition weights. The first parts are
the labels, and the others are those that `features.tsv` lists.
"""

from array import array
from collections.abc import Mapping, Sequence

from lexicon.base import limits
from lexicon.base.binary import checksum, little_endian
from lexicon.base.costs import LARGEST_COST
from lexicon.base.typed import NamedTuple
from lexicon.features.classes import CLASSES_FILE, WordClasses
from lexicon.features.pruning_pass import GRADES
from lexicon.features.space import FeatureSpace
from lexicon.features.templates import Template, parse_templates
from lexicon.features.word_data import WordData
from lexicon.loglinear.weights import Weights

FEATURES_FILE = "features.tsv"
WEIGHTS_FILE = "weights.bin"
UNSTATED_BEAM = 9.0
_ARRAYS = 4
_SECTIONS = (
    *("label", "template", "reads", "part", "grade", "least", "beam"),
    *("aspects", "classes", "common", "word", "value"),
)


class ModelHeader(NamedTuple):
    """All of a model but its features and its transitions."""

    labels: list[str]
    words: list[str]
    # Whether the last input column held tags in training too, as in a model that corrects another.
    reads_tags: bool = False
    # The labels that have each shared part.
    parts: Mapping[str, list[int]] = {}
    # The weight of each grade of the pruning pass. Empty if the HMM gives only its best path.
    grades: Sequence[float] = ()
    # The grade that a label needs to be scored; 0 if every label is.
    least_grade: int = 0
    # The beam of the pruning pass.
    pruning_beam: float = UNSTATED_BEAM

    def parts_by_label(self) -> list[list[int]]:
        """The first parts are the labels themselves."""
        own = [[label] for label in range(len(self.labels))]
        for part, owners in enumerate(self.parts.values(), len(own)):
            for label in owners:
                own[label].append(part)
        return own


class StoredModel(NamedTuple):
    header: ModelHeader
    space: FeatureSpace
    weights: Weights
    # Row 0 is the start and row l + 1 is label l. The last column is the end.
    transitions: "array[float]"


def pack(
    header: ModelHeader,
    templates: list[Template],
    word_data: WordData,
    values: list[str],
    arrays: list[bytes],
) -> tuple[bytes, bytes]:
    """The two files, from the four arrays in this machine's byte order."""
    words = [array("i", part) for part in arrays]
    body = b"".join(little_endian(part).tobytes() for part in (array("i", map(len, words)), *words))
    sections = {
        "label": header.labels,
        "template": list(map(str, templates)),
        "reads": ["tags"] if header.reads_tags else [],
        "part": [f"{name}\t{' '.join(map(str, labels))}" for name, labels in header.parts.items()],
        "grade": list(map(repr, header.grades)),
        "least": [str(header.least_grade)] if header.least_grade else [],
        "beam": [repr(header.pruning_beam)] if header.grades and header.pruning_beam != UNSTATED_BEAM else [],
        "aspects": ["\t".join([tag, *pieces]) for tag, pieces in word_data.aspects.items()],
        "classes": _signature(word_data.classes.data),
        "common": sorted(word_data.common),
        "word": [word for word in header.words if word not in word_data.common],
        "value": values,
    }
    names = "".join([f"{kind}\t{text}\n" for kind, texts in sections.items() for text in texts]).encode()
    return names, checksum(names, body) + body


def _signature(classes: bytes) -> list[str]:
    return [checksum(classes, b"").hex()] if classes else []


def looks_like_names(data: bytes) -> bool:
    """Whether a `features.tsv` is a model's, and not a user's file of that name."""
    return data.startswith(b"label\t") and b"\ntemplate\t" in data


def transition_count(data: bytes) -> int | None:
    """How many transition weights a `weights.bin` has; None if it is no such file."""
    head = 4 * (1 + _ARRAYS)
    if len(data) < head:
        return None
    lengths = little_endian(array("i", data[4:head]))
    return lengths[-1] if head + 4 * sum(lengths) == len(data) else None


def unpack(names: bytes, data: bytes, classes: bytes, source: str) -> StoredModel:
    """The model in the files, of which the first is at `source`. ValueError if they are damaged."""
    body = data[4:]
    if len(data) % 4 or checksum(names, body) != data[:4]:
        raise ValueError("it is damaged, or does not belong with features.tsv")
    sections = _sections(names.decode())
    if sections["classes"] not in ([], _signature(classes)):
        raise ValueError(f"it does not belong with this {CLASSES_FILE}")
    words = little_endian(array("i", body))
    arrays, at = [], _ARRAYS
    for length in words[:_ARRAYS]:
        arrays.append(words[at : at + length])
        at += length
    trie, first, cells, transitions = arrays
    templates = parse_templates(enumerate(sections["template"], 1), source, limits.COLUMNS)
    aspects = {tag: pieces for tag, *pieces in (text.split("\t") for text in sections["aspects"])}
    word_data = WordData(frozenset(sections["common"]), WordClasses(classes), aspects)
    space = FeatureSpace(templates, word_data, len(sections["value"]))
    keys = space.restore(sections["value"], trie)
    header = _header(sections)
    weights = Weights(first, cells, keys, len(header.labels) + len(header.parts))
    return StoredModel(header, space, weights, array("f", transitions.tobytes()))


def _sections(text: str) -> dict[str, list[str]]:
    """The rows of `features.tsv`, by kind. Rows of one kind are adjacent, so one `split` reads them all."""
    sections: dict[str, list[str]] = {kind: [] for kind in _SECTIONS}
    text = "\n" + text
    while text != "\n":
        kind = text[1 : text.find("\t")]
        opening = f"\n{kind}\t"
        end = text.find("\n", text.rfind(opening) + 1)
        lines = text[:end].split(opening)[1:]
        if kind not in sections or end < 0 or len(lines) != text.count("\n", 0, end):
            raise ValueError("it is from a later version")
        sections[kind], text = lines, text[end:]
    return sections


def _header(sections: dict[str, list[str]]) -> ModelHeader:
    labels = sections["label"]
    rows = (text.split("\t") for text in sections["part"])
    parts = {name: list(map(int, owners.split())) for name, owners in rows}
    grades = list(map(float, sections["grade"]))
    least = int("".join(sections["least"]) or 0)
    beam = float("".join(sections["beam"]) or UNSTATED_BEAM)
    are_parts = all(0 <= label < len(labels) for owners in parts.values() for label in owners)
    are_grades = len(grades) in (0, GRADES) and all(abs(weight) < LARGEST_COST for weight in grades)
    if not (labels and are_parts and are_grades and beam >= 0 and 0 <= least < max(len(grades), 1)):
        raise ValueError("it has no labels, or a part, a grade or the beam is damaged")
    return ModelHeader(
        labels, sections["common"] + sections["word"], bool(sections["reads"]), parts, grades, least, beam
    )
