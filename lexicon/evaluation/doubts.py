"""Signs that the last two columns are not a gold tag and a prediction of it."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from itertools import groupby
from typing import NamedTuple

from lexicon.base.chunks import OUTSIDE, are_chunk_tags, split_tag
from lexicon.base.errors import quoted
from lexicon.base.symbols import JOINT, SCORE
from lexicon.evaluation.scores import Comparison, Pairs, tag_counts
from lexicon.streams.diagnosis import NEARLY_ALL
from lexicon.streams.layout import Layout
from lexicon.streams.rows import Row

# With fewer tokens, a poor tagger may get no tag right.
FEWEST_TOKENS = 20
# One side has a tag of its own if it has it this often, and the other never.
OFTEN = 10
# Runners-up are told by these many sentences, beside the gold column and without it.
FEWEST_SENTENCES, FEWEST_SENTENCES_ALONE = 3, 30
# Fewer tokens than this share are right when the columns have nothing to do with each other.
BY_CHANCE = 0.25


class Doubt(NamedTuple):
    message: str
    is_fatal: bool


class Evidence:
    """Each distinct row's count, and the tags that were taken from them."""

    def __init__(self, rows: Mapping[Row, int], layout: Layout, pairs: Pairs, comparison: Comparison) -> None:
        self.rows = rows
        self.layout = layout
        self.comparison = comparison
        self.gold, self.predicted = tag_counts(pairs)
        self.tokens = pairs.total()
        self.correct = sum(count for (truth, guess), count in pairs.items() if truth == guess)
        self.width = len(next(iter(rows)))
        # Where the gold tag begins, unless the user has said.
        self.gold_column = self.width - 2 * layout.parts

    def doubt(self, files: int, is_paired: bool, is_trusted: bool) -> Doubt | None:
        """`is_paired` if the gold tags have a file of their own; `is_trusted` if the user chose them."""
        if all(re.fullmatch(SCORE, tag) for tag in self.predicted) and not self.correct:
            cause = f"{quoted(next(iter(self.predicted)))} is a score, not a tag"
            return Doubt(f"{cause}; drop --confidence, --posteriors or --costs from tag", True)
        if is_trusted:
            return None
        if self._are_unrelated():
            is_fatal = self.tokens >= FEWEST_TOKENS or files > 1 or self._repeats_tokens()
            return Doubt(self._why_unrelated(files, is_paired), is_fatal)
        return (None if is_paired else self._doubt_rivals()) or self._doubt_overlap()

    def _flag(self, column: int) -> str:
        """For the gold tag that begins at that column."""
        return "--tag-column " + ",".join([str(column + part + 1) for part in range(self.layout.parts)])

    def _rivals(self) -> list[int]:
        """The earlier columns that hold such tags as were predicted."""
        found = []
        tags = self.predicted.keys() | (() if self._are_unrelated() else self.gold.keys())
        for column in range(self.layout.token + 1, self.gold_column - self.layout.parts + 1):
            values = Counter[str]()
            for row, count in self.rows.items():
                values[JOINT.join(row[column : column + self.layout.parts])] += count
            telling = Counter({tag: count for tag, count in values.items() if tag not in (OUTSIDE, "_")})
            if _share_in(telling, tags) >= 0.75:
                found.append(column)
        return found

    def _are_unrelated(self) -> bool:
        gold, predicted = self.gold, self.predicted
        if are_chunk_tags(gold) and are_chunk_tags(predicted):
            gold, predicted = _types(gold), _types(predicted)
            are_enough = 2 * min(gold.total(), predicted.total()) >= FEWEST_TOKENS or not self.correct
            return are_enough and not gold.keys() & predicted.keys()
        if self.correct >= BY_CHANCE * self.tokens:
            return False
        are_words = len(gold) > max(FEWEST_TOKENS, 5 * len(predicted)) and len(predicted) > 1
        are_apart = max(_share_in(gold, predicted), _share_in(predicted, gold)) < 0.5
        return are_words or are_apart or self._repeats_tokens()

    def _repeats_tokens(self) -> bool:
        token = self.layout.token
        same = sum(count for row, count in self.rows.items() if row[token] == row[self.gold_column])
        return token < self.gold_column and same >= NEARLY_ALL * self.tokens

    def _why_unrelated(self, files: int, is_paired: bool) -> str:
        gold, predicted = (quoted(_commonest(tags)) for tags in (self.gold, self.predicted))
        apart = f"two tag sets: the gold tags are such as {gold}, and the predicted ones such as {predicted}"
        if is_paired:
            return f"{apart}; choose the gold tag with --field or --tag-column"
        if self.gold_column <= self.layout.token and files > 1:
            return "each file has one tag, and they are read one after the other; pass --gold GOLD PREDICTED"
        if self._repeats_tokens():
            column = next(iter(self._rivals()), self.gold_column - 1)
            cause = f"column {self.gold_column + 1} has the tokens again, as after paste, and is no gold tag"
            return f"{cause}; pass {self._flag(column)}, or --gold with the two files"
        if rivals := self._rivals():
            if all(map(str.isdecimal, self.predicted)) and not self.correct:
                return f"{apart}; drop --blocks from tag"
            return f"{apart}; pass {self._flag(rivals[0])}"
        if self.gold_column <= self.layout.token:
            return f"{apart}; if the gold column is missing, tag rows that have it, or pass --gold FILE"
        if all(map(str.isdecimal, self.predicted)):
            return f"{apart}; drop --blocks from tag, or pass {self._flag(self.gold_column)} to score them"
        joint = "for joint tags, list their fields in --field; " * (self.width > 3)
        return (
            f"{apart}; {joint}use a model of the gold tags, or pass {self._flag(self.gold_column)} to go on"
        )

    def _doubt_rivals(self) -> Doubt | None:
        """Two of the n best differ in every sentence, and mostly at one token."""
        rivals = self._rivals()
        errors = self._errors_by_sentence() if rivals or self.correct > self.tokens / 2 else [0]
        enough = FEWEST_SENTENCES if rivals else FEWEST_SENTENCES_ALONE
        if len(errors) >= enough and all(errors) and (rivals or 2 * errors.count(1) > len(errors)):
            cause = "the last two columns differ in every sentence, as two of the n best do"
            return Doubt(
                f"{cause}; drop --nbest from tag, or pass {self._flag(self.gold_column)} if one is gold", True
            )
        if rivals:
            cause = f"column {rivals[0] + 1} has such tags too, and {self.gold_column + 1} is taken for gold"
            return Doubt(
                f"{cause}; {self._flag(rivals[0])} or {self._flag(self.gold_column)} settles it", False
            )
        return None

    def _errors_by_sentence(self) -> list[int]:
        """Up to the first sentence that has none. Where there are fewer than n best, both tags are `_`."""
        differs = [truth != guess or truth == "_" for truth, guess in self.comparison.numbers]
        errors: list[int] = []
        for is_sentence, numbers in groupby(self.comparison.run, key=bool):
            if is_sentence:
                errors.append(sum(map(differs.__getitem__, numbers)))
                if not errors[-1]:
                    break
        return errors

    def _doubt_overlap(self) -> Doubt | None:
        sides = [_types(tags) if are_chunk_tags(tags) else tags for tags in (self.gold, self.predicted)]
        own = [
            Counter({tag: count for tag, count in side.items() if count >= OFTEN and tag not in other})
            for side, other in (sides, reversed(sides))
        ]
        if any(tags.total() <= 0.05 * side.total() for tags, side in zip(own, sides)):
            return None
        gold, predicted = (quoted(_commonest(tags)) for tags in own)
        cause = f"only the gold tags have {gold}, and only the predicted ones {predicted}"
        return Doubt(f"{cause}; check that they are of one tag set", False)


def _types(tags: Counter[str]) -> Counter[str]:
    types = Counter[str]()
    for tag, count in tags.items():
        role, kind = split_tag(tag)
        if role != OUTSIDE:
            types[kind] += count
    return types


def _share_in(tags: Counter[str], others: Collection[str]) -> float:
    return sum(count for tag, count in tags.items() if tag in others) / max(tags.total(), 1)


def _commonest(tags: Counter[str]) -> str:
    """Other than O and punctuation, which say little of a tag set."""
    return max(tags, key=lambda tag: (tag != OUTSIDE and any(map(str.isalnum, tag)), tags[tag]))
