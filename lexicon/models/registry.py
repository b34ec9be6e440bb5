"""Opens a model folder of any kind."""

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import Warn, ignore
from lexicon.hmm.model import Hmm
from lexicon.models.folder import LM_FILE, read_folder
from lexicon.models.interface import Model


def load_model(folder: str, warn: Warn = ignore) -> Model:
    kind, files = read_folder(folder)
    if kind == "hmm":
        return Hmm(files, folder)
    if kind == "brill":
        from lexicon.brill.model import Brill

        return Brill(files, folder, warn)
    from lexicon.loglinear.model import Crf, MaxEnt

    return (Crf if kind == "crf" else MaxEnt)(files, folder)


def load_lm(folder: str) -> FlatFst:
    """The folder's `lm.fst`, which needs no lexicon beside it."""
    return Model(read_folder(folder)[1], folder).fst(LM_FILE)
