"""A trained neural tagger, as the decoder uses it."""

from array import array
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from lexicon.base.errors import Warn, ignore
from lexicon.crf.model import Crf
from lexicon.models.files import NETWORK_WEIGHTS, ModelFiles
from lexicon.neural.encoder_files import find_recorded_encoder, read_record
from lexicon.neural.optional import require_torch
from lexicon.search.candidates import Candidates
from lexicon.search.machine import Machine, bigram_machine
from lexicon.search.pruning import Pruning
from lexicon.tags.chunks import outside_among

if TYPE_CHECKING:
    from lexicon.loglinear.arrays import Array
    from lexicon.neural.encoder import Encoder

# The search takes little time beside the encoder, so its beam can be wide.
BEAM = 12.0


class Neural(Crf):
    """The folder holds a whole CRF, which also supplies the labels and the vocabulary, and the network."""

    kind = "neural"

    def __init__(self, files: ModelFiles, warn: Warn = ignore) -> None:
        require_torch()
        self.encoder_record = read_record(files)
        super().__init__(files, warn)
        self.warn = warn
        self.pruning = Pruning(BEAM)

    @classmethod
    def recognises(cls, files: ModelFiles) -> bool:
        return files.has(NETWORK_WEIGHTS) and Crf.recognises(files)

    def about(self) -> Iterator[tuple[str, str]]:
        yield "encoder", self.encoder_record.name

    def build_machine(self) -> Machine:
        """This also loads the network, which needs the CRF's labels."""
        from lexicon.neural.storage import unpack_network

        self.network, self.combination = unpack_network(self.files, self.header.parts_by_label())
        # A machine has the row for the start first, and the network has it last.
        own = self.network.transitions().roll(1, dims=0).flatten().tolist()
        weights = [
            self.combination.network * network + self.combination.crf * crf
            for network, crf in zip(own, self.stored.transitions, strict=True)
        ]
        return bigram_machine(array("f", weights), len(self.labels))

    @cached_property
    def encoder(self) -> "Encoder":
        """Loading it takes seconds, which tools such as `model-info` need not spend."""
        folder = find_recorded_encoder(self.files, self.encoder_record, self.warn)
        from lexicon.neural.encoder import Encoder

        return Encoder(folder, self.encoder_record.name, self.manifest.folding.case)

    def candidates(self, column: int) -> Candidates:
        from lexicon.neural.candidates import NeuralCandidates
        from lexicon.neural.scoring import label_scores

        encoder = self.encoder
        outside = self.labels.tag_numbers.get(outside_among(self.tags))
        outside_labels = [label for label, tag in enumerate(self.labels.tag_of) if tag == outside]

        def costs_of(sentences: list[list[str]]) -> list["Array"]:
            matrices = label_scores(encoder, self.network, sentences)
            for matrix in matrices:
                matrix *= -self.combination.network
                matrix[:, outside_labels] += self.combination.outside_penalty
            return matrices

        return NeuralCandidates(costs_of, super().candidates(column), self.combination.crf, column)
