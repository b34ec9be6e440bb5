"""Detects that the columns given to `evaluate` are not a gold tag and its prediction."""

import re
from collections import Counter
from collections.abc import Collection, Mapping

from lexicon.base.errors import quoted
from lexicon.base.symbols import JOINT, SCORE
from lexicon.diagnostics.finding import NEARLY_ALL, Finding
from lexicon.diagnostics.nbest import ends_with_two_best, second_last_tag
from lexicon.formats.batch import Row
from lexicon.io.layout import Layout
from lexicon.tags.chunks import OUTSIDE, ChunkTag, are_chunk_tags, parse_tag, split_tag

# With fewer tokens, a poor tagger may get no tag right.
FEWEST_TOKENS = 20
# A tag belongs to one side only if that side has it this often and the other never does.
OFTEN = 10
# The sentences needed to detect n-best columns: with a separate gold column, and without one.
FEWEST_SENTENCES, FEWEST_SENTENCES_ALONE = 3, 10
# Unrelated columns agree on less than this share of the tokens.
BY_CHANCE = 0.25
_TWO_BEST = "the last two columns differ in every sentence, as two of the n best do"


class PredictionDiagnostics:
    """Works from the count of each distinct row, the counts of the tags, and the first rows in order."""

    def __init__(
        self,
        rows: Mapping[Row, int],
        layout: Layout,
        gold: Counter[str],
        predicted: Counter[str],
        correct: int,
        opening: list[Row],
    ) -> None:
        self.rows = rows
        self.layout = layout
        self.opening = opening
        self.gold, self.predicted = gold, predicted
        self.tokens = gold.total()
        self.correct = correct
        self.width = len(next(iter(rows)))
        # The first column of the gold tag, unless the user has chosen another.
        self.gold_column = self.width - 2 * layout.parts

    def diagnose(self, files: int, is_paired: bool, is_trusted: bool) -> Finding | None:
        """`is_paired` if the gold tags have a file of their own; `is_trusted` if the user chose them."""
        for tags in self.predicted, self.gold:
            scores = [tag for tag in tags if re.fullmatch(SCORE, tag)]
            if 2 * len(scores) > len(tags) and self.correct < BY_CHANCE * self.tokens:
                cause = f"{quoted(scores[0])} is a score, not a tag"
                return Finding(
                    cause, advice="drop --confidence, --posteriors or --costs from tag", is_fatal=True
                )
        if not is_trusted and self._are_unrelated():
            cause, advice = self._why_unrelated(files, is_paired)
            is_fatal = self.tokens >= FEWEST_TOKENS or files > 1 or self._repeats_tokens()
            return Finding(cause, advice=advice, is_fatal=is_fatal)
        if self.layout.chosen_tags:
            is_apart = self.gold_column not in self.layout.chosen_tags
            found = self._diagnose_runner_up() if is_apart else None
        else:
            found = self._diagnose_rivals()
        return found or (None if is_trusted else self._diagnose_overlap() or self._diagnose_scheme())

    def _flag(self, column: int) -> str:
        """The option that would choose the gold tag beginning at this column."""
        return "--tag-column " + ",".join([str(column + part + 1) for part in range(self.layout.parts)])

    def _rivals(self) -> list[int]:
        """The earlier columns whose values look like the predicted tags, and so might be the gold."""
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

    def _why_unrelated(self, files: int, is_paired: bool) -> tuple[str, str]:
        """The cause and the advice."""
        gold, predicted = (quoted(_commonest(tags)) for tags in (self.gold, self.predicted))
        apart = f"two tag sets: the gold tags are such as {gold}, and the predicted ones such as {predicted}"
        if is_paired:
            return apart, "choose the gold tag with --field or --tag-column"
        if self.gold_column <= self.layout.token and files > 1:
            cause = "each file has one tag, and they are read one after the other"
            return cause, "pass --gold GOLD PREDICTED"
        if self._repeats_tokens():
            column = next(iter(self._rivals()), self.gold_column - 1)
            cause = f"column {self.gold_column + 1} has the tokens again, as after paste, and is no gold tag"
            return cause, f"pass {self._flag(column)}, or --gold with the two files"
        if self.width > 2 and self.predicted.keys() == set(map(str, range(1, len(self.predicted) + 1))):
            return apart, "if those are ranks, drop --blocks from tag"
        if rivals := self._rivals():
            return apart, f"pass {self._flag(rivals[0])}"
        if self.gold_column <= self.layout.token:
            return apart, "if the gold column is missing, tag rows that have it, or pass --gold FILE"
        joint = "for joint tags, list their fields in --field; " * (self.width > 3)
        insist = f"pass {self._flag(self.gold_column)} to go on"
        return apart, f"{joint}use a model of the gold tags, or {insist}"

    def _diagnose_rivals(self) -> Finding | None:
        rivals, gold_flag = self._rivals(), self._flag(self.gold_column)
        if ends_with_two_best(
            self.opening, self.layout, FEWEST_SENTENCES if rivals else FEWEST_SENTENCES_ALONE
        ):
            # If no other column could be the gold, the file may just list a tagger's mistakes.
            advice = f"drop --nbest from tag, or pass {gold_flag} if one is gold"
            return Finding(_TWO_BEST, advice=advice, is_fatal=bool(rivals))
        if rivals:
            cause = f"column {rivals[0] + 1} has such tags too, and {self.gold_column + 1} is taken for gold"
            return Finding(cause, advice=f"choose with {self._flag(rivals[0])} or {gold_flag}")
        return None

    def _diagnose_runner_up(self) -> Finding | None:
        """Detect n-best columns, when the user has chosen an earlier column as the gold."""
        gold_again = all(self.layout.gold_of(row) == second_last_tag(row, self.layout) for row in self.rows)
        is_runner_up = not gold_again and ends_with_two_best(self.opening, self.layout, FEWEST_SENTENCES)
        advice = "drop --nbest from tag, or cut the later ones"
        return Finding(_TWO_BEST, advice=advice, is_fatal=True) if is_runner_up else None

    def _diagnose_overlap(self) -> Finding | None:
        sides = [_types(tags) if are_chunk_tags(tags) else tags for tags in (self.gold, self.predicted)]
        own = [
            Counter({tag: count for tag, count in side.items() if count >= OFTEN and tag not in other})
            for side, other in (sides, reversed(sides))
        ]
        if any(tags.total() <= 0.05 * side.total() for tags, side in zip(own, sides)):
            return None
        gold, predicted = (quoted(_commonest(tags)) for tags in own)
        cause = f"only the gold tags have {gold}, and only the predicted ones {predicted}"
        return Finding(cause, advice="check that they are of one tag set")

    def _diagnose_scheme(self) -> Finding | None:
        """Detect two chunk schemes. The chunk scores are then right, but the accuracy is too low."""
        if not (are_chunk_tags(self.gold) and are_chunk_tags(self.predicted)):
            return None
        for side, tags, others in (
            ("gold", self.gold, self.predicted),
            ("predicted", self.predicted, self.gold),
        ):
            styles = set(map(_style, others))
            odd = Counter({tag: count for tag, count in tags.items() if _style(tag) not in {None, *styles}})
            if odd.total() >= OFTEN:
                cause = f"only the {side} tags are like {quoted(_commonest(odd))}, so the accuracy is too low"
                return Finding(cause, advice="spell both alike, or pipe them through reformat --scheme")
        return None


def _style(tag: str) -> ChunkTag | None:
    """A chunk tag without its type, and with B for I, as any scheme may lack either."""
    parsed = parse_tag(tag)
    return parsed and parsed._replace(type="", letter=parsed.letter.replace("I", "B"))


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
    """The commonest tag apart from O and punctuation, to use as an example of the tag set."""
    return max(tags, key=lambda tag: (tag != OUTSIDE and any(map(str.isalnum, tag)), tags[tag]))
