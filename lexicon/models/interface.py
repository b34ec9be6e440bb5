"""What every kind of model gives the decoder and the tools."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from lexicon.base.errors import LexiconError, UsageError, Warn, ignore
from lexicon.base.typed import TYPE_CHECKING
from lexicon.formats.sample import often_spaced
from lexicon.io.layout import Layout
from lexicon.models.files import ModelFiles
from lexicon.models.manifest import read_manifest
from lexicon.search.candidates import Candidates
from lexicon.search.decoder import Corrector, Decoder
from lexicon.search.guard import Guard
from lexicon.search.machine import Machine
from lexicon.search.pruning import Pruning
from lexicon.tags.labels import LabelSet

if TYPE_CHECKING:  # these are slow to import, and plain tagging needs neither
    from lexicon.search.likelihoods import SentenceCost
    from lexicon.search.openfst import Cascade


class Model:
    """A subclass sets the first four fields, and writes the methods that raise NotImplementedError."""

    # Its name in the registry.
    kind: str
    labels: LabelSet
    machine: Machine
    # How hard to prune, unless the user says.
    pruning: Pruning
    # How many columns it reads, the token's included.
    columns = 1
    # Whether the last of them may hold its own tags.
    reads_tags = False
    # What to do about a word that has no candidates.
    unknown_advice = "build it with probs --unknown uniform"

    def __init__(self, files: ModelFiles, warn: Warn = ignore) -> None:
        self.files = files
        self.manifest = read_manifest(files)
        self.fields = self.manifest.fields

    @classmethod
    def recognises(cls, files: ModelFiles) -> bool:
        """Whether the files of a folder with no manifest are this kind's all the same."""
        return False

    @property
    def tags(self) -> list[str]:
        return self.labels.tags

    def candidates(self, column: int) -> Candidates:
        """A new source of candidates, for rows that have their token in that column."""
        raise NotImplementedError

    def knows(self, word: str) -> bool:
        """Whether training saw the word."""
        raise NotImplementedError

    def vocabulary(self) -> Iterable[str]:
        raise NotImplementedError

    def possible_tags(self, word: str) -> list[str]:
        """The tags that the word may have, sorted; empty if it may have any."""
        raise NotImplementedError

    def about(self) -> Iterable[tuple[str, str]]:
        """The keys and values that `model-info` prints for this kind only."""
        return ()

    def dump(self) -> Iterator[tuple[tuple[str, ...], float]]:
        """The rows that `dump-model` prints, each with its number."""
        raise NotImplementedError

    @cached_property
    def _often_spaced(self) -> bool:
        return often_spaced(self.vocabulary())

    def has_spaced_words(self) -> bool:
        return self._often_spaced

    def marked_chunks(self) -> str:
        """The scheme of its tags; empty if they mark no chunks."""
        return self.chunk_scheme() if self.manifest.chunks or self.labels.has_chunks else ""

    def chunk_scheme(self) -> str:
        from lexicon.tags.schemes import scheme_of_tags

        if not (self.manifest.chunks or self.labels.has_chunks):
            raise LexiconError("the model's tags are not chunk tags such as B-NP; drop --valid-chunks")
        return scheme_of_tags(self.tags, self.manifest.chunks)

    def corrector(self) -> Corrector | None:
        """What changes the best path's tags before they are printed, if anything does."""
        return None

    def require_paths(self, what: str) -> None:
        """Refuse `what`, if this model's tags are not a path through its machine."""

    def decoder(
        self,
        column: int = 0,
        pruning: Pruning | None = None,
        *,
        candidates: Candidates | None = None,
        guard: Guard | None = None,
        filler: str | None = None,
    ) -> Decoder:
        return Decoder(
            self.labels,
            candidates or self.candidates(column),
            self.machine,
            pruning=pruning or self.pruning,
            column=column,
            guard=guard,
            corrector=self.corrector(),
            filler=filler,
            unknown_advice=self.unknown_advice,
        )

    def cost_of_words(self, column: int) -> "SentenceCost":
        """-ln P(words)."""
        raise UsageError(f"a {self.kind} model gives words no probability; pass --joint with tagged rows")

    def cost_of_tags(self, layout: Layout) -> "SentenceCost":
        """-ln P(tags | words); or -ln P(words, tags), in a model that gives words a probability."""
        from lexicon.search.likelihoods import conditional_cost
        from lexicon.search.restrictions.allowed import GivenTags

        self.require_paths("score")
        candidates = self.candidates(layout.token)
        return conditional_cost(
            self.machine, GivenTags(candidates, self.labels, layout, self.columns), candidates
        )

    def cascade(self, candidates: Candidates, column: int) -> "Cascade":
        """The model as FSTs, for the OpenFst engine to compose."""
        from lexicon.search import openfst

        if candidates.locally_normalised:
            raise UsageError(f"--engine openfst cannot run a {self.kind} model; leave it out")
        return openfst.Cascade(openfst.from_candidates(candidates), [openfst.machine_acceptor(self.machine)])
