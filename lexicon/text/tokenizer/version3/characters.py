"""Classes of characters, as parts of patterns for the `regex` module, which supplies the Unicode data."""

from typing import TYPE_CHECKING, cast

from lexicon.base.patterns import Uncompiled

if TYPE_CHECKING:
    from regex import Pattern


# A letter of a script that is written without spaces, such as Chinese, Japanese or Thai.
UNSPACED = r"[\p{L}&&[\p{lb=ID}\p{lb=CJ}\p{lb=NS}\p{lb=SA}\p{Tibetan}]]"
# Any other letter, with its accents and joiners.
LETTER = rf"(?:[\p{{L}}--{UNSPACED}][\p{{M}}\p{{Join_Control}}]*+)"
WORD_CHARACTER = rf"[[\p{{L}}\p{{M}}\p{{Nd}}\p{{Join_Control}}_]--{UNSPACED}]"
# Unicode counts the Burmese comma as a sentence terminator, and the Tibetan full stop as none.
TERMINATOR = r"[[\p{Sentence_Terminal}…།]--၊]"
# A symbol with its modifiers, and a joiner before another. Unicode's versions differ on which are emoji.
SYMBOL_JOINER = r"[\p{ExtPict}\p{So}]\p{GCB=Extend}*\u200d(?=[\p{ExtPict}\p{So}])"
# A plain flag comes first, because \X rereads a whole row of flags to find each one.
GRAPHEME = rf"(?:\p{{RI}}{{2}}(?=\p{{RI}})|\X(?:(?<={SYMBOL_JOINER})\X)*)"
# One emoji, which may be many characters. Signs such as © and ‼ are emoji only if U+FE0F follows.
EMOJI = rf"(?:(?=[[\p{{ExtPict}}\p{{RI}}]--[©®™\p{{P}}\p{{L}}]]|\p{{Emoji}}[\ufe0f\u20e3]){GRAPHEME})"
# The eyes and nose of an emoticon. In `(Note:)` the colon is not one, since the bracket is needed to close.
EYES = r"(?!(?<=\(\w{1,30}).\)(?!\)))[:;=]-?"
EMOTICON = rf"(?:{EYES}(?:\)+|\(+|[DPp](?!\w)|[/|](?![\w/]))|<3+(?!\d)|\^_*\^|-_+-)"


def compiled(source: str) -> "Pattern[str]":
    """Return a pattern that is compiled when first used, since `regex` is slow to import and to compile."""

    def compile() -> "Pattern[str]":
        import regex

        return regex.compile(source, regex.VERSION1)  # this syntax can subtract one set from another

    return cast("Pattern[str]", Uncompiled(compile))
