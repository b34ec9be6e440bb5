"""The windows, the encoder's vectors and the loss, each against a plain computation of the same thing."""

import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.neural.windows import BATCH_PADDING, BATCH_PIECES, batch_windows, split_windows

FAMILIES = "bert", "roberta", "xlm-roberta"
SMALL = {"hidden_size": 32, "intermediate_size": 32, "num_attention_heads": 2, "num_hidden_layers": 4}
ODD_WORDS = [
    "\u200b",
    "\ufffd",
    "\u0301",
    "x" * 100_000,
    "-=" * 300,
    "[SEP]",
    "<s>",
    "<pad>",
    "New York",
    "猫",
]


@given(st.data(), st.integers(2, 64))
def test_each_word_is_in_the_core_of_one_window_that_fits(data, room):
    sizes = data.draw(st.lists(st.integers(1, room // 2), min_size=1, max_size=80))
    windows = list(split_windows(sizes, room))
    assert [word for window in windows for word in window.core] == list(range(len(sizes)))
    for window in windows:
        assert window.words[window.core_in_words] == window.core
        assert sum(sizes[word] for word in window.words) <= room


def test_windows_overlap():
    assert [window.words for window in split_windows([1] * 30, 16)] == [
        range(14),
        range(10, 26),
        range(22, 30),
    ]


@given(st.lists(st.integers(3, 256)))
def test_each_window_is_in_one_batch_that_has_little_padding(lengths):
    batches = list(batch_windows(lengths))
    assert sorted(itertools.chain(*batches)) == list(range(len(lengths)))
    for batch in batches:
        own = [lengths[number] for number in batch]
        assert max(own) * len(own) <= min(BATCH_PIECES, sum(own) + BATCH_PADDING)


@pytest.mark.neural
def test_sentences_get_the_same_scores_together_as_alone(neural, monkeypatch):
    from lexicon.models.store import load_model
    from lexicon.neural import scoring

    monkeypatch.setattr(scoring, "HELD_WORDS", 256)
    model = load_model(str(neural / "pos"))
    encoder = open_encoder(neural / "bert")
    words = ["The", "cats", "fly", ".", "Birds", "unheard-of"] * 60
    sentences = [words[start : start + length] for length in (3, 300, 1, 40) for start in range(5)]
    for sentence, together in zip(sentences, scoring.label_scores(encoder, model.network, sentences)):
        (alone,) = scoring.label_scores(encoder, model.network, [sentence])
        assert together == pytest.approx(alone, abs=1e-3)


def open_encoder(folder):
    from lexicon.neural.encoder import Encoder

    encoder = Encoder(str(folder), "tiny", lowercases=False)
    vars(encoder)["_uses_bfloat16"] = False
    return encoder


@pytest.mark.neural
@pytest.mark.parametrize("family", FAMILIES)
def test_a_vector_is_the_mean_of_the_pieces_that_transformers_aligns_with_the_word(neural, family):
    import torch
    from transformers import AutoModel, AutoTokenizer

    sentences = [["The", "cats", "unfished", "."], ["Birds"], ["a", "train", "from", "Oslo", "to", "it", "!"]]
    found = dict(open_encoder(neural / family).vectors(sentences))
    tokenizer = AutoTokenizer.from_pretrained(neural / family, add_prefix_space=True)
    whole = AutoModel.from_pretrained(neural / family).eval()
    for number, words in enumerate(sentences):
        pieces = tokenizer(words, is_split_into_words=True, return_tensors="pt")
        states = whole(**pieces, output_hidden_states=True).hidden_states
        by_piece = torch.cat([states[2][0], states[3][0]], dim=1)
        for word in range(len(words)):
            own = [place for place, owner in enumerate(pieces.word_ids()) if owner == word]
            torch.testing.assert_close(found[number][word], by_piece[own].mean(dim=0), atol=1e-4, rtol=0)


@pytest.mark.neural
@pytest.mark.parametrize("family", FAMILIES)
def test_odd_words_get_one_row_each_and_shift_no_other(neural, family):
    import torch

    from lexicon.neural.network import Network
    from lexicon.neural.scoring import label_scores

    encoder = open_encoder(neural / family)
    network = Network(encoder.width, [[0], [1], [2]]).eval()
    words = [word for odd in ODD_WORDS * 3 for word in ("the", odd, "cat")]
    (scores,) = label_scores(encoder, network, [words])
    windows = list(encoder.windows(words))
    assert len(windows) > 3
    for window in windows:
        ((_, vectors),) = encoder.vectors([[words[place] for place in window.words]])
        expected = network(vectors[None])[0]
        for place in window.core:
            torch.testing.assert_close(
                torch.tensor(scores[place]), expected[place - window.words.start], atol=1e-4, rtol=0
            )


@pytest.mark.neural
@pytest.mark.parametrize(
    ("family", "settings"),
    [
        ("xlnet", {"d_model": 32, "d_inner": 32, "n_head": 2, "d_head": 16, "n_layer": 4}),  # no length limit
        ("deberta", SMALL),  # it cannot run in 16 bits
        ("longformer", SMALL | {"attention_window": [4] * 4}),  # a setting for each layer
    ],
)
def test_other_families_of_encoder(neural, tmp_path, family, settings):
    import transformers

    from lexicon.neural.encoder import Encoder

    tokenizer = transformers.AutoTokenizer.from_pretrained(neural / "bert")
    tokenizer.save_pretrained(tmp_path)
    config = transformers.AutoConfig.for_model(family, vocab_size=len(tokenizer), **settings)
    transformers.AutoModel.from_config(config).save_pretrained(tmp_path)
    encoder = Encoder(str(tmp_path), family, lowercases=False)
    assert encoder.room > 200
    found = dict(encoder.vectors([["The", "cats", "."], ["Birds"]]))
    assert [tuple(found[number].shape) for number in range(2)] == [(3, 64), (1, 64)]


@pytest.mark.neural
@pytest.mark.parametrize("length", [1, 2, 4])
def test_the_loss_is_that_of_brute_force(length):
    import torch

    from lexicon.neural.network import crf_loss

    torch.manual_seed(length)
    scores, transitions, gold = (
        9 * torch.randn(2, length, 3),
        torch.randn(4, 4),
        torch.randint(3, (2, length)),
    )

    def score(sentence, path):
        steps = sum(transitions[pair] for pair in itertools.pairwise([3, *path, 3]))
        return steps + sum(scores[sentence, word, label] for word, label in enumerate(path))

    expected = 0
    for sentence in range(2):
        paths = [score(sentence, path) for path in itertools.product(range(3), repeat=length)]
        expected += torch.stack(paths).logsumexp(0) - score(sentence, gold[sentence].tolist())
    torch.testing.assert_close(crf_loss(scores, transitions, gold), expected)
