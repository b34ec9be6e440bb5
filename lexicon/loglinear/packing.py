"""Fitted weights to a model's files. Only the features that have a weight are kept."""

from typing import NamedTuple

import numpy as np

from lexicon.features.classes import CLASSES_FILE
from lexicon.features.vectors import Vectors
from lexicon.loglinear.arrays import Array
from lexicon.loglinear.storage import FEATURES_FILE, WEIGHTS_FILE, ModelHeader, pack
from lexicon.models.files import Files

# Every space numbers the values that stand past a sentence's edges first.
EDGE_VALUES = 2


class FittedWeights(NamedTuple):
    """Each weight, with its feature and its part; and a CRF's transitions."""

    feature: Array
    part: Array
    weight: Array
    transitions: Array


def model_files(header: ModelHeader, vectors: Vectors, fitted: FittedWeights) -> Files:
    space = vectors.space
    steps = np.frombuffer(space.trie.flat_pairs(), np.int32).reshape(-1, 2)
    parent = np.append(np.arange(space.roots), steps[:, 0])
    is_kept = np.arange(space.size()) < space.roots
    nodes = np.unique(fitted.feature)
    while len(nodes := nodes[~is_kept[nodes]]):
        is_kept[nodes] = True
        nodes = parent[nodes]
    number = np.cumsum(is_kept) - 1
    steps = steps[is_kept[space.roots :]]
    values = np.union1d(np.arange(EDGE_VALUES), steps[:, 1])
    trie = np.stack([number[steps[:, 0]], np.searchsorted(values, steps[:, 1])], axis=1)
    order = np.lexsort((fitted.part, fitted.feature))
    cells = np.stack([fitted.part[order], fitted.weight[order].astype(np.float32).view(np.int32)], axis=1)
    first = 2 * np.searchsorted(number[fitted.feature[order]], np.arange(is_kept.sum() + 1))
    arrays = [part.astype(np.int32).tobytes() for part in (trie, first, cells)]
    arrays.append(fitted.transitions.astype(np.float32).tobytes())
    texts = [space.values[value] for value in values.tolist()]
    names, weights = pack(header, space.templates, space.word_data, texts, arrays)
    classes = space.word_data.classes.data
    files = {FEATURES_FILE: names, WEIGHTS_FILE: weights} | vectors.hmm_files
    return files | ({CLASSES_FILE: classes} if classes else {})
