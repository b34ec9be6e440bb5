"""The public Python API, which docs/python.md describes."""

import os
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from io import IOBase
from itertools import chain, takewhile
from operator import index
from threading import Lock
from traceback import walk_stack
from typing import cast

from more_itertools import constrained_batches, spy

from lexicon.base.errors import LexiconError, Warn, ignore, quoted, visible
from lexicon.corpus.examples import TrainingData, tag_counts, tokens_of
from lexicon.corpus.python_values import corpus_of, document_text, is_list, sentence_cursor, tags_in
from lexicon.corpus.typos import without_typo_marks
from lexicon.diagnostics.training_data import check_vocabulary
from lexicon.formats.options import ReadOptions
from lexicon.io.cursor import Cursor
from lexicon.io.files import InputFile
from lexicon.models.decoding import SearchOptions, build_decoder
from lexicon.models.describing import trained_tagger
from lexicon.models.facts import command_facts
from lexicon.models.files import LEMMATIZER_FILES, TOKENIZER_FILES, ModelFiles
from lexicon.models.registry import KINDS
from lexicon.models.resources import Resources
from lexicon.models.saving import Destination, check_destination, save_parts
from lexicon.models.store import open_model, read_model
from lexicon.pipeline.annotator import Annotator
from lexicon.pipeline.annotator import Word as Word
from lexicon.pipeline.inspecting import part_formats
from lexicon.pipeline.side_files import SideFiles, placeholder
from lexicon.pipeline.silver import prepared_silver, read_silver, with_silver
from lexicon.pipeline.tokenizing import text_splitter
from lexicon.rows.reader import Reader
from lexicon.search.decoder import Decoder
from lexicon.search.nbest import NBest
from lexicon.search.posteriors import Posteriors
from lexicon.search.pruning import EXACT
from lexicon.text.spans.span import Span as Span

# A string; or a tuple of them, for a model that reads several columns.
InputToken = str | Sequence[str]
# For each token: a tag, several, or None for any.
Allowed = Iterable[str | Iterable[str] | None]
# One file, or several.
Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None
# Each word is (token, ..., tag).
Sentences = Iterable[Iterable[Sequence[str]]]
# `annotate_texts` reads at most this far ahead of its results.
_BATCH_TEXTS, _BATCH_CHARACTERS = 256, 1 << 16


def _warn(message: str) -> None:
    """At the line that called the API."""
    modules = [frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe())]
    inside = takewhile(lambda module: module.startswith("lexicon."), modules)
    warnings.warn(visible(message), stacklevel=len(list(inside)) + 1)


class Tagger:
    """A model of any kind. Get one from `load` or `train`.

    Threads may share it, and take turns. It pickles with its model inside, so it needs no folder elsewhere.
    """

    def __init__(self, folder: str | os.PathLike[str], *, exact: bool = False) -> None:
        other_parts = [*TOKENIZER_FILES, *LEMMATIZER_FILES]
        files = read_model(os.fspath(folder), other_parts)
        if any(map(files.is_shorter, other_parts)):
            # These parts are normally opened on first use. Open them now, to report a truncated file at once.
            part_formats(files)
        self._open(files, exact, _warn)

    def _open(self, files: ModelFiles, exact: bool, warn: Warn) -> None:
        self._model = open_model(files, warn)
        # After unpickling, a neural model must find its folder's encoder from any working directory.
        self._files = files._replace(folder=os.path.abspath(files.folder))
        self._exact = exact
        # By whether they are exact, and whether they read `_permitted`. Each is built on first use.
        self._decoders: dict[tuple[bool, bool], Decoder] = {}
        self._permitted: list[frozenset[int]] = []
        self._annotator: Annotator | None = None
        self._lock = Lock()
        self._tags = tuple(sorted(self._decoder(exact, restricted=False).tags))

    def __getstate__(self) -> tuple[ModelFiles, bool]:
        return self._files, self._exact

    def __setstate__(self, state: tuple[ModelFiles, bool]) -> None:
        self._open(*state, warn=ignore)

    @property
    def tags(self) -> tuple[str, ...]:
        """Every tag that the model can give, sorted."""
        return self._tags

    @property
    def fields(self) -> tuple[str, ...]:
        """The names of its tags' fields, such as `upos`; none for one unnamed tag."""
        return self._model.fields

    def tag(self, tokens: Iterable[InputToken], *, allowed: Allowed | None = None) -> list[str]:
        """A tag for each token of one sentence, and only those that `allowed` permits it."""
        cursor = sentence_cursor(tokens, self._model.columns, self._model)
        with self._lock:
            decoder = self._prepared(cursor, allowed, self._exact)
            return decoder.best_tags(cursor) if cursor.length else []

    def tag_sentences(self, sentences: Iterable[Iterable[InputToken]]) -> Iterator[list[str]]:
        """Each sentence's tags, as it is read."""
        return map(self.tag, sentences)

    def annotate(self, text: str) -> list[list[Word]]:
        """Running text as sentences of words, as `tokenize --offsets | tag | lemmatize` gives them."""
        if not isinstance(text, str):
            raise TypeError(f"annotate takes running text, not a {type(text).__name__}; use tag for tokens")
        try:
            text.encode()
        except UnicodeEncodeError:
            raise LexiconError("the text is not valid Unicode; decode it again") from None
        return self._annotate([text])[0]

    def annotate_texts(self, texts: Iterable[str | None]) -> Iterator[list[list[Word]]]:
        """What `annotate` gives for each text in turn. A missing text, such as None, has no words."""
        if not is_list(texts) or hasattr(texts, "columns"):
            advice = "give a list or one column of texts, or use annotate for a single text"
            raise TypeError(f"annotate_texts does not take a {type(texts).__name__}; {advice}")
        batches = constrained_batches(
            map(document_text, texts), _BATCH_CHARACTERS, _BATCH_TEXTS, strict=False
        )
        return chain.from_iterable(map(self._annotate, batches))

    def spans(self, text: str | None) -> list[Span]:
        """The chunks of running text, such as names, as `tokenize --offsets | tag | spans` gives them."""
        with self._lock:
            return self._ready_annotator().spans(document_text(text))

    def _annotate(self, texts: Sequence[str]) -> list[list[list[Word]]]:
        with self._lock:
            return self._ready_annotator().annotate(texts)

    def _ready_annotator(self) -> Annotator:
        """The caller must hold the lock."""
        self._annotator = self._annotator or Annotator(self._model, self._decoder(self._exact, False), _warn)
        return self._annotator

    def nbest(
        self, tokens: Iterable[InputToken], k: int, *, allowed: Allowed | None = None
    ) -> list[tuple[list[str], float]]:
        """The `k` best sequences of tags, or all if there are fewer, with their costs. Nothing is pruned."""
        self._model.require_paths("nbest")
        if index(k) < 1:
            raise ValueError(f"k is {k}; ask for 1 sequence or more")
        cursor = sentence_cursor(tokens, self._model.columns, self._model)
        with self._lock:
            decoder = self._prepared(cursor, allowed, exact=True)
            return NBest(decoder).find(cursor, k) if cursor.length else [([], 0.0)]

    def posteriors(
        self, tokens: Iterable[InputToken], *, allowed: Allowed | None = None
    ) -> list[dict[str, float]]:
        """For each token, the probability of each tag that it may have, the likeliest first."""
        self._model.require_paths("posteriors")
        cursor = sentence_cursor(tokens, self._model.columns, self._model)
        with self._lock:
            decoder = self._prepared(cursor, allowed, self._exact)
            if not cursor.length:
                return []
            decoder.decode(cursor)
            posteriors = Posteriors(decoder)
            posteriors.compute()
            return list(map(posteriors.distribution, range(cursor.length)))

    def _decoder(self, exact: bool, restricted: bool) -> Decoder:
        if (exact, restricted) not in self._decoders:
            allowed = (lambda cursor: self._permitted) if restricted else None
            options = SearchOptions(pruning=EXACT if exact else None, allowed=allowed)
            self._decoders[exact, restricted] = build_decoder(self._model, options)
        return self._decoders[exact, restricted]

    def _prepared(self, cursor: Cursor, allowed: Allowed | None, exact: bool) -> Decoder:
        """The decoder for one call, which must hold the lock."""
        if allowed is not None:
            self._model.require_paths("allowed")
            if not is_list(allowed):
                raise TypeError("allowed is a list, with a tag, some tags or None for each token")
            self._permitted = list(map(self._tag_numbers, allowed))
            if len(self._permitted) != cursor.length:
                raise ValueError(
                    f"allowed has {len(self._permitted)} items for {cursor.length} tokens; None allows any"
                )
        return self._decoder(exact, restricted=allowed is not None)

    def _tag_numbers(self, choice: str | Iterable[str] | None) -> frozenset[int]:
        """From one item of `allowed`. A tag that the model lacks is passed over, if another is left."""
        tags = set(tags_in(choice))
        meanings = self._model.labels.meanings
        unknown = sorted(tags - meanings.keys())
        known = frozenset[int]().union(*(meanings.get(tag, ()) for tag in tags))
        if unknown and not known:
            advice = "check allowed, or put None for any"
            raise LexiconError(f"the model has no tag {quoted(unknown[0])}; {advice}")
        for tag in unknown:
            _warn(f"the model has no tag {quoted(tag)}, so allowed passes over it")
        return known


def load(folder: str | os.PathLike[str], *, exact: bool = False) -> Tagger:
    """Open a model folder. With `exact`, the search prunes nothing."""
    return Tagger(folder, exact=exact)


def _paths(paths: Paths) -> list[str]:
    """Without the check, each line of an open file would be taken for a path."""
    if isinstance(paths, IOBase):
        raise TypeError("pass the path of a file, not an open file")
    if isinstance(paths, str | os.PathLike):
        return [os.fspath(paths)]
    return [os.fspath(path) for path in paths or ()]


def _paths_or_sentences(silver: Paths | Sentences) -> tuple[list[str], Sentences | None]:
    """If these are sentences, the list has a name for them to use in messages."""
    if silver is None or isinstance(silver, str | os.PathLike | IOBase):
        return _paths(cast(Paths, silver)), None
    first, items = spy(silver)
    if first and not isinstance(first[0], str | os.PathLike):
        return ["the silver sentences"], cast(Sentences, items)
    return _paths(cast(Paths, items)), None


def train(
    sentences: Sentences,
    folder: str | os.PathLike[str],
    kind: str = "hmm",
    *,
    dictionary: Paths = (),
    classes: Paths = (),
    silver: Paths | Sentences = (),
    encoder: str | os.PathLike[str] | None = None,
) -> Tagger:
    """Write the model that `train-KIND` would, from sentences of (token, ..., tag), and open it.

    `dictionary` and `classes` are the files that the options of those names take. `silver` is files too, or
    else more sentences. `encoder` is for the kind `neural`: a name on the Hugging Face hub, or a folder.
    """
    if kind not in KINDS:
        raise ValueError(f"no kind of model is called {kind!r}; use {', '.join(KINDS)}")
    silver_paths, silver_sentences = _paths_or_sentences(silver)
    encoder = None if encoder is None else os.fspath(encoder)
    side_paths = SideFiles(_paths(dictionary), _paths(classes), silver_paths, encoder)
    if unusable := side_paths.unusable_by(kind):
        name, kinds = unusable
        advice = f"pass kind={kinds[0]!r}, as with train --tagger {kinds[0]}"
        raise ValueError(f"a tagger of the kind {kind} cannot use {name}; {advice}")
    path = os.fspath(folder)
    corpus = without_typo_marks(corpus_of(sentences))
    words = set(tokens_of(corpus))
    check_vocabulary(words, set(tag_counts(corpus)), "the sentences", _warn)
    check_destination(path, kind)
    side = side_paths.read(words, encoding=None, report=ignore, warn=_warn)
    gold = TrainingData(corpus, ())
    if silver_sentences is None:
        options = ReadOptions(splitter=cache(lambda: text_splitter(path)), warn=_warn)
        corpora = [read_silver(Reader([InputFile(name)], options), gold) for name in silver_paths]
    else:
        corpora = [prepared_silver(corpus_of(silver_sentences), gold, silver_paths[0], _warn)]
    side = with_silver(side, corpora)
    files = KINDS[kind].train(corpus, Resources(warn=_warn), side)
    command = command_facts(
        ["lexicon.train", f"kind={kind}", *(f"{name}={placeholder(name)}" for name in side_paths.given())]
    )
    save_parts(Destination(path), [trained_tagger(kind, files, command, corpus, silver=side.silver)])
    return load(path)
