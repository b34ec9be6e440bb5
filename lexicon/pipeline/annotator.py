"""All of a folder's parts in one process: running text in, and words with their tags and lemmas out."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, islice, repeat
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn
from lexicon.base.memo import memoized
from lexicon.base.offsets import word_places
from lexicon.io.cursor import Cursor
from lexicon.models.files import LEMMATIZER_FILES
from lexicon.models.interface import Model
from lexicon.pipeline.lemmatizing import given_fields
from lexicon.pipeline.tokenizing import choose_tokenizer
from lexicon.search.decoder import Decoder
from lexicon.tags.chunks import IoReader, chunks
from lexicon.text.lemmatizer.model import Lemmatizer
from lexicon.text.lemmatizer.tables import read_tables
from lexicon.text.spans.span import SourceText, Span, spans_of
from lexicon.text.tokenizer.cleaning import printable
from lexicon.text.tokenizer.paragraphs import sentences_of
from lexicon.text.tokenizer.segmentation import word_columns


class Word(NamedTuple):
    """A word of the text. `text[start:end]` is its token, which the words of a multiword token share."""

    form: str
    start: int
    end: int
    # One for each of the model's fields; just one, unless its tags are joint.
    tags: tuple[str, ...]
    # None if the model has no lemmatiser.
    lemma: str | None


# The forms, the starts and the ends of a sentence's words.
WordColumns = tuple[list[str], list[int], list[int]]
_new_word: Callable[[tuple[object, ...]], Word] = partial(tuple.__new__, Word)


class Annotator:
    def __init__(self, model: Model, decoder: Decoder, warn: Warn) -> None:
        files = model.files
        if model.columns > 1:
            raise LexiconError(f"the model reads {model.columns} columns, and text has only words; use tag")
        self.model = model
        self.decoder = decoder
        self.tokenizer = choose_tokenizer(files, warn)
        self.lemmatizer = (
            Lemmatizer(read_tables(files), {}) if any(map(files.has, LEMMATIZER_FILES)) else None
        )
        if self.lemmatizer:
            fields = given_fields(self.lemmatizer, model.fields)
            # The parts of a tag that the lemmatiser reads.
            self.places = list(map(fields.index, self.lemmatizer.fields))
            classes = (model.labels.split(tag)[self.places[0]] for tag in model.tags)
            if len(fields) != model.labels.parts or not any(map(self.lemmatizer.knows_class, classes)):
                advice = "train it again"
                raise LexiconError(f"{files.folder}: the lemmatiser has other tags than the tagger; {advice}")
        self.tag_parts = [tuple(model.labels.split(tag)) for tag in decoder.tags]
        self.tag_numbers = {tag: number for number, tag in enumerate(decoder.tags)}
        self.lemma_of: Callable[[tuple[str, int]], str] = memoized(self._lemma)

    def annotate(self, texts: Sequence[str]) -> list[list[list[Word]]]:
        """Each text's sentences. Running each stage over all the texts in turn is a quarter faster."""
        documents = list(map(self._sentences, texts))
        sentences = list(chain.from_iterable(documents))
        tags = self._tags(sentences)
        lemmas: list[Iterable[str | None]] = [repeat(None)] * len(sentences)
        if self.lemmatizer:
            lemmas = [
                list(map(self.lemma_of, zip(forms, own))) for (forms, _, _), own in zip(sentences, tags)
            ]
        # `_new_word` skips Word's constructor, which is written in Python and is slower.
        words = (
            list(map(_new_word, zip(*columns, map(self.tag_parts.__getitem__, own_tags), own_lemmas)))
            for columns, own_tags, own_lemmas in zip(sentences, tags, lemmas)
        )
        return [list(islice(words, len(document))) for document in documents]

    def spans(self, text: str) -> list[Span]:
        if not (scheme := self.model.marked_chunks()):
            raise LexiconError("the model's tags are not chunk tags such as B-PER; use annotate")
        sentences = self._sentences(text)
        spans: list[Span] = []
        io_reader = IoReader()
        if scheme == "io":
            io_reader.add(parts[-1] for parts in self.tag_parts)
        for number, ((forms, starts, ends), own) in enumerate(zip(sentences, self._tags(sentences)), 1):
            tags = [self.tag_parts[tag][-1] for tag in own]
            source = SourceText(text, word_places(forms, list(zip(starts, ends))))
            spans += spans_of(chunks(io_reader.chunk_tags(tags) if scheme == "io" else tags), source, number)
        return spans

    def _sentences(self, text: str) -> list[WordColumns]:
        return list(map(word_columns, sentences_of(printable(text), self.tokenizer)))

    def _tags(self, sentences: list[WordColumns]) -> list[list[int]]:
        """Each word's tag, as an index into `tag_parts`."""
        rows = "".join(["\n".join([*forms, "\n"]) for forms, _, _ in sentences])
        cursor, tags = Cursor(rows.encode(), marks_documents=False), []
        while cursor.advance():
            tags.append(list(map(self.tag_numbers.__getitem__, self.decoder.best_tags(cursor))))
        return tags

    def _lemma(self, form_and_tag: tuple[str, int]) -> str:
        assert self.lemmatizer
        form, tag = form_and_tag
        return self.lemmatizer.lemma(form, tuple([self.tag_parts[tag][at] for at in self.places]))
