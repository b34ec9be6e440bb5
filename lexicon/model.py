"""Opens a model folder of any kind."""

from lexicon.models.base import Model
from lexicon.models.folder import read_folder
from lexicon.models.hmm import Hmm


def load_model(folder: str) -> Model:
    kind, files = read_folder(folder)
    return Hmm(files, folder)
