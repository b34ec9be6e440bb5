"""A whole HMM from training rows."""

from collections import Counter, defaultdict

from lexicon.base.workers import ordered_map
from lexicon.corpus.examples import Corpus
from lexicon.corpus.side_data import NO_SIDE_DATA, SideData
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.hmm.emissions.probabilities import emission_table
from lexicon.hmm.emissions.transducer import compile_lexicon
from lexicon.hmm.model import LEXICON_FILE, LM_FILE
from lexicon.hmm.ngram.acceptor import compile_acceptor
from lexicon.hmm.ngram.counts import count_ngrams
from lexicon.hmm.ngram.smoothing import Smoothing, smooth
from lexicon.hmm.recipe import Recipe, choose_recipe
from lexicon.models.files import TAGGER_DICTIONARY_FILES, Files
from lexicon.models.resources import ONE_QUIET_CORE, Resources


class LabelledCorpus:
    """A corpus with its tags made into labels, ready for either half of the model."""

    def __init__(self, corpus: Corpus, lexicalization: Lexicalization) -> None:
        examples = Counter(corpus)
        label = lexicalization.labeller(examples)
        labels = {example: label(example) if example.token else "" for example in examples}
        self.labels = list(map(labels.__getitem__, corpus))
        self.counts: dict[tuple[str, str], float] = defaultdict(float)
        for (token, _, _), name, count in zip(examples, labels.values(), examples.values()):
            if token:
                self.counts[token, name] += count

    def lexicon(self, unknown: str, cutoff: int) -> bytes:
        return compile_lexicon(emission_table(self.counts, unknown, cutoff))

    def lm(self, smoothing: Smoothing) -> bytes:
        return compile_acceptor(smooth(count_ngrams([self.labels], smoothing.order), smoothing))


def train_hmm(
    corpus: Corpus,
    resources: Resources = ONE_QUIET_CORE,
    side: SideData = NO_SIDE_DATA,
    recipe: Recipe | None = None,
) -> Files:
    """With no recipe, one is chosen from the data. The two FSTs are built side by side."""
    lexicalization, unknown, cutoff, smoothing = recipe or choose_recipe(corpus)
    training = LabelledCorpus(corpus, lexicalization)

    def build(name: str) -> bytes:
        return training.lm(smoothing) if name == LM_FILE else training.lexicon(unknown, cutoff)

    names = LEXICON_FILE, LM_FILE
    files = dict(zip(names, ordered_map(build, names, min(resources.jobs, len(names))), strict=True))
    if side.dictionary:
        from lexicon.hmm.emissions.correspondence import learn_correspondence

        weights = learn_correspondence(training.counts, side.dictionary)
        files.update(zip(TAGGER_DICTIONARY_FILES, [side.dictionary, weights]))
    return files
