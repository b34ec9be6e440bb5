"""Training rows to a Brill model, and a tagger's errors to rules that mend them."""

from collections import Counter
from itertools import chain, islice
from typing import NamedTuple

from more_itertools import split_at

from lexicon.base.symbols import bare_tag, escape, plain_label
from lexicon.brill.learner import Learner
from lexicon.brill.model import RULES_FILE
from lexicon.brill.templates import TAG_TEMPLATES, WORD_TEMPLATES
from lexicon.corpus.examples import Corpus, sentences
from lexicon.corpus.side_data import NO_SIDE_DATA, SideData
from lexicon.formats.options import Need
from lexicon.hmm.emissions.frequencies import ByWord, Table, group_by_word
from lexicon.hmm.emissions.guesser import Guesser
from lexicon.hmm.emissions.transducer import compile_lexicon
from lexicon.hmm.model import LEXICON_FILE
from lexicon.models.files import END_MARKER, Files
from lexicon.models.resources import Resources
from lexicon.rows.parser import RowParser, closed_rows, no_data
from lexicon.rows.reader import Reader
from lexicon.rules.transformations import format_transformations

# Sentences in which each token is a word, its gold tag and its current tag.
Attempt = list[list[tuple[str, str, str]]]


class BrillOptions(NamedTuple):
    # How many errors a rule must remove.
    min_gain: int = 2
    max_rules: int | None = None
    # Whether to learn no rule that reads words.
    tags_only: bool = False


DEFAULTS = BrillOptions()


def learn_rules(attempt: Attempt, resources: Resources, settings: BrillOptions) -> bytes:
    """The text of the rules that mend the attempt, in the order that they are to run."""
    templates = TAG_TEMPLATES if settings.tags_only else TAG_TEMPLATES + WORD_TEMPLATES
    learned = []
    with resources.progress("rules", settings.max_rules) as step:
        learner = Learner(attempt, templates, settings.min_gain)
        for rule in islice(iter(learner.next_rule, None), settings.max_rules):
            learned.append(rule)
            step()
    return format_transformations(learned)


def read_attempt(reader: Reader) -> Attempt:
    """From another tagger's output on rows that had their gold tags."""
    layout = reader.layout
    parser = RowParser(1 + 2 * layout.parts, "token, gold, predicted", layout.token)
    rows = chain.from_iterable(closed_rows(reader.batches(Need.SCORED), parser))
    attempt = [
        [(row[layout.token], layout.gold_of(row), layout.predicted_of(row)) for row in sentence]
        for sentence in split_at(rows, lambda row: not row)
        if sentence
    ]
    if not attempt:
        raise no_data(reader)
    return attempt


def train_brill(
    corpus: Corpus, resources: Resources, side: SideData = NO_SIDE_DATA, settings: BrillOptions = DEFAULTS
) -> Files:
    """Every trainer takes side data, but this one uses none of it."""
    words = group_by_word(Counter([(word, plain_label(tag)) for word, _, tag in corpus if word]))
    first = {word: _commonest_tag(counts) for word, counts in words.items()}
    attempt = [[(word, tag, first[word]) for word, _, tag in sentence] for sentence in sentences(corpus)]
    lexicon = compile_lexicon(_tag_probabilities(words))
    rules = learn_rules(attempt, resources, settings) + f"{END_MARKER}\n".encode()
    return {LEXICON_FILE: lexicon, RULES_FILE: rules}


def _commonest_tag(counts: dict[str, float]) -> str:
    """Of equal tags, the first in sorted order wins, as it will in the search."""
    return bare_tag(min(counts, key=lambda label: (-counts[label], bare_tag(label))))


def _tag_probabilities(words: ByWord) -> Table:
    """P(tag | word), and P(tag | class) for unknown words. Such a lexicon tags alone."""
    table: Table = {}
    for word, counts in words.items():
        total = sum(counts.values())
        table[escape(word)] = {escape(label): count / total for label, count in counts.items()}
    guesser = Guesser(words, {})
    symbols = [escape(plain_label(tag)) for tag in guesser.tag_names]
    for symbol in guesser.guesses:
        table[symbol] = guesser.guess(symbol, symbols)
    return table
