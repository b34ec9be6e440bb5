"""Trains a CRF on a corpus."""

from lexicon.corpus.examples import Corpus, tag_counts
from lexicon.corpus.side_data import SideData
from lexicon.features.settings import FeatureSettings
from lexicon.features.standard import MANY_TAGS, load_templates
from lexicon.features.vectors import Grading
from lexicon.loglinear.training import TrainingSet, TrainingSettings, require_numpy
from lexicon.models.files import Files
from lexicon.models.resources import Resources
from lexicon.tags.chunks import are_bare_types, are_chunk_tags

# The beams of the pruning pass. The narrow one is faster, and cost at most 0.02 of accuracy on English dev
# data. With many tags it lost up to 0.4, although there it was only tried together with harder pruning.
BEAM_FOR_FEW_TAGS, BEAM_FOR_MANY_TAGS = 6.0, 9.0
DEFAULTS = TrainingSettings(FeatureSettings("rich"), l2=1.5, iterations=10)


def train_crf(
    corpus: Corpus,
    resources: Resources,
    side: SideData,
    settings: TrainingSettings = DEFAULTS,
    dev: Corpus | None = None,
) -> Files:
    """With `dev`, the weights are those of the iteration that is best on it."""
    require_numpy()
    from lexicon.crf.fitting import fit_crf
    from lexicon.loglinear.packing import model_files

    settings = settings.with_side_data(side)
    templates = load_templates(settings.features, corpus)
    if any(template.is_history for template in templates):
        resources.warn("a CRF has its own transitions, so the templates that read tags are left out")
        templates = [template for template in templates if not template.is_history]
    tags = tag_counts(corpus + side.silver.sample)
    # Chunk tags stay ambiguous for many tokens, however few they are, so they need the wide beam.
    are_few = len(tags) <= MANY_TAGS and not (are_chunk_tags(tags) or are_bare_types(tags))
    grading = Grading(sorted(tags), BEAM_FOR_FEW_TAGS if are_few else BEAM_FOR_MANY_TAGS)
    data = TrainingSet(corpus, dev, templates, settings.features, resources, grading, are_chunk_tags(tags))
    with resources.progress("iterations", settings.iterations) as step:
        header, fitted = fit_crf(data, settings, step)
    return model_files(header._replace(pruning_beam=grading.beam), data.vectors, fitted)
