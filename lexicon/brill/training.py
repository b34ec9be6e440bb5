"""Training rows to a Brill model, and a tagger's errors to rules that mend them."""

from collections import Counter
from collections.abc import Callable
from itertools import islice

from lexicon.base.symbols import bare_tag, escape, plain_label
from lexicon.brill.learner import Learner
from lexicon.brill.templates import TAG_TEMPLATES, WORD_TEMPLATES
from lexicon.hmm.emissions.frequencies import Table, group_by_word
from lexicon.hmm.emissions.guesser import Guesser
from lexicon.hmm.emissions.transducer import compile_lexicon
from lexicon.models.folder import LEXICON_FILE, MANIFEST, RULES_FILE, Files, manifest
from lexicon.rules.transformations import format_transformations
from lexicon.streams.corpus import Corpus, sentences

Token = tuple[str, str, str]


def learn_rules(
    tokens: list[list[Token]], words: bool, min_gain: int, max_rules: int | None, step: Callable[[], object]
) -> bytes:
    """Each token is a word, its gold tag and its current tag."""
    learner = Learner(tokens, TAG_TEMPLATES + WORD_TEMPLATES * words, min_gain)
    learned = []
    for rule in islice(iter(learner.next_rule, None), max_rules):
        learned.append(rule)
        step()
    return format_transformations(learned)


def train_brill(corpus: Corpus, column: int, learn: Callable[[list[list[Token]]], bytes]) -> Files:
    """The lexicon holds P(tag | word), and so tags alone. Of equal tags, the first in sorted order wins."""
    words = group_by_word(Counter([(row[column], plain_label(row[-1])) for row in corpus if row]))
    table: Table = {}
    for word, counts in words.items():
        total = sum(counts.values())
        table.update({(escape(word), escape(label)): count / total for label, count in counts.items()})
    for symbol, guess in Guesser(words, {}).guesses.items():
        table.update({(symbol, escape(plain_label(tag))): p for tag, p in guess.items()})
    first = {
        word: min((-n, bare_tag(label)) for label, n in counts.items())[1] for word, counts in words.items()
    }
    rules = learn(
        [[(row[column], row[-1], first[row[column]]) for row in rows] for rows in sentences(corpus)]
    )
    return {MANIFEST: manifest("brill"), LEXICON_FILE: compile_lexicon(table), RULES_FILE: rules}
