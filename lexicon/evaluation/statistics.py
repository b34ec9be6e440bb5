"""Tables that describe a corpus, and a second one beside it."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from lexicon.evaluation.heldout import accuracy_and_f1
from lexicon.evaluation.scores import percent
from lexicon.streams.corpus import Corpus

Line = list[str]


class Profile:
    def __init__(self, corpus: Corpus, column: int) -> None:
        self.corpus = corpus
        self.column = column
        self.sentences = corpus.count(())
        self.tokens = len(corpus) - self.sentences
        self.tags: Counter[str] = Counter()
        self.words: dict[str, Counter[str]] = defaultdict(Counter)
        for row, count in Counter(corpus).items():
            if row:
                self.tags[row[-1]] += count
                self.words[row[column]][row[-1]] += count

    def measures(self) -> dict[str, str]:
        ambiguous = [tags.total() for tags in self.words.values() if len(tags) > 1]
        return {
            "sentences": str(self.sentences),
            "tokens": str(self.tokens),
            "mean_length": f"{self.tokens / self.sentences:.2f}",
            "types": str(len(self.words)),
            "tags": str(len(self.tags)),
            "ambiguous_types": str(len(ambiguous)),
            "ambiguous_types_percent": f"{percent(len(ambiguous), len(self.words)):.2f}",
            "ambiguous_tokens": str(sum(ambiguous)),
            "ambiguous_tokens_percent": f"{percent(sum(ambiguous), self.tokens):.2f}",
        }

    def against(self, training: "Profile") -> dict[str, str]:
        """The baseline gives each word its commonest tag in training, and a new word the commonest of all."""
        unknown = sum(tags.total() for word, tags in self.words.items() if word not in training.words)
        best = {word: ranked(training.words.get(word, training.tags))[0] for word in self.words}
        accuracy, f1 = accuracy_and_f1(
            self.corpus, [best[row[self.column]] if row else "" for row in self.corpus]
        )
        return {
            "unknown_tokens": str(unknown),
            "unknown_tokens_percent": f"{percent(unknown, self.tokens):.2f}",
            "unseen_tags": str(len(self.tags.keys() - training.tags.keys())),
            "baseline_accuracy": f"{accuracy:.2f}",
            "baseline_f1": "" if f1 is None else f"{f1:.2f}",
        }


def ranked(counts: Counter[str]) -> list[str]:
    return sorted(counts, key=lambda name: (-counts[name], name))


def describe(profiles: list[Profile]) -> Iterator[Line]:
    """A value for each corpus after each name. The first corpus is the training data."""
    training = profiles[0]
    columns = [profile.measures() | profile.against(training) for profile in profiles]
    for name in columns[0]:
        if all(column[name] for column in columns) and (len(columns) > 1 or not name.startswith("un")):
            yield [name, *(column[name] for column in columns)]
    unseen = ranked(Counter({tag: n for tag, n in profiles[-1].tags.items() if tag not in training.tags}))
    for tag in ranked(training.tags) + unseen:
        yield ["tag", tag, *(str(profile.tags[tag]) for profile in profiles)]
