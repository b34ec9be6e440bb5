"""XML's escapes, as vertical files use them."""

import re

from lexicon.base.patterns import pattern

_REFERENCE = pattern(r"&(?:#(?P<decimal>[0-9]{1,7})|#x(?P<hex>[0-9a-fA-F]{1,6})|(?P<name>\w{1,32}));")
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
# XML 1.0 has no way to write these characters, not even as references.
_FORBIDDEN = pattern("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escaped(text: str) -> str:
    """Escape text for XML. A character that XML forbids becomes U+FFFD."""
    return _FORBIDDEN.sub("\ufffd", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))


def escaped_attribute(value: str) -> str:
    """Escape a value that will stand between double quotes. It must fit on one line, with no tab."""
    return re.sub("[\t\r\n]", " ", escaped(value)).replace('"', "&quot;")


def unescaped(text: str) -> str:
    """Decode XML's and HTML's entities, and numeric references. Anything else is left as it is."""
    return _REFERENCE.sub(_decoded, text)


def _decoded(reference: re.Match[str]) -> str:
    if name := reference["name"]:
        text = _PREDEFINED.get(name) or html_entity(name)
    else:
        code = int(reference["decimal"]) if reference["decimal"] else int(reference["hex"], 16)
        text = chr(code) if code <= 0x10FFFF else ""
    # A tab or a line end would break the row, and a space alone would be an empty token.
    return text if text.strip(" \t\r\n") and not _FORBIDDEN.search(text) else reference[0]


def html_entity(name: str) -> str:
    """The text of an entity such as `eacute`, or an empty string if HTML does not define it."""
    from html.entities import html5

    return html5.get(f"{name};", "")
