"""Scores a grid of HMM settings on held-out data."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lexicon.base.workers import ordered_map
from lexicon.evaluation.heldout import accuracy_and_f1, predict
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.hmm.model import Hmm
from lexicon.hmm.ngram.smoothing import Smoothing
from lexicon.hmm.recipe import Recipe, Training
from lexicon.models.folder import LEXICON_FILE, LM_FILE
from lexicon.streams.corpus import Corpus

# Never a real tag, so a sentence with no path counts as wrong.
NO_PATH = "\t"


class Score(NamedTuple):
    accuracy: float
    f1: float | None

    @property
    def main(self) -> float:
        return self.accuracy if self.f1 is None else self.f1


def score_recipes(
    recipes: list[Recipe], splits: list[tuple[Corpus, Corpus]], column: int, jobs: int
) -> Iterator[Score]:
    """Each recipe's score over the held-out parts of all the splits together."""

    @lru_cache(len(splits))
    def training(split: int, lexicalization: Lexicalization) -> Training:
        return Training(splits[split][0], lexicalization, column)

    @lru_cache(8 * len(splits))
    def lexicon(split: int, lexicalization: Lexicalization, unknown: str, cutoff: int) -> bytes:
        return training(split, lexicalization).lexicon(unknown, cutoff)

    @lru_cache(len(splits))
    def lm(split: int, lexicalization: Lexicalization, smoothing: Smoothing) -> bytes:
        return training(split, lexicalization).lm(smoothing)

    def score(recipe: Recipe) -> Score:
        predicted = []
        for split, (_, held_out) in enumerate(splits):
            files = {
                LEXICON_FILE: lexicon(split, recipe.lexicalization, recipe.unknown, recipe.cutoff),
                LM_FILE: lm(split, recipe.lexicalization, recipe.smoothing),
            }
            predicted += predict(Hmm(files).decoder(column, filler=NO_PATH), held_out)
        return Score(*accuracy_and_f1([row for _, held_out in splits for row in held_out], predicted))

    return ordered_map(score, recipes, jobs)
