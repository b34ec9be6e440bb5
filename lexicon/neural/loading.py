"""Loads an encoder with `transformers`, without running any code that came with it."""

import json
import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import torch
from transformers import CONFIG_MAPPING, AutoModel, AutoTokenizer
from transformers.utils import logging as transformers_logging

from lexicon.base.errors import LexiconError, quoted
from lexicon.neural.encoder_files import CONFIG_FILE, WEIGHTS_INDEX, first_line, quiet_libraries

# The layers whose output is used, as fractions of the encoder's depth. The layers above them are not loaded.
# They specialise in the task of pretraining, and gave no gain on dev data.
LAYER_DEPTHS = (0.4, 0.75)
# These settings could make `transformers` fetch code, or read weights that are not in safetensors format.
_IGNORED_SETTINGS = ("auto_map", "attn_implementation", "experts_implementation", "transformers_weights")
_CHOOSE_ANOTHER = "choose a text encoder such as BERT or XLM-RoBERTa"


def load_pretrained(folder: str, name: str) -> tuple[Any, Any, list[int]]:
    """Return the encoder's tokeniser, its network, and the numbers of the layers to use."""
    transformers_logging.disable_progress_bar()
    with reporting_failures(name):
        return _load(folder)


@contextmanager
def reporting_failures(name: str) -> Iterator[None]:
    """Turn any failure of the libraries into one line."""
    try:
        with quiet_libraries():
            yield
    except MemoryError:
        raise
    except _Unsuitable as cause:
        raise LexiconError(f"{name}: the encoder cannot be used, as {cause}; {_CHOOSE_ANOTHER}") from None
    except Exception as failure:  # a damaged file can cause almost any exception in these libraries
        cause_text = f"the encoder cannot be used, as loading failed ({first_line(failure)})"
        raise LexiconError(f"{name}: {cause_text}; copy it again, or {_CHOOSE_ANOTHER}") from None


class _Unsuitable(Exception):
    """The encoder's files can be read, but they describe a model that must not be used."""


def _read_json(folder: str, name: str) -> Any:
    with open(os.path.join(folder, name), "rb") as file:
        return json.load(file)


def _read_config(folder: str) -> Any:
    settings = {
        key: value
        for key, value in _read_json(folder, CONFIG_FILE).items()
        if not key.startswith("_") and key not in _IGNORED_SETTINGS
    }
    model_type = str(settings.get("model_type"))
    if model_type not in CONFIG_MAPPING:
        raise _Unsuitable(f"its type {quoted(model_type)} needs code that transformers does not have")
    if settings.get("quantization_config"):
        raise _Unsuitable("it is quantised")
    config = CONFIG_MAPPING[model_type].from_dict(settings)
    if config.is_encoder_decoder or config.sub_configs or not hasattr(config, "vocab_size"):
        raise _Unsuitable(f"a model of the type {quoted(model_type)} is not a plain text encoder")
    return config


def _keep_layers(config: Any, count: int) -> None:
    """Some settings, such as Longformer's `attention_window`, have a value for each layer."""
    for key, value in list(vars(config).items()):
        if isinstance(value, list) and len(value) == config.num_hidden_layers and key != "architectures":
            setattr(config, key, value[:count])
    config.num_hidden_layers = count


def _load(folder: str) -> tuple[Any, Any, list[int]]:
    config = _read_config(folder)
    if os.path.exists(os.path.join(folder, WEIGHTS_INDEX)):
        shards = _read_json(folder, WEIGHTS_INDEX)["weight_map"].values()
        if not all(name.startswith("model-") and name.endswith(".safetensors") for name in shards):
            raise _Unsuitable(f"{WEIGHTS_INDEX} names files other than model-*.safetensors")
    if os.path.exists(os.path.join(folder, "adapter_config.json")):
        raise _Unsuitable("it has an adapter")
    layers = [math.ceil(depth * config.num_hidden_layers) for depth in LAYER_DEPTHS]
    _keep_layers(config, max(layers))
    common = {"config": config, "local_files_only": True, "trust_remote_code": False}
    tokenizer = AutoTokenizer.from_pretrained(folder, **common)
    network, report = AutoModel.from_pretrained(
        folder,
        use_safetensors=True,
        attn_implementation="eager",
        dtype=torch.float32,
        output_loading_info=True,
        **common,
    )
    # `transformers` would fill these with random numbers. The pooler's output is not used.
    if missing := sorted(key for key in report["missing_keys"] if not key.startswith("pooler.")):
        raise _Unsuitable(f"it lacks the weights {quoted(missing[0])}")
    if len(tokenizer) > config.vocab_size:
        raise _Unsuitable("its tokeniser has more pieces than its network")
    return tokenizer, network.eval().requires_grad_(False), layers
