"""Reads silver data, checks it against the gold data, and gives it the gold data's conventions."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.base.ranking import ranked
from lexicon.base.symbols import JOINT
from lexicon.corpus.examples import (
    BOUNDARY,
    Corpus,
    TrainingData,
    input_count,
    read_corpus,
    sentences,
    tag_counts,
)
from lexicon.corpus.side_data import SideData
from lexicon.corpus.silver import sample_silver
from lexicon.corpus.typos import without_typo_marks
from lexicon.models.describing import chunk_scheme, is_lower_case
from lexicon.models.facts import corpus_facts
from lexicon.rows.reader import Reader
from lexicon.tags.chunks import are_chunk_tags, outside_among
from lexicon.tags.schemes import converted


def read_silver(reader: Reader, gold: TrainingData) -> Corpus:
    reader = Reader(reader.files, reader.options._replace(reads_predictions=True))
    if gold.fields:
        reader = reader.with_fields(gold.fields)
    return prepared_silver(read_corpus(reader), gold, reader.name, reader.warn)


def prepared_silver(silver: Corpus, gold: TrainingData, name: str, warn: Warn) -> Corpus:
    """Refuse silver data that has other columns or another tag set than the gold data."""
    if input_count(silver) != input_count(gold.corpus):
        found, wanted = (input_count(own) + max(len(gold.fields), 1) for own in (silver, gold.corpus))
        advice = "give it the same columns, without any lemmas, offsets or confidences"
        raise LexiconError(f"{name}: {found} columns, where the training data has {wanted}; {advice}")
    silver = _in_scheme_of(gold.corpus, without_typo_marks(silver), name, warn)
    _check_tags(tag_counts(silver), gold, name, warn)
    # Such a model reads new text in lower case, so it would never meet a word that has capitals.
    if is_lower_case(Counter(gold.corpus)):
        lowered = {example: example._replace(token=example.token.lower()) for example in set(silver)}
        return list(map(lowered.__getitem__, silver))
    return silver


def _in_scheme_of(gold: Corpus, silver: Corpus, name: str, warn: Warn) -> Corpus:
    if not (are_chunk_tags(tag_counts(gold)) and are_chunk_tags(tag_counts(silver))):
        return silver
    wanted, found = chunk_scheme(gold), chunk_scheme(silver)
    if found == wanted:
        return silver
    warn(f"{name}: its chunk tags are converted from {found} to the training data's scheme, {wanted}")
    result: Corpus = []
    for sentence in sentences(silver):
        tags = converted([example.tag for example in sentence], wanted)
        result += [own if own.tag == tag else own._replace(tag=tag) for own, tag in zip(sentence, tags)]
        result.append(BOUNDARY)
    return result


def _check_tags(tags: Counter[str], gold: TrainingData, name: str, warn: Warn) -> None:
    known = tag_counts(gold.corpus)
    new = Counter({tag: count for tag, count in tags.items() if tag not in known})
    if untagged := sum(count for tag, count in new.items() if set(tag.split(JOINT)) == {"_"}):
        advice = "pass the file through tag first, or leave those words out with --skip-unannotated"
        raise LexiconError(f"{name}: {untagged} of {tags.total()} words have no tag; {advice}")
    words, telling = "words", tags.total()
    # Any two sets of chunk tags share O, so it says nothing about whether they are the same.
    if chunk_scheme(gold.corpus):
        outside = outside_among(known)
        words, telling = "words in chunks", telling - tags[outside]
        if not telling:
            raise LexiconError(f"{name}: every tag is {outside}; pass the file through tag first")
    if not new:
        return
    example = quoted(ranked(new)[0])
    cause = f"{new.total()} of {telling} {words} have a tag that the training data lacks, such as {example}"
    if 2 * new.total() > telling:
        advice = "label it with a model of the same tag set, or choose the fields that both have with --field"
        raise LexiconError(f"{name}: {cause}; {advice}")
    warn(f"{name}: {cause}; the model learns these tags too")


def with_silver(side: SideData, corpora: Iterable[Corpus], fields: tuple[str, ...] = ()) -> SideData:
    """Add the silver data of one or more sources, which are already prepared."""
    corpus = list(chain.from_iterable(corpora))
    if not corpus:
        return side
    return side._replace(silver=sample_silver(corpus)._replace(facts=corpus_facts(corpus, fields, "silver")))
