"""Fits the network to the encoder's vectors of the training words, which are computed once."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import torch
from more_itertools import chunked, map_reduce
from torch import Tensor

from lexicon.models.resources import Resources
from lexicon.neural.encoder import Encoder
from lexicon.neural.network import Network, crf_loss

# A small corpus gets more epochs, up to the limit, until the network has seen this many words.
WORDS_TO_SEE = 600_000
FEWEST_EPOCHS, MOST_EPOCHS = 10, 30
BATCH_WORDS = 400
# The learning rate rises to its peak over the first steps, and then falls linearly to zero.
PEAK_RATE, WARM_UP_SHARE = 0.003, 0.05
WEIGHT_DECAY = 0.05
# The standard deviation that each input is scaled to.
INPUT_DEVIATION = 0.25


class EncodedSentences(NamedTuple):
    """A sentence that is too long for the encoder is here as several overlapping ones."""

    # These have 16-bit numbers, because they take most of the memory of training.
    vectors: tuple[Tensor, ...]
    labels: list[Tensor]


def fit_network(
    encoder: Encoder,
    sentences: list[list[str]],
    labels: list[list[int]],
    parts_by_label: list[list[int]],
    resources: Resources,
) -> Network:
    with _torch_settings(resources.threads):
        data = _encode(encoder, sentences, labels, resources)
        network = Network(encoder.width, parts_by_label)
        _standardise(network, data.vectors)
        _optimise(network.to(encoder.device), data, resources)
    return network.cpu().eval()


@contextmanager
def _torch_settings(threads: int | None) -> Iterator[None]:
    """Set the seed and the number of threads, and restore them afterwards for a program that called us."""
    before = torch.get_num_threads()
    torch.set_num_threads(threads or before)
    try:
        with torch.random.fork_rng(devices=[]):
            torch.manual_seed(0)
            yield
    finally:
        torch.set_num_threads(before)


def _encode(
    encoder: Encoder, sentences: list[list[str]], labels: list[list[int]], resources: Resources
) -> EncodedSentences:
    windows, golds = [], []
    for words, gold in zip(sentences, labels):
        for window in encoder.windows(words):
            windows.append(words[window.words.start : window.words.stop])
            golds.append(torch.tensor(gold[window.words.start : window.words.stop]))
    lengths = list(map(len, windows))
    vectors = torch.split(torch.empty(sum(lengths), encoder.width, dtype=torch.bfloat16), lengths)
    # The bar counts words, because long sentences are encoded first.
    with resources.progress("encoding words", sum(lengths)) as step:
        for number, own in encoder.vectors(windows):
            vectors[number].copy_(own)
            for _ in range(len(own)):
                step()
    return EncodedSentences(vectors, golds)


def _standardise(network: Network, vectors: tuple[Tensor, ...]) -> None:
    """An encoder's components differ in size by orders of magnitude."""
    count = sum(map(len, vectors))
    network.mean += sum(own.float().sum(dim=0) for own in vectors) / count
    variance = sum((own - network.mean).square().sum(dim=0) for own in vectors) / count
    # With very little data, a component may be almost constant by chance.
    network.scale *= INPUT_DEVIATION / (torch.as_tensor(variance) + 1e-4).sqrt()


def _batches(data: EncodedSentences, shuffler: random.Random) -> list[list[int]]:
    """Each batch has sentences of one length, so that it needs no padding."""
    numbers = shuffler.sample(range(len(data.labels)), len(data.labels))
    by_length = map_reduce(numbers, lambda number: len(data.labels[number]))
    batches = [
        batch for length, own in by_length.items() for batch in chunked(own, max(1, BATCH_WORDS // length))
    ]
    shuffler.shuffle(batches)
    return batches


def _optimise(network: Network, data: EncodedSentences, resources: Resources) -> None:
    device = network.mean.device
    epochs = max(FEWEST_EPOCHS, min(WORDS_TO_SEE // sum(map(len, data.labels)), MOST_EPOCHS))
    shuffler = random.Random(0)
    batches = [batch for _ in range(epochs) for batch in _batches(data, shuffler)]
    optimiser = torch.optim.AdamW(
        network.parameters(), PEAK_RATE, betas=(0.9, 0.98), weight_decay=WEIGHT_DECAY, fused=True
    )
    with resources.progress("training steps", len(batches)) as step:
        for number, batch in enumerate(batches):
            done = (number + 0.5) / len(batches)
            rate = PEAK_RATE * min(done / WARM_UP_SHARE, (1 - done) / (1 - WARM_UP_SHARE))
            optimiser.param_groups[0]["lr"] = rate
            vectors = torch.stack([data.vectors[sentence] for sentence in batch]).to(device)
            gold = torch.stack([data.labels[sentence] for sentence in batch]).to(device)
            loss = crf_loss(network(vectors), network.transitions(), gold) / BATCH_WORDS
            optimiser.zero_grad()
            torch.autograd.backward(loss)
            torch.nn.utils.clip_grad_norm_(network.parameters(), 1.0)
            optimiser.step()
            step()
