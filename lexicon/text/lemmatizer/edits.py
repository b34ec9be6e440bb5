# cython: wraparound=True
"""An edit turns a word into its lemma: `ge*t` to `*en`, or `*ä*er` to `*a*`.

A pattern has one `*` or two, each for one letter or more. The replacement's keep those letters.
"""

from collections.abc import Sequence

WILD = "*"
# An edit keeps a stretch this long at least. A word that shares less with its lemma teaches no rule.
SHORTEST_STEM = 2
# A word's ending may differ from its lemma's by this much before changes further in are looked for.
PLAIN_ENDING = 2


def shared_prefix(one: str, other: str) -> int:
    """The number of letters that both begin with."""
    shared = 0
    while shared < min(len(one), len(other)) and one[shared] == other[shared]:
        shared += 1
    return shared


def edit_of(word: str, lemma: str) -> tuple[str, str] | None:
    """The pattern and the replacement, with no more context than they change."""
    if WILD in word or WILD in lemma:
        return None
    shared = shared_prefix(word, lemma)
    if word == lemma or shared >= max(len(lemma) - PLAIN_ENDING, SHORTEST_STEM):
        # `stopped` teaches `*pped` to `*p`. As `*ped` to `*`, it would also turn `gasped` into `gas`.
        if shared > 1 and word[shared : shared + 1] == word[shared - 1]:
            shared -= 1
        return WILD + word[shared:], WILD + lemma[shared:]
    from difflib import SequenceMatcher

    blocks = SequenceMatcher(None, word, lemma, False).get_matching_blocks()[:-1]
    stems = sorted(blocks, key=lambda block: -block.size)[:2]
    if not stems or stems[0].size < SHORTEST_STEM:
        return None
    edit = _around(word, lemma, sorted(stems))
    gives_lemma = apply_edit(edit[0].split(WILD), edit[1].split(WILD), word) == lemma
    return edit if gives_lemma else _around(word, lemma, stems[:1])


def _around(word: str, lemma: str, stems: Sequence[tuple[int, int, int]]) -> tuple[str, str]:
    """The two, with a WILD for each stem that they share."""
    for in_word, in_lemma, size in reversed(stems):
        word = word[:in_word] + WILD + word[in_word + size :]
        lemma = lemma[:in_lemma] + WILD + lemma[in_lemma + size :]
    return word, lemma


def apply_edit(pattern: list[str], replacement: list[str], word: str) -> str:
    """Both come split at WILD. Empty if the pattern does not fit. An inner change takes the last place."""
    prefix, suffix = pattern[0], pattern[-1]
    begin = len(prefix)
    end = len(word) - len(suffix)
    if begin >= end or not word.startswith(prefix) or not word.endswith(suffix):
        return ""
    if len(pattern) == 2:
        return replacement[0] + word[begin:end] + replacement[1]
    inner = word.rfind(pattern[1], begin + 1, end - 1) if pattern[1] else -1
    if inner < 0:
        return ""
    after_inner = inner + len(pattern[1])
    return replacement[0] + word[begin:inner] + replacement[1] + word[after_inner:end] + replacement[2]
