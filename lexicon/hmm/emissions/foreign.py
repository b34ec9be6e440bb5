"""Lexicons that were made with OpenFst's own tools."""

from lexicon.automata.flat import FlatFst
from lexicon.base.costs import NEVER
from lexicon.base.errors import LexiconError

# Its input label, output label and cost.
Entry = tuple[int, int, float]
# A union of a few lexicons has no more.
MOST_STATES = 100


def usable_lexicon(fst: FlatFst) -> FlatFst:
    """The same relation, as one state with a loop for each entry."""
    if fst.states > 1 or fst.final(0) == NEVER:
        fst = _flattened(fst)
    if fst.outputs is fst.inputs and _tags_would_be_words(fst):
        advice = "compile it with --keep_osymbols"
        raise LexiconError(f"{fst.name}: no output symbols, so its tags have no names; {advice}")
    return fst


def _tags_would_be_words(fst: FlatFst) -> bool:
    """One table may also name both sides. Then few symbols are on both."""
    arcs = fst.arcs(0)
    words, tags = {arc[0] for arc in arcs}, {arc[1] for arc in arcs}
    return 2 * len(tags & words) > len(tags) or not tags <= fst.inputs.names().keys()


def _flattened(fst: FlatFst) -> FlatFst:
    """After `fstunion` and `fstclosure`, every state offers the same entries, through free epsilons."""
    offers = {_offer(fst, state) for state in range(fst.states)} if fst.states <= MOST_STATES else set()
    if len(offers) == 1:
        ((entries, final),) = offers
        if final < NEVER and all(word and tag for word, tag, _ in entries):
            return fst.with_loops(sorted(entries), final)
    advice = "pass a union of such through fstclosure and fstconnect, or build it with compile-lexicon"
    raise LexiconError(f"{fst.name}: not a lexicon that lets any word follow any other; {advice}")


def _offer(fst: FlatFst, state: int) -> tuple[frozenset[Entry], float]:
    """The entries that can be read next, and the cost of ending."""
    reached, entries = [state], set()
    for source in reached:
        for word, tag, cost, target in fst.arcs(source):
            if word or tag or cost:
                entries.add((word, tag, cost))
            elif target not in reached:
                reached.append(target)
    return frozenset(entries), min(map(fst.final, reached))
