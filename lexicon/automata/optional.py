"""pynini has no wheel for most machines, and few things truly need it."""

from lexicon.base.errors import LexiconError


def has_pynini() -> bool:
    try:
        import pywrapfst  # noqa: F401  pynini's lower half, which imports in half the time
    except ImportError:
        return False
    return True


def require_pynini(purpose: str) -> None:
    if not has_pynini():
        raise LexiconError(
            f"{purpose} needs pynini; in a conda environment, run conda install -c conda-forge pynini, "
            "and install lexicon-tagger there"
        )
