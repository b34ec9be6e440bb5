"""The symbols that have a special meaning in a dictionary's transducer.

Any other input symbol is matched against the word. Any other output symbol is a tag if it has several
characters, and otherwise a letter of a lemma.
"""

from collections.abc import Iterable

from lexicon.base.patterns import pattern

# A flag diacritic, with its operator, its feature and perhaps a value (Beesley and Karttunen 2003).
FLAG = pattern(r"@([PNRDCUE])\.([^.@]+)(?:\.([^@]*))?@")
# One byte of a character's UTF-8. pynini's transducers read and write bytes by default.
BYTE = pattern(r"<0x([89A-F][0-9A-F])>")
# As an output symbol, this repeats the character that was read.
IDENTITY = "@_IDENTITY_SYMBOL_@"
# An output symbol that begins with this stands for the letters that follow in its name.
TEXT_PREFIX = "@_TEXT_@"
# An input symbol that begins with this matches any one character, apart from those that follow in its name.
ANY_BUT = "@_ANY_BUT_@"


def byte_symbol(byte: int) -> str:
    return chr(byte) if byte < 0x80 else f"<0x{byte:02X}>"


def any_character_but(characters: Iterable[str]) -> str:
    return ANY_BUT + "".join(sorted(characters))


def tag_symbol(tag: str) -> str:
    """The brackets keep a tag such as `N` from being taken for a letter."""
    return f"<{tag}>"
