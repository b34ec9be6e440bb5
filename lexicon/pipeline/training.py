"""Trains the tokeniser, the tagger and the lemmatiser in parallel, and saves them in one step."""

from collections.abc import Iterator
from typing import NamedTuple

from lexicon.base.workers import ordered_map
from lexicon.corpus.examples import TrainingData
from lexicon.corpus.side_data import SideData
from lexicon.corpus.treebank import Sentence, begins_as_treebank, check_treebank_words, treebank_sentences
from lexicon.corpus.typos import read_tagger_training
from lexicon.formats.batch import Batch
from lexicon.formats.options import Need
from lexicon.models.describing import trained_tagger
from lexicon.models.facts import Facts, lemma_facts, treebank_facts
from lexicon.models.files import LEMMATIZER, TAGGER, TOKENIZER
from lexicon.models.manifest import PLAIN_KIND
from lexicon.models.registry import KINDS
from lexicon.models.resources import Resources, no_progress
from lexicon.models.saving import (
    Destination,
    NewPart,
    check_destination,
    save_parts,
)
from lexicon.rows.reader import Reader
from lexicon.text.lemmatizer.tables import LemmaCounts
from lexicon.text.lemmatizer.training import read_entries, train_lemmatizer
from lexicon.text.tokenizer.learnt.training import train_tokenizer

TAG_FIELDS = ("upos", "xpos", "feats")


class Plan(NamedTuple):
    """The training data for each part of the model. A part that the input cannot teach has none."""

    # What messages call the input.
    name: str
    tagging: TrainingData | None
    treebank: list[Sentence]
    lemmas: tuple[LemmaCounts, tuple[str, ...]] | None


def make_plan(reader: Reader) -> Plan:
    """Read the input once, and derive each part's training data from it."""
    reader = reader.held()
    if not begins_as_treebank(reader):
        return Plan(reader.name, read_tagger_training(reader), [], None)
    has_chosen_fields = bool(reader.fields)
    reader = reader.with_fields(reader.fields or TAG_FIELDS)
    batches = list(reader.batches(Need.GOLD))
    treebank = list(treebank_sentences(batches, "a treebank's every file"))
    words = [word for sentence in treebank for word in sentence.words]
    if words and not has_chosen_fields and all(word.upos == word.xpos == word.feats == "_" for word in words):
        check_treebank_words(treebank, reader.name, reader.warn)
        reader.warn(f"{reader.name}: every tag is '_', so only a tokeniser is trained")
        return Plan(reader.name, None, treebank, None)
    has_lemmas = any(word.lemma != "_" for word in words)
    tagging = read_tagger_training(reader, batches)
    if not has_lemmas:
        reader.warn(f"{reader.name}: every lemma is '_', so no lemmatiser is trained")
    if not has_lemmas or "lemma" in tagging.fields:
        return Plan(reader.name, tagging, treebank, None)
    lemmas = read_entries(reader.quiet(), _with_lemmas(batches, (word.lemma for word in words)))
    return Plan(reader.name, tagging, treebank, lemmas)


def read_for_folds(reader: Reader) -> TrainingData:
    """The tagger's data, as `make_plan` reads it, with the start of each document."""
    reader = reader.held()
    if begins_as_treebank(reader):
        reader = reader.with_fields(reader.fields or TAG_FIELDS)
    return read_tagger_training(Reader(reader.files, reader.options._replace(adds_document_starts=True)))


def _with_lemmas(batches: list[Batch], lemmas: Iterator[str]) -> Iterator[Batch]:
    """Append each word's lemma to its row."""
    for batch in batches:
        rows = [b"%b\t%b\n" % (row, next(lemmas).encode()) if row else b"\n" for row in batch.rows()]
        yield batch._replace(data=b"".join(rows))


def train_all(
    plan: Plan, side: SideData, destination: Destination, kind: str, command: Facts, resources: Resources
) -> None:
    """Train and save every part. Only the slowest part shows a progress bar."""
    quiet = resources._replace(progress=no_progress)
    slowest = TOKENIZER if kind == PLAIN_KIND and plan.treebank else TAGGER

    def train(part: str) -> NewPart:
        own = resources if part == slowest else quiet
        if part == TOKENIZER:
            files = train_tokenizer(plan.treebank, plan.name, own)
            return NewPart(part, files, command | treebank_facts(plan.treebank))
        if part == LEMMATIZER:
            assert plan.lemmas
            files = train_lemmatizer(*plan.lemmas, side.dictionary)
            return NewPart(part, files, command | lemma_facts(plan.lemmas[0]))
        assert plan.tagging
        files = KINDS[kind].train(plan.tagging.corpus, own, side)
        return trained_tagger(
            kind, files, command, plan.tagging.corpus, plan.tagging.fields, silver=side.silver
        )

    check_destination(destination.path, kind)
    wanted = {TAGGER: plan.tagging, TOKENIZER: plan.treebank, LEMMATIZER: plan.lemmas}
    parts = [part for part in wanted if wanted[part]]
    save_parts(destination, list(ordered_map(train, parts, min(resources.jobs, len(parts)))))
