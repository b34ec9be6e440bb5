"""All of a folder's parts in one process: running text in, and words with their tags and lemmas out."""

from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn
from lexicon.corpus.python_values import sentence_cursor
from lexicon.models.interface import Model
from lexicon.pipeline.lemmatizing import given_fields
from lexicon.pipeline.tokenizing import choose_tokenizer
from lexicon.search.decoder import Decoder
from lexicon.text.files import LEMMATIZER_FILES
from lexicon.text.lemmatizer.model import Lemmatizer
from lexicon.text.lemmatizer.tables import read_tables
from lexicon.text.tokenizer.interface import Token
from lexicon.text.tokenizer.paragraphs import segment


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

    def annotate(self, text: str) -> list[list[Word]]:
        try:
            text.encode()
        except UnicodeEncodeError:
            raise LexiconError("the text is not valid Unicode; decode it again") from None
        passages = [passage for settled in segment([text], self.tokenizer) for passage in settled]
        return [self._words(sentence) for passage in passages for sentence in passage.sentences]

    def _words(self, sentence: list[Token]) -> list[Word]:
        places = [
            (form, token.start, token.end) for token in sentence for form in token.words or [token.form]
        ]
        tags = self.decoder.best_tags(sentence_cursor([form for form, _, _ in places], 1, self.model))
        words = []
        for (form, start, end), tag in zip(places, tags):
            parts = tuple(self.model.labels.split(tag))
            lemma = None
            if self.lemmatizer:
                lemma = self.lemmatizer.lemma(form, tuple([parts[at] for at in self.places]))
            words.append(Word(form, start, end, parts, lemma))
        return words
