"""Puts a folder's lemmatiser to work on the output of its tagger."""

from collections.abc import Iterator

from lexicon.base.errors import UsageError
from lexicon.formats.conllu.format import FIELDS
from lexicon.formats.conllu.misc import key_of
from lexicon.formats.options import Need
from lexicon.models.files import ModelFiles
from lexicon.models.manifest import read_manifest
from lexicon.rows.annotating import Annotation, annotated
from lexicon.rows.reader import Reader
from lexicon.text.lemmatizer.filter import LemmaFilter
from lexicon.text.lemmatizer.model import Lemmatizer


def given_fields(lemmatizer: Lemmatizer, tagged: tuple[str, ...]) -> tuple[str, ...]:
    """What tagged rows end with: the tagger's fields, if those include the lemmatiser's; or else its own."""
    return tagged if set(lemmatizer.fields) <= set(tagged) else lemmatizer.fields


def lemmatized(reader: Reader, lemmatizer: Lemmatizer, files: ModelFiles) -> Iterator[bytes]:
    """The reader's own fields, if it has any, say what the rows end with."""
    tagged = read_manifest(files).fields
    fields = given_fields(lemmatizer, tagged)
    advice = "end each row with the tag's columns, and cut any after them"
    if tagged and tagged != fields:
        advice = (
            f"the tagger gives {','.join(tagged)}, so run train-lemmatizer with --field naming some of those"
        )
    if all(field in FIELDS or key_of(field) or field in tagged for field in lemmatizer.fields):
        fields = reader.fields or fields
        if not set(lemmatizer.fields) <= set(fields):
            raise UsageError(f"the lemmatiser reads {','.join(lemmatizer.fields)}; drop --field")
        reader = reader.with_fields(fields)
    annotate = LemmaFilter(lemmatizer, reader.layout.token, fields, advice, reader.warn).annotate
    annotation = Annotation(annotate, ["lemma"], gives_tags=True, fields=("lemma",))
    return annotated(reader.sentences(Need.TAGGED), annotation)
