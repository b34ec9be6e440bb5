"""Every part of a model that some data can teach, trained side by side and saved in one step."""

from typing import NamedTuple

from lexicon.base.errors import ignore
from lexicon.base.workers import ordered_map
from lexicon.models.describing import describe
from lexicon.models.files import Files
from lexicon.models.manifest import PLAIN_KIND
from lexicon.models.registry import KINDS
from lexicon.models.resources import Resources, no_progress
from lexicon.models.store import check_destination, save_model, save_parts
from lexicon.streams.corpus import Training, read_training
from lexicon.streams.reader import Reader
from lexicon.streams.treebank import Sentence, begins_as_treebank, read_treebank
from lexicon.text.lemmatizer.training import learn_tables, read_entries
from lexicon.text.tokenizer.training import train_tokenizer

TAG_FIELDS = ("upos", "xpos", "feats")


class Plan(NamedTuple):
    """What the data can teach."""

    # The files, held in memory.
    reader: Reader
    # None if it has no tags.
    tagging: Training | None
    # Empty if it is not CoNLL-U.
    treebank: list[Sentence]
    has_lemmas: bool


def make_plan(reader: Reader) -> Plan:
    reader = reader.held()
    quiet = reader._replace(warn=ignore)
    if not begins_as_treebank(reader):
        return Plan(quiet, read_training(reader), [], has_lemmas=False)
    treebank = list(read_treebank(quiet, "a treebank's every file"))
    words = {word for sentence in treebank for word in sentence.words}
    filled = {field for field in (*TAG_FIELDS, "lemma") if any(getattr(word, field) != "_" for word in words)}
    if words and not reader.fields and not filled & {*TAG_FIELDS}:
        reader.warn(f"{reader.name}: every tag is '_', so only a tokeniser is trained")
        return Plan(quiet, None, treebank, has_lemmas=False)
    if words and "lemma" not in filled:
        reader.warn(f"{reader.name}: every lemma is '_', so no lemmatiser is trained")
    tagging = read_training(reader.with_fields(reader.fields or TAG_FIELDS))
    return Plan(quiet, tagging, treebank, has_lemmas="lemma" in filled and "lemma" not in tagging.fields)


def train_all(plan: Plan, folder: str, kind: str, resources: Resources) -> None:
    """Only one part can show its progress, so that is the slowest."""
    quiet = resources._replace(progress=no_progress)
    slowest = "tokenizer" if kind == PLAIN_KIND and plan.treebank else "tagger"

    def train(part: str) -> Files:
        own = resources if part == slowest else quiet
        if part == "tokenizer":
            return train_tokenizer(plan.treebank, plan.reader.name, own)
        assert plan.tagging
        if part == "tagger":
            return KINDS[kind].train(plan.tagging.corpus, own)
        return learn_tables(*read_entries(plan.reader.with_fields(plan.tagging.fields))).files()

    check_destination(folder, kind)
    wanted = {"tagger": plan.tagging, "tokenizer": plan.treebank, "lemmatizer": plan.has_lemmas}
    parts = [part for part in wanted if wanted[part]]
    trained = dict(zip(parts, ordered_map(train, parts, min(resources.jobs, len(parts))), strict=True))
    others = {name: data for part in parts if part != "tagger" for name, data in trained[part].items()}
    if plan.tagging:
        save_model(
            folder, describe(kind, plan.tagging.corpus, plan.tagging.fields), trained["tagger"], others
        )
    else:
        save_parts(folder, others)
