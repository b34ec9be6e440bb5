"""Runs the encoder and the network over sentences."""

from collections.abc import Sequence

import numpy as np
import torch

from lexicon.loglinear.arrays import Array
from lexicon.neural.encoder import Encoder
from lexicon.neural.network import Network


@torch.no_grad()
def label_scores(encoder: Encoder, network: Network, sentences: Sequence[list[str]]) -> list[Array]:
    """For each sentence, the network's scores, with a row for each word and a column for each label."""
    network.to(encoder.device)
    scores = [np.empty((len(words), network.label_count), np.float32) for words in sentences]
    windows = [
        (number, window) for number, words in enumerate(sentences) for window in encoder.windows(words)
    ]
    texts = [sentences[number][window.words.start : window.words.stop] for number, window in windows]
    for place, vectors in encoder.vectors(texts):
        number, window = windows[place]
        own = network(vectors[None])[0, window.core_in_words]
        scores[number][window.core.start : window.core.stop] = own.cpu().numpy()
    return scores
