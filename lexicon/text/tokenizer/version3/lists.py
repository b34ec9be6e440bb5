"""The rules for lists and Markdown headings, whose sentences are marked at the start and not the end."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from lexicon.text.tokenizer.boundaries import ALWAYS, Boundaries, verdict
from lexicon.text.tokenizer.version3 import scanning
from lexicon.text.tokenizer.version3.characters import TERMINATOR, compiled

if TYPE_CHECKING:
    from regex import Match


_BULLETS = "•‣◦▪▫●○■□◆◇►▸➢➤✓✔⁃∙"
_LINE_START = r"(?<=(?:^|[\r\n])[^\S\r\n]*)"
_HEADING = compiled(r"#(?<=(?:^|[\r\n]) {0,3}#)#{0,5}[^\S\r\n]+(?:\d[\d.]*\s+)?(?P<title>\S)[^\r\n]*\s*")
# The marks before a line of a Markdown quotation or a quoted e-mail.
_QUOTED_LINE = compiled(rf">(?<={_LINE_START}>)[> ]*+(?=\S)")
# What may begin an item.
_MARKER = compiled(
    rf"(?<!\S)(?:(?P<bullet>[{_BULLETS}]\ufe0f?)\s*(?:\d{{1,3}}[.)]\s+)?|(?:(?P<dash>[-*+·–—])"
    r"|(?P<open>[(\[]?)(?P<label>\d{1,3}|[a-zA-Z]|[ivx]{2,4}|[IVX]{2,4})(?P<close>\.\)|[.)\]])"
    r"|(?P<section>\d{1,2}(?:\.\d{1,2})+\.))[^\S\r\n]+)(?=\S)"
)
_AFTER_END = compiled(rf"(?<=(?:^|[{TERMINATOR}:：;][\p{{Pe}}\p{{Quotation_Mark}}]*)\s*)")
LONGEST_MARKER = 9
_ROMAN = ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii"]
INLINE_ITEM, IN_MARKER = verdict("inline item", True), verdict("inside marker", False)


def find_markers(text: str, places: list[int]) -> list[Match[str]]:
    """Find the markers that could begin an item. `places` has the offsets of the text's punctuation."""
    markers = []
    for at in places:
        start = _marker_start(text, at)
        if start >= 0 and (marker := _MARKER.match(text, start)):
            markers.append(marker)
    return markers


def _marker_start(text: str, at: int) -> int:
    """Where a marker would begin if this mark belongs to one, or else -1. It saves trying the pattern."""
    mark = text[at]
    if mark not in ".)]":
        if mark in "-*+·–—":
            return at if _is_first_on_line(text, at) else -1
        return (
            at
            if mark >= "\x80" and mark in _BULLETS and scanning.character_at(text, at - 1).isspace()
            else -1
        )
    if not scanning.character_at(text, at + 1).isspace():
        return -1
    start, letters, is_roman = at, 0, True
    while not scanning.character_at(text, start - 1).isspace():
        start -= 1
        if text[start].isalpha():
            letters += 1
            is_roman = is_roman and text[start] in "ivxIVX"
        if at - start >= LONGEST_MARKER or (letters > 1 and not is_roman):
            return -1
    # Only a number can begin an item in the middle of a line.
    return (
        start
        if text[start].isdigit() or (_is_first_on_line(text, start) and text[start] not in _BULLETS)
        else -1
    )


def _is_first_on_line(text: str, at: int) -> bool:
    while at and text[at - 1] not in "\r\n":
        at -= 1
        if not text[at].isspace():
            return False
    return True


def mark_lists(boundaries: Boundaries, places: list[int]) -> None:
    text = boundaries.text
    if markers := find_markers(text, places):
        _mark_items(boundaries, markers)
    if text.find("#") >= 0:
        for heading in _HEADING.finditer(text):
            _mark_inside(boundaries, heading.start(), heading.start("title"))
            boundaries.sentences[heading.start()] = boundaries.sentences[heading.end()] = ALWAYS
    if text.find(">") >= 0:
        for quoted in _QUOTED_LINE.finditer(text):
            _mark_inside(boundaries, quoted.start(), quoted.end())


def _mark_items(boundaries: Boundaries, markers: list[Match[str]]) -> None:
    """Wrapping may put a dash or a number at the start of a line, so these need more evidence."""
    text = boundaries.text
    # For each style of marker, the latest one and whether it was taken for an item.
    latest: dict[str, tuple[Match[str], bool]] = {}
    for marker in markers:
        style = marker["bullet"] or marker["dash"] or f"{marker['open']}{marker['close']}"
        before, was_item = latest.get(style, (None, False))
        follows = before is not None and _is_next(before["label"], marker["label"])
        if _begins_line(marker):
            # A capital and a full stop is an initial, unless it is one of a series.
            is_initial = marker["close"] == "." and marker["label"].isupper() and len(marker["label"]) == 1
            is_item = bool(marker["bullet"]) or (not is_initial and _is_after_end(text, marker))
            if (
                before is not None
                and follows
                and _begins_line(before)
                and (was_item or _are_close(before, marker))
            ):
                is_item = True
                _mark_item(boundaries, before)
        elif (marker["label"] or "").isdigit() and not marker["open"] and text[marker.end()].isupper():
            is_item = (follows and was_item) or (marker["label"] == "1" and _is_after_end(text, marker))
        else:
            is_item = bool(marker["bullet"])
        if is_item:
            _mark_item(boundaries, marker)
        if is_item or _begins_line(marker):
            latest[style] = marker, is_item


def _begins_line(marker: Match[str]) -> bool:
    return _is_first_on_line(marker.string, marker.start())


def _is_after_end(text: str, marker: Match[str]) -> bool:
    return _AFTER_END.match(text, marker.start()) is not None


def _are_close(before: Match[str], marker: Match[str]) -> bool:
    """Numbers in order are a list at any distance, but dashes only on adjacent lines."""
    return not marker["dash"] or len(marker.string[before.start() : marker.start()].strip().splitlines()) == 1


def _is_next(before: str | None, label: str | None) -> bool:
    if before is None or label is None:
        return before == label
    if before.isdigit() and label.isdigit():
        return int(label) == int(before) + 1
    is_next_letter = len(before) == len(label) == 1 and ord(label) == ord(before) + 1
    return is_next_letter or (before.lower(), label.lower()) in pairwise(_ROMAN)


def _mark_item(boundaries: Boundaries, marker: Match[str]) -> None:
    """A treebank has no line ends, so it cannot contradict a rule about them."""
    boundaries.sentences[marker.start()] = ALWAYS if _begins_line(marker) else INLINE_ITEM
    _mark_inside(boundaries, marker.start(), marker.end())


def _mark_inside(boundaries: Boundaries, start: int, first_word: int) -> None:
    boundaries.fill_sentences(start + 1, first_word + 1, IN_MARKER)
