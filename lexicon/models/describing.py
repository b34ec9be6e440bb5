"""What a corpus shows of the input that its model will need, and of how that may be spelled."""

from collections import Counter, defaultdict
from itertools import pairwise
from math import log

from lexicon.base.folding import Folding, other_spellings
from lexicon.base.symbols import NUMBER, PLAIN_QUOTES
from lexicon.corpus.examples import Corpus, Example, extra_values, tag_counts
from lexicon.corpus.silver import NO_SILVER, Silver
from lexicon.models.facts import Facts, corpus_facts
from lexicon.models.files import Files
from lexicon.models.manifest import PLAIN_KIND, Manifest
from lexicon.models.registry import KINDS
from lexicon.models.saving import NewPart, new_tagger
from lexicon.search.pruning import FEW_TAGS
from lexicon.tags.chunks import are_bare_types, are_chunk_tags, outside_among
from lexicon.tags.schemes import scheme_of_pairs

# Text as it is written has several times this share of words with a capital.
FEW_CAPITALS = 0.01
# The G statistic past which a corpus tags two spellings differently: p is 0.02 with four tags.
TOLD_APART = 10.0
# The count that a word is taken to have of a tag that it was not seen with.
UNSEEN_COUNT = 0.1
# A column with more values, or with fewer tokens for each, is as open as the words are.
MOST_VALUES = 1000
TOKENS_PER_VALUE = 10
MOST_VALUES_OF_A_SMALL_CORPUS = 50
# For an HMM with few tags: about the narrowest that changes under 0.05% of the tags of `--exact` on Brown.
NARROW_BEAM = 3.75
# For an HMM of rare chunks, such as names in running text, where this share of the tokens is outside any
# chunk. In cross-validation on six such tasks, this beam lost at most 0.05 of F1 against the usual one of 12.
RARE_CHUNK_BEAM = 7.0
MOSTLY_OUTSIDE = 0.9


def describe(kind: str, corpus: Corpus, fields: tuple[str, ...] = ()) -> Manifest:
    """The manifest of a model that is trained on the corpus."""
    examples = Counter(corpus)
    values = _closed_columns(corpus) if KINDS[kind].reads_extras else {}
    scheme = chunk_scheme(corpus)
    beam = _hmm_beam(tag_counts(corpus), bool(scheme)) if kind == PLAIN_KIND else 0.0
    return Manifest(kind, fields, scheme, _folding(examples), values, beam)


def _hmm_beam(tags: Counter[str], are_chunks: bool) -> float:
    """0 leaves the choice to the model."""
    if are_chunks:
        are_rare = tags[outside_among(tags)] >= MOSTLY_OUTSIDE * tags.total()
        return RARE_CHUNK_BEAM if are_rare else 0.0
    return NARROW_BEAM if len(tags) <= FEW_TAGS else 0.0


def trained_tagger(
    kind: str,
    files: Files,
    command: Facts,
    corpus: Corpus,
    fields: tuple[str, ...] = (),
    dev: Corpus | None = None,
    silver: Silver = NO_SILVER,
) -> NewPart:
    """Make a tagger's files ready to save, with its manifest and the facts about its training."""
    facts = command | corpus_facts(corpus, fields) | dict(silver.facts)
    if dev:
        facts |= corpus_facts(dev, fields, "dev")
    return new_tagger(describe(kind, corpus, fields), files, facts)


def chunk_scheme(corpus: Corpus) -> str:
    """This is empty if the tags do not mark chunks."""
    tags = tag_counts(corpus)
    if are_chunk_tags(tags):
        return scheme_of_pairs(Counter(pairwise(["", *[example.tag for example in corpus]])))
    return "io" if are_bare_types(tags) else ""


def _closed_columns(corpus: Corpus) -> dict[int, frozenset[str]]:
    most = max(min(MOST_VALUES, len(corpus) // TOKENS_PER_VALUE), MOST_VALUES_OF_A_SMALL_CORPUS)
    columns = enumerate(extra_values(corpus), 2)
    return {column: frozenset(values) for column, values in columns if 1 < len(values) <= most}


def is_lower_case(examples: Counter[Example]) -> bool:
    cased = capitalised = 0
    for (word, _, _), count in examples.items():
        small = word.lower()
        cased += count * (small != word.upper())
        capitalised += count * (small != word)
    return capitalised < FEW_CAPITALS * cased


def _folding(examples: Counter[Example]) -> Folding:
    curly = straight = 0
    for (word, _, _), count in examples.items():
        if not word.isalpha():
            curly += count * ("’" in word)
            straight += count * ("'" in word)
    case = is_lower_case(examples)
    numbers = any(example.token == NUMBER for example in examples)
    apostrophe = "’" if curly > straight else "'"
    return Folding(case, numbers, apostrophe, _respellings(examples, case), typography=True)


def _respellings(examples: Counter[Example], folds_case: bool) -> dict[str, str]:
    """Each rarer spelling's commoner one, which has more to teach, unless their tags tell them apart."""
    words: dict[str, Counter[str]] = defaultdict(Counter)
    for (word, _, tag), count in examples.items():
        if folds_case or not word.isalpha():
            words[word][tag] += count
    found = {}
    for word, tags in words.items():
        others = [other for other in other_spellings(word) if not (word + other).isascii()]
        for other in [word.lower(), *others] if folds_case else others:
            # Only a dash or an ellipsis that stands alone may be told from its plain form.
            is_requoted = other.translate(PLAIN_QUOTES) == word.translate(PLAIN_QUOTES)
            must_agree = is_requoted or (other != word.lower() and any(map(str.isalpha, word)))
            is_commoner = other in words and (words[other].total(), word) > (tags.total(), other)
            if is_commoner and (must_agree or _are_alike(tags, words[other])):
                found[word] = other
                break
    return found


def _are_alike(rarer: Counter[str], commoner: Counter[str]) -> bool:
    """G = 2 times the sum over tags of observed * ln(observed / expected)."""
    scale = rarer.total() / commoner.total()
    terms = [count * log(count / (scale * (commoner[tag] or UNSEEN_COUNT))) for tag, count in rarer.items()]
    return 2 * sum(terms) < TOLD_APART
