"""Each sentence's lattice as an FST, in an archive that OpenFst's tools read."""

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
from lexicon.search.decoder import Decoder
from lexicon.search.lattice import Lattice
from lexicon.streams.annotating import Annotation
from lexicon.streams.cursor import Cursor, Output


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


def saving_lattices(
    annotation: Annotation, decoder: Decoder, add: Callable[[pynini.Fst], None]
) -> Annotation:
    """The same annotation, which also hands each sentence's lattice to `add`."""
    lattice = Lattice(decoder.machine, decoder.guard, summing=False)

    def annotate(cursor: Cursor, output: Output) -> None:
        annotation.annotate(cursor, output)
        lattice.build(decoder.candidates, decoder.beam, decoder.width)
        add(lattice_fst(lattice, cursor.column(decoder.column), decoder.labels.tag_names, decoder.beam))

    return annotation._replace(annotate=annotate)
