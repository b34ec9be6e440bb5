"""Trains a MaxEnt model on a corpus."""

from lexicon.corpus.examples import Corpus
from lexicon.corpus.side_data import SideData
from lexicon.features.settings import FeatureSettings
from lexicon.features.standard import load_templates
from lexicon.loglinear.training import TrainingSet, TrainingSettings, require_numpy
from lexicon.models.files import Files
from lexicon.models.resources import Resources

DEFAULTS = TrainingSettings(FeatureSettings(), l2=0.1, iterations=80)


def train_maxent(
    corpus: Corpus,
    resources: Resources,
    side: SideData,
    settings: TrainingSettings = DEFAULTS,
    dev: Corpus | None = None,
) -> Files:
    """With `dev`, the weights are those of the iteration that is best on it."""
    require_numpy()
    from lexicon.loglinear.packing import model_files
    from lexicon.maxent.fitting import fit_maxent

    settings = settings.with_side_data(side)
    data = TrainingSet(corpus, dev, load_templates(settings.features, corpus), settings.features, resources)
    with resources.progress("iterations", settings.iterations) as step:
        return model_files(data.header, data.vectors, fit_maxent(data, settings, resources.jobs, step))
