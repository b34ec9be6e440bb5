"""A corpus's features by name: as tables of counts, or token by token in the formats of other learners."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import count

from lexicon.base.errors import LexiconError
from lexicon.corpus.examples import Corpus, Example, as_corpus, example_of, input_count, read_corpus
from lexicon.features.settings import FeatureSettings
from lexicon.features.standard import load_templates
from lexicon.features.templates import needs_hmm
from lexicon.features.vectors import training_vectors
from lexicon.formats.batch import Row
from lexicon.io.cursor import Cursor, Output
from lexicon.rows.annotating import Annotation, annotated
from lexicon.rows.parser import RowParser, closed_rows
from lexicon.rows.reader import Reader

NO_LABEL = "_"


class Input:
    """Rows held in memory, which may have tags or not."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.batches = list(reader.sentences())
        parser = RowParser(column=reader.layout.token)
        self.pieces = list(closed_rows((batch for batch in self.batches if not batch.header), parser))
        # 0 if there are no rows.
        self.width = parser.width

    def corpus(self, tagged: bool) -> Corpus:
        layout = self.reader.layout

        def untagged(row: Row) -> Example:
            return Example(row[layout.token], layout.after_token(row), "")

        return as_corpus(self.pieces, (lambda row: example_of(row, layout)) if tagged else untagged)


class NamedFeatures:
    """The features of some rows. Which words are rare, and which features are kept, is learnt from
    `training`, or else from the rows themselves."""

    def __init__(self, rows: Input, training: Reader | None, settings: FeatureSettings) -> None:
        self.rows = rows
        self.settings = settings
        layout = rows.reader.layout
        other = read_corpus(training) if training else None
        self.tagged = layout.has_tag(rows.width, input_count(other) if other else 1)
        corpus = rows.corpus(self.tagged)
        learnt_from = other or corpus
        self.templates = load_templates(settings, learnt_from)
        lacks_tags = needs_hmm(self.templates) and not learnt_from[0].tag
        if input_count(corpus) < input_count(learnt_from) or lacks_tags:
            advice = "give the rows as in training"
            raise LexiconError(f"{rows.reader.name}: too few columns for these templates; {advice}")
        self.vectors = training_vectors(learnt_from, self.templates, settings, None)
        self.new_text = corpus if other else None
        self.seen: Counter[int] = Counter()
        for table in self.vectors.tables.features:
            self.seen.update(table)

    def _names(self, least: int, with_histories: bool) -> dict[int, str]:
        """Of the features seen that often. Those that read earlier tags need rows that have them."""
        return {
            feature: self.templates[template].feature_name(values)
            for feature, (template, values) in enumerate(self.vectors.space.paths())
            if self.seen[feature] >= least
            and ((with_histories and self.tagged) or not self.templates[template].is_history)
        }

    def table(self, which: str) -> Counter[str]:
        """The counts of the `vocabulary`, of all features `seen`, or of those `kept`."""
        if which == "vocabulary":
            return self.vectors.vocabulary
        counts: Counter[str] = Counter()
        for feature, name in self._names(
            1 if which == "seen" else self.settings.feature_threshold, True
        ).items():
            counts[name] += self.seen[feature]
        return counts

    def _sentences(self, with_histories: bool) -> Iterator[list[list[str]]]:
        """For each sentence, each token's features."""
        names = self._names(self.settings.feature_threshold, with_histories)
        width = len(self.templates)
        tables = self.vectors.for_new_text(self.new_text) if self.new_text else self.vectors.tables
        for table in tables.features:
            rows = (table[at : at + width] for at in range(0, len(table), width))
            yield [[names[feature] for feature in row if feature in names] for row in rows]

    def _label(self, row: list[str]) -> str:
        return self.rows.reader.layout.tag_of(row) if self.tagged else NO_LABEL

    def _tsv(self) -> Annotation:
        sentences = self._sentences(with_histories=True)

        def annotate(cursor: Cursor, output: Output) -> None:
            output.write_rows([row + names for row, names in zip(cursor.rows(), next(sentences))])

        return Annotation(annotate, ["features"])

    def _mallet(self) -> Annotation:
        sentences = self._sentences(with_histories=True)
        numbers = count(1)

        def annotate(cursor: Cursor, output: Output) -> None:
            sentence = next(numbers)
            for position, (row, names) in enumerate(zip(cursor.rows(), next(sentences))):
                instance = f"{sentence}-{position}-{row[self.rows.reader.layout.token]}"
                items = [_for_mallet(instance), _for_mallet(self._label(row))]
                items += [f"{_for_mallet(name)} 1" for name in names]
                output.write((" ".join(items) + "\n").encode())

        return Annotation(annotate, keeps_lines=False)

    def _crfsuite(self) -> Annotation:
        sentences = self._sentences(with_histories=False)  # gold tags must not reach a CRF as features

        def annotate(cursor: Cursor, output: Output) -> None:
            for row, names in zip(cursor.rows(), next(sentences)):
                label = re.sub("^@", "%40", self._label(row))  # to CRFsuite, that begins a directive
                output.write_rows([list(map(_for_crfsuite, [label, *names]))])
            output.write(b"\n")

        return Annotation(annotate, keeps_lines=False)

    def written(self, format: str) -> Iterator[bytes]:
        """The rows and their features, as `tsv`, `mallet` or `crfsuite`."""
        annotation = {"tsv": self._tsv, "mallet": self._mallet, "crfsuite": self._crfsuite}[format]()
        return annotated(self.rows.batches, annotation)


def _for_mallet(text: str) -> str:
    return re.sub(r"[,%\s]", lambda mark: "".join(f"%{byte:02X}" for byte in mark[0].encode()), text)


def _for_crfsuite(text: str) -> str:
    return re.sub(r"[\\:]", r"\\\g<0>", text)
