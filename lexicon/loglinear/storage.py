"""A log-linear model's two files: `features.tsv`, which names things, and `weights.bin`.

`weights.bin` is little-endian 32-bit words: a CRC-32 of `features.tsv` and of the words that follow;
the lengths of four arrays; and the arrays. These are the trie's (parent, value) pairs, where each
feature's weights begin, the (label, weight) pairs, and a CRF's transition weights.
"""

from array import array
from collections.abc import Iterable
from typing import NamedTuple

from lexicon.base import limits
from lexicon.base.binary import checksum, little_endian
from lexicon.base.costs import LARGEST_COST
from lexicon.loglinear.extractor import FeatureSpace
from lexicon.loglinear.templates import parse_templates
from lexicon.loglinear.weights import Weights

FEATURES_FILE = "features.tsv"
WEIGHTS_FILE = "weights.bin"
# A feature's template number and values, and its weight for each label.
Feature = tuple[int, tuple[str, ...], list[tuple[int, float]]]
_ARRAYS = 4


class Stored(NamedTuple):
    labels: list[str]
    words: list[str]
    space: FeatureSpace
    weights: Weights
    # Row 0 is the start and row l + 1 is label l. The last column is the end.
    transitions: list[float]
    # Whether the last input column held tags in training too, as in a model that corrects another.
    reads_tags: bool


def _bits(values: Iterable[float]) -> "array[int]":
    return array("i", array("f", values).tobytes())


def pack(
    labels: list[str],
    trained: FeatureSpace,
    words: list[str],
    features: Iterable[Feature],
    transitions: list[float],
    reads_tags: bool,
) -> tuple[bytes, bytes]:
    """The two files. Only the features given are stored, with the values that they need."""
    space = FeatureSpace(trained.templates, trained.common)
    rows = {}
    for node, values, weights in features:
        for value in values:
            node = space.child(node, space.value(value))
        rows[node] = weights
    pairs = [pair for node in range(space.size()) for pair in rows.get(node, ())]
    cells = array("i", [0, 0]) * len(pairs)
    cells[0::2] = array("i", [label for label, _ in pairs])
    cells[1::2] = _bits([weight for _, weight in pairs])
    first = array("i", [0])
    for node in range(space.size()):
        first.append(first[-1] + 2 * len(rows.get(node, ())))
    trie = array("i", [number for pair in space.trie.pairs() for number in pair])
    arrays = trie, first, cells, _bits(transitions)
    body = b"".join(little_endian(part).tobytes() for part in (array("i", map(len, arrays)), *arrays))
    sections = {
        "label": labels,
        "template": list(map(str, space.templates)),
        "reads": ["tags"] if reads_tags else [],
        "common": sorted(space.common),
        "word": [word for word in words if word not in space.common],
        "value": space.values,
    }
    names = "".join([f"{kind}\t{text}\n" for kind, texts in sections.items() for text in texts]).encode()
    return names, checksum(names, body) + body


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


def unpack(names: bytes, data: bytes, source: str) -> Stored:
    """The model in the two files, of which the first is at `source`. ValueError if they are damaged."""
    if len(data) % 4 or checksum(names, data[4:]) != data[:4]:
        raise ValueError("it is damaged, or does not belong with features.tsv")
    sections: dict[str, list[str]] = {
        kind: [] for kind in ("label", "template", "reads", "common", "word", "value")
    }
    for line in names.decode().split("\n")[:-1]:
        kind, _, text = line.partition("\t")
        sections.get(kind, []).append(text)
    words = little_endian(array("i", data[4:]))
    arrays, at = [], _ARRAYS
    for length in words[:_ARRAYS]:
        arrays.append(words[at : at + length])
        at += length
    trie, first, cells, transitions = arrays
    templates = parse_templates(enumerate(sections["template"], 1), source, limits.COLUMNS)
    space = FeatureSpace(templates, frozenset(sections["common"]), len(trie) // 2)
    space.restore(sections["value"], trie)
    labels = sections["label"]
    weights = Weights(first, cells, space.size(), len(labels))
    steps = array("f", transitions.tobytes()).tolist()
    if not labels or not all(abs(weight) < LARGEST_COST for weight in steps):
        raise ValueError("it has no labels, or a weight is damaged")
    return Stored(
        labels, sections["common"] + sections["word"], space, weights, steps, bool(sections["reads"])
    )
