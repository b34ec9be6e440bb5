"""`tokenize --jobs`: worker processes split the paragraphs, while this process reads and writes in order.

A thread runs the ordinary `FileTokenizer` with two stand-ins. Its tokeniser leaves each paragraph unsplit,
and its writer only records the calls that it gets. Each batch of calls is replayed on the real writer when a
worker has split the batch's paragraphs. Warnings are recorded and replayed in the same way. So the output
and the messages are the same as with one process.
"""

from collections.abc import Callable, Iterable, Iterator
from queue import Queue
from threading import Thread
from typing import Any

from lexicon.base.errors import LexiconError, Warn
from lexicon.base.limits import TEXT_WINDOW
from lexicon.base.workers import ordered_map
from lexicon.pipeline.documents import FileTokenizer, TokenizeOptions
from lexicon.text.tokenizer.interface import Tokenizer
from lexicon.text.tokenizer.paragraphs import LineEnds, Passage
from lexicon.text.tokenizer.segmentation import Segmentation
from lexicon.text.writers.interface import Document, Writer

# The name of a writer's method, and its arguments.
Call = tuple[str, tuple[Any, ...]]
# A paragraph's text and its offset.
Paragraph = tuple[str, int]


class _Postponing(Tokenizer):
    """Returns a paragraph with no tokens, which a worker will find later."""

    def __init__(self, tokenizer: Tokenizer) -> None:
        self.tokenizer = tokenizer

    def split(self, text: str, origin: int, is_sentence: bool) -> Segmentation:
        if len(text) >= TEXT_WINDOW:  # its tokens decide where the next window begins, so they cannot wait
            return self.tokenizer.split(text, origin, is_sentence)
        self.tokenizer.check(text)
        return Segmentation(text, origin, 0)

    def blanked(self, text: str) -> str:
        return self.tokenizer.blanked(text)


class Recorder(Writer):
    """Puts a batch of calls in its queue at each `flush`. None, or an exception, follows the last."""

    def __init__(self) -> None:
        super().__init__(False)
        self.calls: list[Call] = []
        self.batches: Queue[list[Call] | Exception | None] = Queue(maxsize=1)

    def _record(self, method: str, *arguments: object) -> bytes:
        self.calls.append((method, arguments))
        return b""

    def begin_document(self, document: Document) -> None:
        self._record("begin_document", document)

    def add_plain_text(self, text: str) -> None:
        self._record("add_plain_text", text)

    def write(self, passage: Passage) -> bytes:
        return self._record("write", passage)

    def end_document(self) -> bytes:
        return self._record("end_document")

    def end_output(self) -> bytes:
        return self._record("end_output")

    def warn(self, message: str) -> None:
        self._record("warn", message)

    def flush(self, output: bytes) -> None:
        if self.calls:
            self.batches.put(self.calls)
            self.calls = []


class ParallelTokenizer:
    """For plain text and collections only, since the writer of markup reads the parser's state."""

    def __init__(
        self,
        tokenizer: Tokenizer,
        writer: Writer,
        recorder: Recorder,
        options: TokenizeOptions,
        write: Callable[[bytes], None],
        warn: Warn,
        jobs: int,
    ) -> None:
        """The tokeniser must warn through `recorder`. A worker's copy of that is never read."""
        self.tokenizer = tokenizer
        self.writer = writer
        self.write = write
        self.is_sentence = options.line_ends is LineEnds.SENTENCE
        self.warn = warn
        self.recorder = recorder
        self.reader = FileTokenizer(
            _Postponing(tokenizer), recorder, options, {}, recorder.flush, recorder.warn
        )
        self.jobs = jobs
        # The batches whose paragraphs are with the workers. The limit bounds the memory.
        self.waiting: Queue[list[Call]] = Queue(maxsize=2 * jobs)
        self.document = Document()

    def run(self, paths: Iterable[str]) -> None:
        for results in ordered_map(self._split, self._paragraphs(paths), self.jobs):
            output: list[bytes] = []
            try:
                self._replay(self.waiting.get(), iter(results), output)
            except ValueError as cause:
                raise LexiconError(f"{self.document.place}: {cause}") from None
            finally:
                self.write(b"".join(output))

    def _read(self, paths: Iterable[str]) -> None:
        try:
            self.reader.run(paths)
            self.recorder.batches.put(None)
        except Exception as failure:
            self.recorder.batches.put(failure)

    def _paragraphs(self, paths: Iterable[str]) -> Iterator[list[Paragraph]]:
        """The thread starts only when the first batch is asked for, which is after the workers are forked."""
        Thread(target=self._read, args=(paths,), daemon=True).start()
        while (calls := self.recorder.batches.get()) is not None:
            if isinstance(calls, Exception):
                raise calls
            self.waiting.put(calls)
            found = [arguments[0].tokens for method, arguments in calls if method == "write"]
            yield [(tokens.text, tokens.origin) for tokens in found if not tokens.count]

    def _split(self, paragraphs: list[Paragraph]) -> list[Segmentation]:
        return [self.tokenizer.split(text, origin, self.is_sentence) for text, origin in paragraphs]

    def _replay(self, calls: list[Call], results: Iterator[Segmentation], output: list[bytes]) -> None:
        for method, arguments in calls:
            if method == "warn":
                self.warn(*arguments)
                continue
            if method == "begin_document":
                self.document = arguments[0]
            elif method == "write" and not arguments[0].tokens.count:
                arguments[0].tokens = next(results)
            output.append(getattr(self.writer, method)(*arguments) or b"")
