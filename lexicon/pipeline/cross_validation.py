"""Cross-validation: trains a tagger on all the folds but one, and scores it on that one, for each in turn."""

from collections.abc import Iterator
from statistics import mean, stdev
from typing import NamedTuple

from lexicon.base.errors import LexiconError
from lexicon.base.symbols import JOINT
from lexicon.base.workers import ordered_map
from lexicon.corpus.examples import TrainingData, sentence_count
from lexicon.corpus.side_data import SideData
from lexicon.evaluation.heldout import NO_PATH, Folds, predict
from lexicon.evaluation.scores import compare, overall, percent
from lexicon.models.decoding import SearchOptions, build_decoder
from lexicon.models.describing import describe
from lexicon.models.files import ModelFiles
from lexicon.models.registry import KINDS
from lexicon.models.resources import ONE_QUIET_CORE, Resources
from lexicon.models.saving import new_tagger
from lexicon.models.store import open_model


class FoldResult(NamedTuple):
    sentences: int
    tokens: int
    # Percentages, by the name of the measure.
    scores: dict[str, float]


def make_folds(training: TrainingData, count: int, name: str) -> Folds:
    """A file that is all one document is divided by sentences."""
    documents = training.documents if len(training.documents) > 1 else ()
    units = len(documents) or sentence_count(training.corpus)
    if units < count:
        what = "documents, which folds keep whole" if documents else "sentence" + "s" * (units > 1)
        advice = f"pass --folds {units}" if units > 1 else "end each sentence with an empty line"
        raise LexiconError(f"{name}: only {units} {what}; {advice}")
    return Folds(training.corpus, count, documents)


def cross_validate(
    folds: Folds, kind: str, fields: tuple[str, ...], side: SideData, resources: Resources
) -> list[FoldResult]:
    scheme = describe(kind, folds.corpus, fields).chunks

    def score(fold: int) -> FoldResult:
        corpus, held_out = folds.outside(fold), folds.inside(fold)
        files = KINDS[kind].train(corpus, ONE_QUIET_CORE, side)
        tagger = new_tagger(describe(kind, corpus, fields), files, {})
        decoder = build_decoder(open_model(ModelFiles(tagger.files)), SearchOptions(no_path=NO_PATH))
        gold = [example.tag for example in held_out]
        sentences = sentence_count(held_out)
        scores = _scores(gold, predict(decoder, held_out), fields, scheme)
        return FoldResult(sentences, len(held_out) - sentences, scores)

    results = []
    with resources.progress("folds", folds.count) as step:
        for result in ordered_map(score, range(folds.count), min(resources.jobs, folds.count)):
            results.append(result)
            step()
    return results


def _scores(gold: list[str], predicted: list[str], fields: tuple[str, ...], scheme: str) -> dict[str, float]:
    """Accuracy; then that of each part of a joint tag, or F1 if the tags mark chunks."""
    pairs = [(truth, guess) for truth, guess in zip(gold, predicted, strict=True) if truth]
    scores = {"accuracy": percent(sum(truth == guess for truth, guess in pairs), len(pairs))}
    if len(fields) > 1:
        for part, field in enumerate(fields):
            correct = sum(truth.split(JOINT)[part] == guess.split(JOINT)[part] for truth, guess in pairs)
            scores[field] = percent(correct, len(pairs))
    elif scheme:
        scores["f1"] = overall(compare(gold, predicted).chunk_tallies("io" if scheme == "io" else None)).f1
    return scores


def fold_table(results: list[FoldResult]) -> Iterator[str]:
    """A header row, a row for each fold, and then the mean and the sample standard deviation."""
    yield "\t".join(["fold", "sentences", "tokens", *results[0].scores])
    for number, (sentences, tokens, scores) in enumerate(results, 1):
        yield "\t".join([str(number), str(sentences), str(tokens), *(f"{n:.2f}" for n in scores.values())])
    columns = list(zip(*(result.scores.values() for result in results)))
    yield "\t".join(["mean", "-", "-", *(f"{mean(column):.2f}" for column in columns)])
    yield "\t".join(["stdev", "-", "-", *(f"{stdev(column):.2f}" for column in columns)])
