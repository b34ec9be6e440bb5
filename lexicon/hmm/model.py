"""The hidden Markov model: `lexicon.fst`, and `lm.fst` if there is one."""

from collections.abc import Iterable, Iterator
from math import inf

from lexicon.base.chunks import are_chunk_tags
from lexicon.base.errors import LexiconError, quoted
from lexicon.hmm.emissions.lookup import Lexicon, LexiconCandidates
from lexicon.models.folder import LEXICON_FILE, LM_FILE, Files
from lexicon.models.interface import Model
from lexicon.search.candidates import Candidates
from lexicon.search.machine import free_machine, read_machine
from lexicon.search.pruning import Pruning
from lexicon.streams.rows import Row


class Hmm(Model):
    kind = "hmm"

    def __init__(self, files: Files, folder: str = "") -> None:
        super().__init__(files, folder)
        self.lexicon = Lexicon(self.fst(LEXICON_FILE))
        self.set_labels(self.lexicon.labels)
        self.pruning = Pruning(self._beam(), 256)
        if LM_FILE not in files:
            self.machine = free_machine(len(self.labels))
            return
        lm = self.fst(LM_FILE)
        self.machine = read_machine(lm, self.lexicon.symbols)
        known = set(lm.inputs.names().values())
        missing = [symbol for symbol in self.lexicon.symbols if symbol not in known]
        remedy = f"build it and {LEXICON_FILE} from the same training rows"
        if len(missing) == len(self.labels):
            raise LexiconError(f"{lm.name}: it shares no tags with the lexicon; {remedy}")
        if missing:
            raise LexiconError(f"{lm.name}: it lacks the lexicon's tag {quoted(missing[0])}; {remedy}")

    def _beam(self) -> float:
        """Guessed tags settle within a word or two. Chunks and uniform unknowns stay open much longer."""
        if not self.lexicon.has_prior or are_chunk_tags(self.tags):
            return 12.0
        return 4.0 if len(self.tags) <= 64 else 7.0

    def candidates(self, column: int) -> Candidates:
        return LexiconCandidates(self.lexicon, column)

    def knows(self, word: str) -> bool:
        return self.lexicon.known_entry(self.lexicon.folded(word)) >= 0

    def vocabulary(self) -> Iterable[str]:
        return self.lexicon.words()

    def possible_tags(self, word: str) -> list[str]:
        tags = sorted({self.label_tags[label] for label, _ in self.lexicon.word_arcs(word)})
        return tags if len(tags) < len(self.tags) or self.knows(word) else []

    def dump(self) -> Iterator[tuple[Row, float]]:
        words, labels = self.lexicon.fst.inputs.names(), self.lexicon.fst.outputs.names()
        for word, label, cost, _ in self.lexicon.fst.arcs(0):
            if cost < inf:
                yield ("emission", words[word], labels[label]), cost
        if LM_FILE in self.files:
            lm = self.fst(LM_FILE)
            labels = lm.inputs.names()
            yield ("start", str(lm.start)), 0.0
            for state in range(lm.states):
                for label, _, cost, target in lm.arcs(state):
                    step = str(state), str(target)
                    if cost < inf:
                        yield ("arc", *step, labels[label]) if label else ("backoff", *step), cost
                if lm.final(state) < inf:
                    yield ("final", str(state)), lm.final(state)
