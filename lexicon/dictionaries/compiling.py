"""Compiles the files that `--dictionary` names, and reports how well they fit the training data."""

from collections.abc import Iterable, Sequence

from lexicon.automata.flat import FlatFst
from lexicon.base.errors import LexiconError, Warn
from lexicon.dictionaries.analyses import TAIL, Dictionaries
from lexicon.dictionaries.lookup import MOST_DICTIONARIES
from lexicon.dictionaries.sources.reading import add_dictionary
from lexicon.dictionaries.sources.tables import HUNSPELL
from lexicon.dictionaries.sources.union import DictionaryUnion
from lexicon.io.files import InputFile

# An analyser covers over half of a treebank's words, and one of another language covers up to a fifth.
LOW_COVERAGE = 0.25


def compile_dictionaries(files: Sequence[InputFile], words: Iterable[str], report: Warn, warn: Warn) -> bytes:
    """Return one FST file for them all. `words` are the training data's."""
    if len(files) > MOST_DICTIONARIES:
        raise LexiconError(
            f"{len(files)} dictionaries, and the limit is {MOST_DICTIONARIES}; join some of them"
        )
    vocabulary = sorted({word for word in words if any(map(str.isalpha, word))})
    union = DictionaryUnion()
    starts, descriptions = zip(*[add_dictionary(file, union, vocabulary, warn) for file in files])
    data = union.file(starts)
    dictionaries = Dictionaries(FlatFst(data, files[0].name))
    listing = [
        {source for source, spelling, _, _ in dictionaries.analyses(word) if spelling != TAIL}
        for word in vocabulary
    ]
    for source, (file, description) in enumerate(zip(files, descriptions)):
        covered = sum(source in sources for sources in listing)
        coverage = covered / max(len(vocabulary), 1)
        report(f"{file.name}: read as {description}")
        report(
            f"{file.name}: it covers {covered:,} of the {len(vocabulary):,} training words ({coverage:.0%})"
        )
        if coverage < LOW_COVERAGE:
            warn(f"{file.name}: it covers only {coverage:.0%} of the training words, {_why_low(description)}")
    return data


def _why_low(description: str) -> str:
    if description.startswith(HUNSPELL):
        return "perhaps because it lists only stems; check its language, or give a list of all the forms"
    advice = (
        "check how it was read, or if it is a short list of corrections, pass it to lemmatize --dictionary"
    )
    return f"so its language or its direction is probably wrong; {advice}"
