"""A whole HMM from training rows."""

from collections import Counter, defaultdict

from lexicon.base.workers import ordered_map
from lexicon.corpus.examples import Corpus, Example
from lexicon.corpus.side_data import NO_SIDE_DATA, SideData
from lexicon.corpus.silver import GOLD_WEIGHT, NO_SILVER, Silver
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

    def __init__(self, corpus: Corpus, lexicalization: Lexicalization, silver: Silver = NO_SILVER) -> None:
        examples = Counter(corpus)
        # Only the gold data decides which words get labels of their own. That keeps the model small.
        self.label = lexicalization.labeller(examples)
        self.counts: dict[tuple[str, str], float] = defaultdict(float)
        self.labels = self._count(corpus, examples, GOLD_WEIGHT if silver.sample else 1)
        self.silver_labels = self._count(silver.sample, Counter(silver.sample), 1)
        # A label that is not in the n-gram model cannot be in the lexicon.
        known = {name for _, name in self.counts}
        for example, count in silver.others.items():
            if (name := self.label(example)) in known:
                self.counts[example.token, name] += count

    def _count(self, corpus: Corpus, examples: Counter[Example], weight: float) -> list[str]:
        """Add the corpus's words to `counts`, and return its labels."""
        labels = {example: self.label(example) if example.token else "" for example in examples}
        for (token, _, _), name, count in zip(examples, labels.values(), examples.values()):
            if token:
                self.counts[token, name] += weight * count
        return list(map(labels.__getitem__, corpus))

    def lexicon(self, unknown: str, cutoff: int) -> bytes:
        return compile_lexicon(emission_table(self.counts, unknown, cutoff))

    def lm(self, smoothing: Smoothing) -> bytes:
        ngrams = count_ngrams([self.labels], smoothing.order)
        if self.silver_labels:
            gold, ngrams = ngrams, count_ngrams([self.silver_labels], smoothing.order)
            for ngram, count in gold.items():
                ngrams[ngram] = ngrams.get(ngram, 0) + GOLD_WEIGHT * count
        return compile_acceptor(smooth(ngrams, smoothing))


def train_hmm(
    corpus: Corpus,
    resources: Resources = ONE_QUIET_CORE,
    side: SideData = NO_SIDE_DATA,
    recipe: Recipe | None = None,
) -> Files:
    """With no recipe, one is chosen from the data. The two FSTs are built side by side."""
    lexicalization, unknown, cutoff, smoothing = recipe or choose_recipe(corpus + side.silver.sample)
    training = LabelledCorpus(corpus, lexicalization, side.silver)

    def build(name: str) -> bytes:
        return training.lm(smoothing) if name == LM_FILE else training.lexicon(unknown, cutoff)

    names = LEXICON_FILE, LM_FILE
    files = dict(zip(names, ordered_map(build, names, min(resources.jobs, len(names))), strict=True))
    if side.dictionary:
        from lexicon.hmm.emissions.correspondence import learn_correspondence

        weights = learn_correspondence(training.counts, side.dictionary)
        files.update(zip(TAGGER_DICTIONARY_FILES, [side.dictionary, weights]))
    return files
