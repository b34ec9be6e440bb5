"""Finds the few places in a text where a pattern could match, which is many times faster than searching."""


def punctuation(text: str, ascii_marks: str) -> list[int]:
    """The offsets of those ASCII marks, and of every character past ASCII that is a mark or a symbol."""
    found = []
    for at in range(len(text)):
        character = text[at]
        if "a" <= character <= "z" or character == " ":
            continue
        if (
            character in ascii_marks
            if character < "\x80"
            else not (character.isalnum() or character.isspace())
        ):
            found.append(at)
    return found


def short_substrings(text: str, longest: int) -> list[int]:
    """The starts of the substrings that are short and end with a mark, or that begin with a symbol."""
    found = []
    start = 0
    last = " "
    for at in range(len(text)):
        character = text[at]
        if last.isspace():
            start = at
            if character >= "\x80" and not character.isalnum():
                found.append(at)
                start = -longest - 1
        elif character.isspace() and at - start <= longest and not last.isalnum() and last != ",":
            found.append(start)
        last = character
    return found
