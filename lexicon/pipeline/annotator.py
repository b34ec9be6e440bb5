"""All of a folder's parts in one process: running text in, and words with their tags and lemmas out."""

from collections.abc import Callable
from itertools import repeat
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn
from lexicon.base.memo import memoized
from lexicon.base.offsets import word_places
from lexicon.io.cursor import Cursor
from lexicon.models.interface import Model
from lexicon.pipeline.lemmatizing import given_fields
from lexicon.pipeline.tokenizing import choose_tokenizer
from lexicon.search.decoder import Decoder
from lexicon.tags.chunks import chunks, from_io
from lexicon.text.files import LEMMATIZER_FILES
from lexicon.text.lemmatizer.model import Lemmatizer
from lexicon.text.lemmatizer.tables import read_tables
from lexicon.text.spans.span import SourceText, Span, spans_of
from lexicon.text.tokenizer.cleaning import printable
from lexicon.text.tokenizer.interface import Token
from lexicon.text.tokenizer.paragraphs import sentences_of


class Word(NamedTuple):
    """A word of the text. `text[start:end]` is its token, which the words of a multiword token share."""

    form: str
    start: int
    end: int
    # One for each of the model's fields; just one, unless its tags are joint.
    tags: tuple[str, ...]
    # None if the model has no lemmatiser.
    lemma: str | None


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
        self.tag_parts = {tag: tuple(model.labels.split(tag)) for tag in decoder.tags}
        self.lemma_of: Callable[[tuple[str, str]], str] = memoized(self._lemma)

    def annotate(self, text: str) -> list[list[Word]]:
        return [self._words(sentence, self.lemmatizer is not None) for sentence in self._sentences(text)]

    def spans(self, text: str) -> list[Span]:
        if not (scheme := self.model.marked_chunks()):
            raise LexiconError("the model's tags are not chunk tags such as B-PER; use annotate")
        spans: list[Span] = []
        for number, sentence in enumerate(self._sentences(text), 1):
            words = self._words(sentence, with_lemmas=False)
            tags = [from_io(word.tags[-1]) if scheme == "io" else word.tags[-1] for word in words]
            places = word_places([word.form for word in words], [(word.start, word.end) for word in words])
            spans += spans_of(chunks(tags), SourceText(text, places), number)
        return spans

    def _sentences(self, text: str) -> list[list[Token]]:
        return sentences_of(printable(text), self.tokenizer)

    def _words(self, sentence: list[Token], with_lemmas: bool) -> list[Word]:
        tokens = [token for token in sentence for _ in token.words or (token.form,)]
        forms = [form for token in sentence for form in token.words or (token.form,)]
        cursor = Cursor("\n".join([*forms, ""]).encode(), marks_documents=False)
        cursor.advance()
        tags = self.decoder.best_tags(cursor)
        lemmas = map(self.lemma_of, zip(forms, tags)) if with_lemmas else repeat(None)
        return [
            Word(form, token.start, token.end, self.tag_parts[tag], lemma)
            for form, token, tag, lemma in zip(forms, tokens, tags, lemmas)
        ]

    def _lemma(self, form_and_tag: tuple[str, str]) -> str:
        assert self.lemmatizer
        form, tag = form_and_tag
        return self.lemmatizer.lemma(form, tuple([self.tag_parts[tag][at] for at in self.places]))
