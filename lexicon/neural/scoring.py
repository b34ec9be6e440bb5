"""Runs the encoder and the network over sentences."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import torch
from more_itertools import constrained_batches, map_reduce
from torch import Tensor

from lexicon.loglinear.arrays import Array
from lexicon.neural.encoder import Encoder
from lexicon.neural.network import Network

# The most words whose vectors wait for the network. This is more than any one window has.
HELD_WORDS = 4000


@torch.no_grad()
def label_scores(encoder: Encoder, network: Network, sentences: Sequence[list[str]]) -> list[Array]:
    """For each sentence, the network's scores, with a row for each word and a column for each label."""
    network.to(encoder.device)
    scores = [np.empty((len(words), network.label_count), np.float32) for words in sentences]
    windows = [
        (number, window) for number, words in enumerate(sentences) for window in encoder.windows(words)
    ]
    texts = [sentences[number][window.words.start : window.words.stop] for number, window in windows]
    for places, vectors in _stacked_by_length(encoder.vectors(texts)):
        for place, own in zip(places, network(vectors).cpu().numpy()):
            number, window = windows[place]
            scores[number][window.core.start : window.core.stop] = own[window.core_in_words]
    return scores


def _stacked_by_length(encoded: Iterable[tuple[int, Tensor]]) -> Iterator[tuple[list[int], Tensor]]:
    """The network is faster on several windows at once, but they must have the same number of words."""
    for some in constrained_batches(encoded, HELD_WORDS, get_len=lambda item: len(item[1])):
        for alike in map_reduce(some, lambda item: len(item[1])).values():
            yield [place for place, _ in alike], torch.stack([vectors for _, vectors in alike])
