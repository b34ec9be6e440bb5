"""The trainable network: a BiLSTM over the encoder's vectors, with the transitions of a linear-chain CRF."""

import torch
from torch import Tensor, nn
from torch.nn import functional

PROJECTED_WIDTH, LSTM_WIDTH = 384, 256
# The transition scores are the product of two matrices with this many columns.
TRANSITION_RANK = 32
DROPOUT = 0.3


class Network(nn.Module):
    """As in the CRF, a label's score is the sum of the scores of its parts, such as `Case=Acc`."""

    # Each component of the encoder's vectors is standardised with these.
    mean: Tensor
    scale: Tensor
    # A row for each label and a column for each part. The last row and column are for the sentence's edge.
    label_parts: Tensor

    def __init__(self, width: int, parts_by_label: list[list[int]]) -> None:
        super().__init__()
        self.label_count = len(parts_by_label)
        parts = max(map(max, parts_by_label)) + 2
        label_parts = torch.zeros(len(parts_by_label) + 1, parts)
        for label, own in enumerate([*parts_by_label, [parts - 1]]):
            label_parts[label, own] = 1
        # This keeps the size of the scores independent of how many parts the labels have.
        label_parts /= label_parts.sum(dim=1).mean().sqrt()
        self.register_buffer("label_parts", label_parts, persistent=False)
        self.register_buffer("mean", torch.zeros(width))
        self.register_buffer("scale", torch.ones(width))
        self.projection = nn.Linear(width, PROJECTED_WIDTH)
        self.lstm = nn.LSTM(PROJECTED_WIDTH, LSTM_WIDTH, batch_first=True, bidirectional=True)
        self.output = nn.Linear(2 * LSTM_WIDTH, parts)
        self.before = nn.Parameter(0.05 * torch.randn(parts, TRANSITION_RANK))
        self.after = nn.Parameter(0.05 * torch.randn(parts, TRANSITION_RANK))

    def forward(self, vectors: Tensor) -> Tensor:
        """From [sentence, word, component] to the scores [sentence, word, label]. There is no padding."""
        inputs = (vectors - self.mean) * self.scale
        # The same components are dropped for all the words of a sentence.
        inputs = inputs * functional.dropout(torch.ones_like(inputs[:, :1]), DROPOUT, self.training)
        projected = functional.dropout(functional.gelu(self.projection(inputs)), DROPOUT, self.training)
        states = functional.dropout(self.lstm(projected)[0], DROPOUT, self.training)
        scores: Tensor = self.output(states) @ self.label_parts[:-1].T
        return scores

    def transitions(self) -> Tensor:
        """The score of [label, next label]. The last row is the start, and the last column the end."""
        return (self.label_parts @ self.before) @ (self.label_parts @ self.after).T


def crf_loss(scores: Tensor, transitions: Tensor, gold: Tensor) -> Tensor:
    """-ln P(gold labels) = ln Z - the gold path's score, summed over sentences of equal length."""
    edge = len(transitions) - 1
    path = functional.pad(gold, (1, 1), value=edge)
    gold_score = scores.gather(2, gold[:, :, None]).sum() + transitions[path[:, :-1], path[:, 1:]].sum()
    # The forward algorithm works on scaled probabilities, so that each step is one matrix product.
    best = scores.detach().amax(dim=2, keepdim=True)
    first, *others = (scores - best).exp().unbind(dim=1)
    odds = transitions.exp()
    between = odds[:edge, :edge]
    alpha = first * odds[edge, :edge]
    totals = []
    for word in others:
        totals.append(alpha.sum(dim=1, keepdim=True))
        alpha = (alpha / totals[-1]) @ between * word
    totals.append((alpha * odds[:edge, edge]).sum(dim=1, keepdim=True))
    return torch.cat(totals).log().sum() + best.sum() - gold_score
