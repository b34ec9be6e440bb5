"""`network.safetensors`, which holds the network's weights and how to combine its scores with the CRF's."""

import torch
from safetensors import SafetensorError
from safetensors.torch import load, save

from lexicon.base.errors import LexiconError
from lexicon.models.files import NETWORK_WEIGHTS, ModelFiles
from lexicon.neural.combination import Combination
from lexicon.neural.network import Network

# Raise this if the network's layout or the making of the encoder's vectors changes, and keep the old way for
# the models that state the old version.
VERSION = 1


def pack_network(network: Network, combination: Combination) -> bytes:
    settings = {"version": torch.tensor(VERSION), "combination": torch.tensor(combination)}
    return save(network.state_dict() | settings)


def unpack_network(files: ModelFiles, parts_by_label: list[list[int]]) -> tuple[Network, Combination]:
    path = files.path(NETWORK_WEIGHTS)
    try:
        tensors = load(files.read(NETWORK_WEIGHTS))
        if not all(tensor.isfinite().all() for tensor in tensors.values()):
            raise ValueError("a weight is not a number")
        if int(tensors.pop("version")) != VERSION:
            raise LexiconError(f"{path}: a newer format; upgrade lexicon-tagger")
        combination = Combination(*tensors.pop("combination").tolist())
        # Making a network draws random numbers, which must not disturb those of a program that called us.
        with torch.random.fork_rng(devices=[]):
            network = Network(len(tensors["mean"]), parts_by_label)
        network.load_state_dict(tensors)
    except (SafetensorError, KeyError, RuntimeError, TypeError, ValueError):
        damaged = LexiconError(f"{path}: the file is damaged, or is another model's; copy the model again")
        raise files.truncation([NETWORK_WEIGHTS]) or damaged from None
    return network.eval().requires_grad_(False), combination
