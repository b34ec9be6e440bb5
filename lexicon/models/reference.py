"""A model's best path by the OpenFst engine."""

from collections.abc import Sequence

import pynini

from lexicon.base.errors import UsageError
from lexicon.hmm.emissions.lookup import LexiconCandidates
from lexicon.hmm.model import Hmm
from lexicon.models.folder import LM_FILE
from lexicon.models.interface import Model
from lexicon.search import openfst
from lexicon.search.decoder import Decoder
from lexicon.streams.cursor import Cursor


def use_openfst(decoder: Decoder, model: Model, grammars: Sequence[pynini.Fst] = ()) -> None:
    """An HMM's two files are composed as they are, unless constraints revise the candidates."""
    if decoder.candidates.locally_normalised:
        raise UsageError(f"--engine openfst cannot run a {model.kind} model; leave it out")
    if isinstance(model, Hmm) and isinstance(decoder.candidates, LexiconCandidates):
        lexicon = model.lexicon
        sentence = openfst.through_lexicon(lexicon.fst, lexicon.symbols, lexicon.input_label, decoder.column)
    else:
        sentence = openfst.from_candidates(decoder.candidates)
    if isinstance(model, Hmm) and LM_FILE in model.files:
        transitions = openfst.file_acceptor(model.fst(LM_FILE), model.lexicon.symbols)
    else:
        transitions = openfst.machine_acceptor(model.machine)

    def search(cursor: Cursor) -> tuple[float, list[int]]:
        return openfst.shortest_path(sentence(cursor), [transitions, *grammars])

    decoder.engine = search
