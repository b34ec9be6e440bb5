"""A sentence's lattice for other programs: an FST archive, or a Graphviz drawing."""

import os
import shutil
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf
from tempfile import TemporaryDirectory

import pynini

from lexicon.automata.build import new_fst, number_symbols, with_symbols
from lexicon.base.errors import LexiconError
from lexicon.base.symbols import escape, nfc
from lexicon.search.lattice import Lattice

LEAST_DRAWN = 0.001


def lattice_fst(lattice: Lattice, words: list[str], tag_names: list[str], beam: float) -> pynini.Fst:
    """Words to tags, on the paths within `beam` of the best. `tag_names` has each label's tag."""
    words = [escape(nfc(word)) for word in words]
    inputs, outputs = number_symbols(words), number_symbols(map(escape, tag_names))
    fst = new_fst(1)
    if lattice.total < inf:
        lattice.find_completions()
        states = defaultdict(fst.add_state, {0: 0})
        for position, word in enumerate(words):
            arcs: dict[tuple[int, int, int], float] = {}
            for source, target, label, cost in lattice.edges_at(position):
                through = lattice.arrival(source) + cost + lattice.completion(target)
                if through < inf and through <= lattice.total + beam + 1e-6:
                    arc = source, outputs[escape(tag_names[label])], target
                    arcs[arc] = min(cost, arcs.get(arc, inf))
            for (source, tag, target), cost in arcs.items():
                fst.add_arc(states[source], pynini.Arc(inputs[word], tag, cost, states[target]))
        for _, _, target in arcs:
            fst.set_final(states[target], lattice.completion(target))
    return with_symbols(fst, inputs, outputs)


@contextmanager
def archive(path: str) -> Iterator[Callable[[pynini.Fst], None]]:
    """Keys are sentence numbers. OpenFst does not report a failed write, so the file is copied into place."""
    try:
        with open(path, "wb") as destination, TemporaryDirectory() as folder:
            scratch = os.path.join(folder, "lattices.far")
            far = pynini.Far(scratch, mode="w", arc_type="standard", far_type="sttable")
            numbers = iter(range(1, 10**9))
            try:
                yield lambda fst: far.add(f"{next(numbers):09}", fst)
            finally:
                far.close()
                with open(scratch, "rb") as source:
                    shutil.copyfileobj(source, destination)
    except OSError as failure:
        raise LexiconError(f"{path}: {failure.strerror}; name a file that can be written") from None


def _tag_flows(lattice: Lattice, tag_names: list[str]) -> Iterator[dict[tuple[str, str], float]]:
    """For each position, the posterior of each (previous tag, tag)."""
    incoming: dict[int, dict[str, float]] = {0: {"": 1.0}}
    for position in range(lattice.length if lattice.total < inf else 0):
        flows: dict[tuple[str, str], float] = defaultdict(float)
        arriving: dict[int, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for source, target, label, posterior in lattice.edges_at(position):
            if posterior > 0 and source in incoming:
                arriving[target][tag_names[label]] += posterior
                total = sum(incoming[source].values())
                for previous, share in incoming[source].items():
                    flows[previous, tag_names[label]] += posterior * share / total
        incoming = arriving
        yield flows


def _quoted(text: str) -> str:
    return (
        '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;").replace("\n", "\\n") + '"'
    )


def drawing(lattice: Lattice, words: list[str], tag_names: list[str], best: list[str]) -> str:
    """A column for each word, and in it each likely tag with its posterior. The best path is bold."""
    lines = [
        "digraph sentence {",
        "  rankdir=LR;",
        '  node [shape=box, style=rounded, fontname="Helvetica"];',
    ]
    marked = ', color="#d55e00", penwidth=2.5'
    nodes: dict[tuple[int, str], str] = {}
    for position, flows in enumerate(_tag_flows(lattice, tag_names)):
        posteriors: dict[str, float] = defaultdict(float, {best[position]: 0.0})
        for (_, tag), flow in flows.items():
            posteriors[tag] += flow
        lines.append(f'  subgraph cluster_{position} {{ label={_quoted(words[position])}; color="#dddddd";')
        for tag, posterior in sorted(posteriors.items()):
            if posterior >= LEAST_DRAWN or tag == best[position]:
                nodes[position, tag] = name = f"n{len(nodes)}"
                label = _quoted(f"{tag}\n{posterior:.3f}")
                lines.append(f"    {name} [label={label}{marked * (tag == best[position])}];")
        lines.append("  }")
        chosen = best[position - 1], best[position]
        for pair in sorted({chosen, *(pair for pair, flow in flows.items() if flow >= LEAST_DRAWN / 10)}):
            if (position - 1, pair[0]) in nodes and (position, pair[1]) in nodes:
                style = marked[2:] if pair == chosen else 'color="#888888"'
                lines.append(f"  {nodes[position - 1, pair[0]]} -> {nodes[position, pair[1]]} [{style}];")
    return "\n".join([*lines, "}\n"])
