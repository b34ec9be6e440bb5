"""The schemes of chunk tags: how each marks a chunk, and which of them some tags follow."""

from collections import Counter
from collections.abc import Collection, Mapping

from lexicon.tags.chunks import chunks, continues, is_inside, parse_tag, same_type, split_tag

# The letters of a chunk of one token; and of the first, the inner and the last tokens of a longer one.
# iob1 and ioe1 are as iob2 and ioe2 where two chunks of one type touch, and elsewhere as io.
LETTERS = {
    "iob1": "BBII",
    "iob2": "BBII",
    "iobes": "SBIE",
    "bilou": "UBIL",
    "bmes": "SBME",
    "ioe1": "EIIE",
    "ioe2": "EIIE",
    "io": "IIII",
}
SCHEMES = tuple(LETTERS)


def converted(tags: list[str], scheme: str) -> list[str]:
    """One sentence's tags in that scheme. Each keeps its spelling."""
    new = list(tags)
    for first, last, _ in chunks(tags):
        touches = {
            "iob1": first > 0 and same_type(tags[first - 1], tags[first]),
            "ioe1": last + 1 < len(tags) and same_type(tags[last], tags[last + 1]),
        }
        only, opening, inner, closing = list(LETTERS[scheme if touches.get(scheme, True) else "io"])
        letters = only if first == last else opening + inner * (last - first - 1) + closing
        for position, letter in enumerate(letters, first):
            parsed = parse_tag(tags[position])
            assert parsed
            new[position] = str(parsed._replace(letter=letter))
    return new


def may_follow(before: str, tag: str, scheme: str) -> bool:
    """Whether the two are well formed side by side. A sentence's edges are O."""
    last, role = split_tag(before)[0], split_tag(tag)[0]
    if scheme == "io" or continues(before, tag):
        return True
    if scheme == "iob1":
        return role != "B" or same_type(before, tag)
    if scheme == "iob2":
        return role not in "IE"
    if scheme == "ioe1":
        return last != "E" or same_type(before, tag)
    if scheme == "ioe2":
        return last != "I"
    return last not in "BI" and role not in "IE"


def scheme_of_pairs(pairs: Mapping[tuple[str, str], int]) -> str:
    """Detect the scheme from counts of adjacent tags, by the commonest way to open and close a chunk."""
    letters = {parsed.letter for _, tag in pairs if (parsed := parse_tag(tag))}
    if letters & {"L", "U"}:
        return "bilou"
    if "S" in letters or {"B", "E"} <= letters:
        return "bmes" if "M" in letters else "iobes"
    openings, closings = Counter[str](), Counter[str]()
    for (before, tag), count in pairs.items():
        if not same_type(before, tag):
            openings[split_tag(tag)[0]] += count
            closings[split_tag(before)[0]] += count
    if "E" in letters:
        return "ioe2" if closings["E"] >= closings["I"] else "ioe1"
    return "iob2" if openings["B"] >= max(openings["I"], 1) else "iob1"


def scheme_of_tags(tags: Collection[str], learnt: str = "") -> str:
    """The scheme of a model's tags. iob1, ioe1 and io are known only if training recorded them."""
    if learnt in ("iob1", "ioe1", "io"):
        return learnt
    roles = {split_tag(tag)[0] for tag in tags if is_inside(tag)}
    if "E" in roles:
        return "iobes" if roles & {"B", "S"} else "ioe2"
    return "iob2" if "B" in roles else "io"
