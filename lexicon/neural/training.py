"""Trains a neural tagger on a corpus: first its CRF, and then its network."""

from collections import Counter

from lexicon.corpus.examples import Corpus, sentences, tag_counts
from lexicon.corpus.side_data import DEFAULT_ENCODER, SideData
from lexicon.crf.model import Crf
from lexicon.crf.training import train_crf
from lexicon.loglinear.training import Labelling
from lexicon.models.describing import is_lower_case
from lexicon.models.files import ENCODER_RECORD, NETWORK_WEIGHTS, Files, ModelFiles
from lexicon.models.resources import Resources
from lexicon.neural.combination import choose_combination
from lexicon.neural.encoder_files import find_encoder
from lexicon.neural.optional import require_torch
from lexicon.tags.chunks import are_chunk_tags


def train_neural(corpus: Corpus, resources: Resources, side: SideData) -> Files:
    require_torch()
    # The encoder is loaded first, so that an unusable one does not waste the time of training.
    folder, record = find_encoder(DEFAULT_ENCODER if side.encoder is None else side.encoder)
    from lexicon.neural.encoder import Encoder
    from lexicon.neural.fitting import fit_network
    from lexicon.neural.storage import pack_network

    encoder = Encoder(folder, record.name, is_lower_case(Counter(corpus)))
    encoder.check()
    files = train_crf(corpus, resources, side)
    tags = tag_counts(corpus)
    words = [[example.token for example in sentence] for sentence in sentences(corpus)]
    labels = Labelling(corpus, are_chunk_tags(tags)).numbers(corpus)
    parts_by_label = Crf(ModelFiles(files)).header.parts_by_label()
    network = fit_network(encoder, words, labels, parts_by_label, resources)
    return files | {
        NETWORK_WEIGHTS: pack_network(network, choose_combination(tags)),
        ENCODER_RECORD: record.text(),
    }
