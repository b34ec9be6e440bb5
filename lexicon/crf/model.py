"""A trained CRF, as the decoder uses it."""

from lexicon.base.errors import Warn, ignore
from lexicon.crf.candidates import PrunedCandidates
from lexicon.loglinear.candidates import FeatureCandidates
from lexicon.loglinear.model import LogLinear
from lexicon.models.files import ModelFiles
from lexicon.search.candidates import Candidates
from lexicon.search.machine import Machine, bigram_machine
from lexicon.search.pruning import Pruning


class Crf(LogLinear):
    """P(tags | words) is proportional to exp of the sum of every token's and every transition's weights."""

    kind = "crf"
    has_transitions = True

    def __init__(self, files: ModelFiles, warn: Warn = ignore) -> None:
        super().__init__(files, warn)
        # With shared parts, transition weights are larger, so a path can recover from further behind.
        self.pruning = Pruning(beam=7.0 if self.header.parts else 4.0)

    def build_machine(self) -> Machine:
        return bigram_machine(self.stored.transitions, len(self.labels))

    def candidates(self, column: int) -> Candidates:
        if not (self.header.parts or self.header.grades):
            return FeatureCandidates(self.extractor(column), self.stored.weights, len(self.labels))
        try:
            return PrunedCandidates(self.extractor(column), self.stored.weights, self.header, self.labels)
        except ValueError as cause:
            raise self._damaged(cause) from None
