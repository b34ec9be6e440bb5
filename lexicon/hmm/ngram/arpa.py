"""The ARPA text format: log10 probabilities and back-off weights, an order at a time."""

import re
from collections.abc import Iterable
from math import isnan, log

from lexicon.base import limits
from lexicon.base.costs import NEVER
from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import END, EPSILON, START, nfc
from lexicon.hmm.ngram.backoff import BackoffModel
from lexicon.hmm.ngram.counts import Ngram
from lexicon.io.blocks import split_at_spaces

LN_10 = log(10)
IRSTLM_KINDS = ("iARPA", "qARPA")


def write_arpa(model: BackoffModel) -> bytes:
    def log10(cost: float) -> str:
        return f"{0.0 - cost / LN_10:.7g}"

    entries: dict[Ngram, str] = {(START,): "-99"}
    for history, following in model.costs.items():
        entries.update({(*history, symbol): log10(cost) for symbol, cost in following.items()})
    for history in [history for history in model.backoff if history not in entries]:
        entries[history] = log10(min(model.cost(history[:-1], history[-1]), 99 * LN_10))
    for symbol in model.costs[()]:
        if " " in symbol:
            raise LexiconError(f"the tag {quoted(symbol)} has a space, which ARPA cannot hold; use --to fst")
    sections: list[list[str]] = [[] for _ in range(max(map(len, entries)))]
    for ngram, probability in sorted(entries.items()):
        backoff = "\t" + log10(model.backoff[ngram]) if ngram in model.backoff else ""
        sections[len(ngram) - 1].append(f"{probability}\t{' '.join(ngram)}{backoff}\n")
    text = "\\data\\\n" + "".join(f"ngram {n}={len(lines)}\n" for n, lines in enumerate(sections, 1))
    text += "".join(f"\n\\{n}-grams:\n" + "".join(lines) for n, lines in enumerate(sections, 1))
    return (text + "\n\\end\\\n").encode()


def read_arpa(lines: Iterable[tuple[int, str]], name: str) -> BackoffModel:
    model = BackoffModel({(): {}}, {})
    missing: dict[int, int] = {}
    order = -1
    for number, line in lines:
        text = nfc(line).strip(" \t")
        if order < 0 and text[:5] in IRSTLM_KINDS:
            advice = "convert it with IRSTLM's own compile-lm --text=yes"
            raise LexiconError(
                f"{name}:{number}: IRSTLM's {text[:5]}, whose numbers are not ARPA's; {advice}"
            )
        try:
            if order < 0 or not text:
                order = 0 if text == "\\data\\" else order
            elif text == "\\end\\":
                if any(missing.values()) or not model.costs[()].keys() - {END}:
                    raise ValueError("the sections are empty, or differ from the counts under \\data\\")
                return _completed(model)
            elif section := re.fullmatch(r"\\(\d{1,9})-grams:", text):
                order = int(section[1])
                if order not in missing or not 1 <= order <= limits.ORDER:
                    raise ValueError(f"order {order} is not under \\data\\, or is over {limits.ORDER}")
            elif order:
                _add_entry(model, split_at_spaces(text), order)
                missing[order] -= 1
            elif count := re.fullmatch(r"ngram\s+(\d{1,9})\s*=\s*(\d{1,18})", text):
                missing[int(count[1])] = int(count[2])
            else:
                raise ValueError("expected a line like 'ngram 1=8'")
        except ValueError as cause:
            raise LexiconError(f"{name}:{number}: {cause}; mend the ARPA file") from None
    mark = "\\data\\" if order < 0 else "\\end\\"
    raise LexiconError(f"{name}: no {mark} line; give a whole ARPA file, or check --from")


def _cost(text: str, least: float) -> float:
    try:
        cost = 0.0 - float(text) * LN_10
    except ValueError:
        raise ValueError(f"{quoted(text)} is not a number") from None
    if isnan(cost) or cost < least:
        raise ValueError(f"{quoted(text)} is not the log10 of a probability from 0 to 1")
    return cost if cost < 1e5 else NEVER


def _add_entry(model: BackoffModel, fields: list[str], order: int) -> None:
    ngram: Ngram = tuple(fields[1 : order + 1])
    if len(fields) - order not in (1, 2) or EPSILON in ngram:
        raise ValueError(f"expected a log10 probability, {order} tags and perhaps a back-off weight")
    if START in ngram[1:] or END in ngram[:-1]:
        return  # some toolkits list these, and no sentence can use them
    if ngram != (START,):
        following = model.costs.setdefault(ngram[:-1], {})
        if ngram[-1] in following:
            raise ValueError("the n-gram is listed twice")
        following[ngram[-1]] = _cost(fields[0], -1e-4)
    if len(fields) > order + 1 and ngram[-1] != END:
        model.backoff[ngram] = _cost(fields[-1], -1e3)


def _completed(model: BackoffModel) -> BackoffModel:
    """Every history needs a state, and an arc that leads to it."""
    for longest in [*model.costs, *model.backoff]:
        for length in range(1, len(longest) + 1):
            history = longest[:length]
            model.costs.setdefault(history, {})
            model.backoff.setdefault(history, 0.0)
            if history != (START,):
                model.costs[history[:-1]][history[-1]] = model.cost(history[:-1], history[-1])
    return model
