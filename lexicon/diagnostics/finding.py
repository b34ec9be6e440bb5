"""What a diagnostic reports, and the thresholds that several of them share."""

from lexicon.base.errors import LexiconError, Warn
from lexicon.base.typed import NamedTuple

NEARLY_ALL = 0.9
# No conclusion is drawn from fewer rows than this.
FEWEST_ROWS = 3
# A column needs this many distinct values before it is taken for words or lemmas.
FEWEST_WORDS = 20


class Finding(NamedTuple):
    """Something that looks wrong with the input, and how to correct it."""

    cause: str
    # The columns that the user should choose. A column that is right already is None.
    token: int | None = None
    tag: int | None = None
    sentence: int | None = None
    # What to do, if choosing other columns would not help.
    advice: str = ""
    # Whether this is an error and not only a warning.
    is_fatal: bool = False

    def __str__(self) -> str:
        columns = {"--sentence-column": self.sentence, "--column": self.token, "--tag-column": self.tag}
        flags = " ".join([f"{flag} {column + 1}" for flag, column in columns.items() if column is not None])
        return f"{self.cause}; {f'pass {flags}' if flags else self.advice}"

    def report(self, place: str, warn: Warn) -> None:
        if self.is_fatal:
            raise LexiconError(f"{place}: {self}")
        warn(f"{place}: {self}")
