"""The hidden Markov model: `lexicon.fst`, and `lm.fst` if there is one."""

import re
from collections.abc import Iterable, Iterator

from lexicon.base.costs import NEVER
from lexicon.base.errors import LexiconError, Warn, ignore, quoted
from lexicon.base.typed import TYPE_CHECKING
from lexicon.hmm.emissions.candidates import LexiconCandidates
from lexicon.hmm.emissions.lookup import Lexicon
from lexicon.io.layout import Layout
from lexicon.models.files import MANIFEST, TAGGER_DICTIONARY_FILES, ModelFiles
from lexicon.models.interface import Model
from lexicon.search.candidates import Candidates
from lexicon.search.machine import Machine, free_machine, read_machine
from lexicon.search.pruning import FEW_TAGS, Pruning
from lexicon.tags.labels import LabelSet

if TYPE_CHECKING:  # these are slow to import, and plain tagging needs none
    from lexicon.hmm.emissions.evidence import DictionaryEvidence
    from lexicon.search.likelihoods import SentenceCost
    from lexicon.search.openfst import Cascade

LEXICON_FILE = "lexicon.fst"
LM_FILE = "lm.fst"
# For a model whose manifest has no beam, so they must never change. Guessed tags settle within a word or two.
# Chunks and uniform unknowns stay open much longer.
BEAM_FOR_FEW_TAGS = 4.0
BEAM_FOR_MANY_TAGS = 7.0
WIDE_BEAM = 12.0
BEAM_SIZE = 256
# What other toolkits call `<unk>`.
OTHER_UNKNOWNS = ("<UNK>", "<Unk>", "[UNK]", "<oov>", "<OOV>")


def _are_plain_chunk_tags(tags: list[str]) -> bool:
    """For a model whose manifest does not say. The beam rests on this test, so it must never change."""
    inside = [tag for tag in tags if tag != "O"]
    are_marked = all(re.fullmatch(r"[BIESLU](?:-.+)?", tag, re.DOTALL) for tag in inside)
    return are_marked and any(tag == "B" or "-" in tag for tag in inside)


class Hmm(Model):
    """P(words, tags) = the product over tokens of P(word | tag) P(tag | the tags before it)."""

    kind = "hmm"

    def __init__(self, files: ModelFiles, warn: Warn = ignore) -> None:
        super().__init__(files)
        self.lexicon = Lexicon(files.fst(LEXICON_FILE), self.manifest.folding)
        self.evidence = self._read_dictionary() if any(map(files.has, TAGGER_DICTIONARY_FILES)) else None
        self.labels = LabelSet(self.lexicon.labels, self.fields)
        self.pruning = Pruning(self.manifest.beam or self._beam(), BEAM_SIZE)
        self.machine = self._read_lm() if files.has(LM_FILE) else free_machine(len(self.labels))
        self.machine.charge_ending(self.lexicon.fst.final(0))
        if other := next((name for name in OTHER_UNKNOWNS if self.lexicon.lists(name)), None):
            self.unknown_advice = f"respell its {other} as <unk>"
        # A trainer writes a manifest with both files. A lexicon built to tag alone has none.
        if files.has(MANIFEST) and not files.has(LM_FILE):
            advice = f"train the model again, or remove {MANIFEST} if that is meant"
            warn(f"{files.path(LM_FILE)}: the file is missing, so words are tagged with no context; {advice}")

    def _read_dictionary(self) -> "DictionaryEvidence":
        from lexicon.hmm.emissions.evidence import DictionaryEvidence

        return DictionaryEvidence(self.lexicon, *map(self.files.fst, TAGGER_DICTIONARY_FILES))

    def _read_lm(self) -> Machine:
        lm = self.files.fst(LM_FILE)
        machine = read_machine(lm, self.lexicon.symbols)
        known = set(lm.inputs.names().values())
        missing = [symbol for symbol in self.lexicon.symbols if symbol not in known]
        remedy = f"build it and {LEXICON_FILE} from the same training rows"
        if len(missing) == len(self.labels):
            raise LexiconError(f"{lm.name}: it shares no tags with the lexicon; {remedy}")
        if missing:
            if "{{" in missing[0]:
                remedy = "pass its rows through the lexicalize command that train-hmm --dry-run prints"
            raise LexiconError(f"{lm.name}: it lacks the lexicon's tag {quoted(missing[0])}; {remedy}")
        return machine

    def _beam(self) -> float:
        if not self.lexicon.has_prior or self.manifest.chunks or _are_plain_chunk_tags(self.tags):
            return WIDE_BEAM
        # Joint tags that differ in a later part alone are not worth a wider beam.
        has_few = len({self.labels.split(tag)[0] for tag in self.tags}) <= FEW_TAGS
        return BEAM_FOR_FEW_TAGS if has_few else BEAM_FOR_MANY_TAGS

    def candidates(self, column: int) -> Candidates:
        if self.evidence:
            from lexicon.hmm.emissions.dictionary_candidates import DictionaryCandidates

            return DictionaryCandidates(self.evidence, self.lexicon, column)
        return LexiconCandidates(self.lexicon, column)

    def knows(self, word: str) -> bool:
        return self.lexicon.lists(self.lexicon.folded(word))

    def vocabulary(self) -> Iterable[str]:
        return self.lexicon.words()

    def possible_tags(self, word: str) -> list[str]:
        arcs = (self.evidence or self.lexicon).word_arcs(word)
        tags = sorted({self.labels.tag_names[label] for label, _ in arcs})
        return tags if len(tags) < len(self.tags) or self.knows(word) else []

    def dump(self) -> Iterator[tuple[tuple[str, ...], float]]:
        words, labels = self.lexicon.fst.inputs.names(), self.lexicon.fst.outputs.names()
        for word, label, cost, _ in self.lexicon.fst.arcs(0):
            if cost < NEVER:
                yield ("emission", words[word], labels[label]), cost
        if self.files.has(LM_FILE):
            lm = self.files.fst(LM_FILE)
            labels = lm.inputs.names()
            yield ("start", str(lm.start)), 0.0
            for state in range(lm.states):
                for label, _, cost, target in lm.arcs(state):
                    step = str(state), str(target)
                    if cost < NEVER:
                        yield ("arc", *step, labels[label]) if label else ("backoff", *step), cost
                if lm.final(state) < NEVER:
                    yield ("final", str(state)), lm.final(state)

    def cost_of_words(self, column: int) -> "SentenceCost":
        from lexicon.search.likelihoods import total_cost

        return total_cost(self.machine, self.candidates(column))

    def cost_of_tags(self, layout: Layout) -> "SentenceCost":
        from lexicon.search.likelihoods import total_cost
        from lexicon.search.restrictions.allowed import GivenTags

        return total_cost(
            self.machine, GivenTags(self.candidates(layout.token), self.labels, layout, self.columns)
        )

    def cascade(self, candidates: Candidates, column: int) -> "Cascade":
        """The two files as they are, unless restrictions or a dictionary have revised the candidates."""
        from lexicon.search import openfst

        lexicon = self.lexicon
        if type(candidates) is LexiconCandidates:
            sentence = openfst.through_lexicon(lexicon.fst, lexicon.symbols, lexicon.input_label, column)
        else:
            sentence = openfst.from_candidates(candidates)
        if self.files.has(LM_FILE):
            lm = openfst.file_acceptor(self.files.fst(LM_FILE), lexicon.symbols)
            return openfst.Cascade(sentence, [lm], ending=lexicon.fst.final(0))
        return openfst.Cascade(sentence, [openfst.machine_acceptor(self.machine)])
