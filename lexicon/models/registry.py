"""Every kind of model. A new kind is a package with a `Model` and a trainer, and one entry here.

The entries name their code and do not import it, so a tool loads only the kind that it meets.
"""

from collections.abc import Callable
from importlib import import_module

from lexicon.base.typed import TYPE_CHECKING, Any, NamedTuple
from lexicon.models.files import (
    ENCODER_RECORD,
    LEMMATIZER_FILES,
    MANIFEST,
    NETWORK_WEIGHTS,
    PROVENANCE,
    TAGGER_DICTIONARY_FILES,
    TOKENIZER_FILES,
    Files,
)
from lexicon.models.interface import Model

if TYPE_CHECKING:  # tagging needs none
    from lexicon.corpus.examples import Corpus
    from lexicon.corpus.side_data import SideData
    from lexicon.models.resources import Resources


class Kind(NamedTuple):
    # Paths inside `lexicon`.
    model_path: str
    trainer_path: str
    # The files that such a model may have, besides the manifest.
    files: tuple[str, ...]
    # Whether it may read the columns between the token and the tag.
    reads_extras: bool = False
    # The fields of `SideData` that its trainer uses.
    side_data: tuple[str, ...] = ()

    @property
    def model(self) -> type[Model]:
        model: type[Model] = _imported(self.model_path)
        return model

    def train(self, corpus: "Corpus", resources: "Resources", side: "SideData") -> Files:
        """A model's files, with the default settings."""
        trainer: Callable[[Corpus, Resources, SideData], Files] = _imported(self.trainer_path)
        return trainer(corpus, resources, side)


def _imported(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(import_module(f"lexicon.{module}"), name)


PLAIN_FILES = ("lexicon.fst", "lm.fst")
_WEIGHTS = ("features.tsv", "weights.bin", "features.classes.tsv", *PLAIN_FILES)
KINDS = {
    "hmm": Kind(
        "hmm.model.Hmm",
        "hmm.training.train_hmm",
        (*PLAIN_FILES, *TAGGER_DICTIONARY_FILES),
        side_data=("dictionary", "silver"),
    ),
    "crf": Kind(
        "crf.model.Crf",
        "crf.training.train_crf",
        (*_WEIGHTS, *TAGGER_DICTIONARY_FILES),
        reads_extras=True,
        side_data=("dictionary", "classes", "silver"),
    ),
    "maxent": Kind(
        "maxent.model.MaxEnt",
        "maxent.training.train_maxent",
        _WEIGHTS,
        reads_extras=True,
        side_data=("classes",),
    ),
    "brill": Kind("brill.model.Brill", "brill.training.train_brill", ("lexicon.fst", "rules.txt")),
    "neural": Kind(
        "neural.model.Neural",
        "neural.training.train_neural",
        (*_WEIGHTS, *TAGGER_DICTIONARY_FILES, NETWORK_WEIGHTS, ENCODER_RECORD),
        reads_extras=True,
        side_data=("dictionary", "classes", "encoder"),
    ),
}
TAGGER_FILES = tuple(dict.fromkeys([MANIFEST, *(name for kind in KINDS.values() for name in kind.files)]))
MODEL_FILES = (*TAGGER_FILES, *TOKENIZER_FILES, *LEMMATIZER_FILES, PROVENANCE)
