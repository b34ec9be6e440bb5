"""A frozen pretrained encoder, which gives each word a vector that depends on its context."""

import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain

import torch
from torch import Tensor

from lexicon.base.errors import LexiconError
from lexicon.base.memo import memoized
from lexicon.base.symbols import nfc
from lexicon.neural.loading import load_pretrained, reporting_failures
from lexicon.neural.windows import Window, batch_windows, split_windows

# The most pieces that the encoder reads at once. Its time for each piece grows with this number.
WINDOW_PIECES = 256
# A window must have room for two words of two pieces each.
LEAST_ROOM = 4
# A longer word keeps half this many pieces, or characters, from each of its ends.
WORD_PIECES, WORD_CHARACTERS = 8, 80

# A forked process would wait for ever for the threads of its parent's pool.
os.register_at_fork(after_in_child=lambda: torch.set_num_threads(1))


class Encoder:
    """A word's vector is the mean of its pieces' vectors, for each of two layers."""

    def __init__(self, folder: str, name: str, lowercases: bool) -> None:
        self.tokenizer, self.network, self.layers = load_pretrained(folder, name)
        self.name = name
        self.lowercases = lowercases
        config = self.network.config
        self.width: int = len(self.layers) * config.hidden_size
        self.opening, self.closing = self._special_pieces()
        # RoBERTa and its relatives reserve two of their positions. XLNet has no limit, and gives -1.
        positions = getattr(config, "max_position_embeddings", -1)
        window = min(positions - 2, WINDOW_PIECES) if positions > 0 else WINDOW_PIECES
        self.room: int = window - len(self.opening) - len(self.closing)
        if self.room < LEAST_ROOM:
            raise LexiconError(
                f"{name}: the encoder reads only {positions} pieces at once; choose another one"
            )
        self.pieces_of = memoized(self._split_word)

    def _special_pieces(self) -> tuple[list[int], list[int]]:
        """The pieces that the encoder expects before and after a text, such as [CLS] and [SEP]."""
        probe = self.tokenizer("a", return_special_tokens_mask=True)
        pieces, is_special = probe["input_ids"], probe["special_tokens_mask"]
        first = is_special.index(0) if 0 in is_special else 1
        return pieces[:first], pieces[first + is_special.count(0) :]

    def _split_word(self, word: str) -> list[int]:
        """A word gets at least one piece, even if the tokeniser drops all of its characters."""
        if len(word) > WORD_CHARACTERS:
            word = word[: WORD_CHARACTERS // 2] + word[-WORD_CHARACTERS // 2 :]
        # Byte-level BPE marks the start of a word by a space. The other tokenisers ignore the space.
        text = " " + nfc(word.lower() if self.lowercases else word)
        split = self.tokenizer(text, add_special_tokens=False, split_special_tokens=True, verbose=False)
        pieces: list[int] = split["input_ids"]
        half = max(1, min(WORD_PIECES // 2, self.room // 4))
        if len(pieces) > 2 * half:
            return pieces[:half] + pieces[-half:]
        return pieces or [self.tokenizer.unk_token_id or 0]

    def check(self) -> None:
        """Encode a word, since some networks load well but then fail to run."""
        with reporting_failures(self.name):
            list(self.vectors([["a"]]))

    def windows(self, words: Sequence[str]) -> Iterator[Window]:
        return split_windows([len(self.pieces_of(word)) for word in words], self.room)

    @cached_property
    def device(self) -> torch.device:
        """This is chosen on first use, because a process that has used a GPU cannot fork workers."""
        device = torch.accelerator.current_accelerator(check_available=True) or torch.device("cpu")
        self.network.to(device)
        return device

    @cached_property
    def _uses_bfloat16(self) -> bool:
        """16-bit products are about three times as fast on a CPU that has them, and slower on any other."""
        if self.device.type != "cpu" or not torch.cpu.get_capabilities().get("avx512_bf16"):
            return False
        try:
            self._run([[*self.opening, *self.pieces_of("a"), *self.closing]], in_bfloat16=True)
        except RuntimeError:  # the first DeBERTa has constants that 16 bits cannot hold
            return False
        for layer in self.network.modules():
            if isinstance(layer, torch.nn.Linear):
                layer.bfloat16()
        return True

    def vectors(self, windows: Sequence[Sequence[str]]) -> Iterator[tuple[int, Tensor]]:
        """For the words of each window, yield the window's number and a matrix with a row for each word.

        Windows of similar length are encoded together, so the results come in no particular order.
        """
        pieces = [list(map(self.pieces_of, words)) for words in windows]
        lengths = [len(self.opening) + sum(map(len, own)) + len(self.closing) for own in pieces]
        for batch in batch_windows(lengths):
            yield from zip(batch, self._encode([pieces[number] for number in batch]))

    def _encode(self, windows: list[list[list[int]]]) -> list[Tensor]:
        rows = [[*self.opening, *chain.from_iterable(words), *self.closing] for words in windows]
        by_piece = self._run(rows, self._uses_bfloat16)
        return [self._pooling(words, len(own)) @ own for words, own in zip(windows, by_piece)]

    @torch.no_grad()
    def _run(self, rows: list[list[int]], in_bfloat16: bool) -> Tensor:
        """From rows of pieces to their vectors, as [row, piece, component]. Shorter rows are padded."""
        length = max(map(len, rows))
        padding = self.tokenizer.pad_token_id or 0
        ids = torch.tensor([row + [padding] * (length - len(row)) for row in rows], device=self.device)
        mask = torch.tensor([[1] * len(row) + [0] * (length - len(row)) for row in rows], device=self.device)
        with torch.autocast("cpu", torch.bfloat16, enabled=in_bfloat16):
            states = self.network(ids, attention_mask=mask, output_hidden_states=True).hidden_states
        return torch.cat([states[layer].float() for layer in self.layers], dim=2)

    def _pooling(self, words: list[list[int]], length: int) -> Tensor:
        """The matrix that averages the vectors of each word's pieces."""
        edges = torch.tensor(list(accumulate(map(len, words), initial=len(self.opening))), device=self.device)
        places = torch.arange(length, device=self.device)
        belongs = (edges[:-1, None] <= places) & (places < edges[1:, None])
        return belongs / belongs.sum(dim=1, keepdim=True)
