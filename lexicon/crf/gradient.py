# cython: boundscheck=False, initializedcheck=False
"""Trains a CRF one sentence at a time: builds a pruned lattice, finds the gradient, and updates by AdaGrad.

    score(i, l)   = the sum of weight(f, p) over the features f at token i and the parts p of label l,
                    plus the weight of the grade that the pruning pass gives l there
    trans(k, l)   = the sum of weight(p, q) over the parts p of k and q of l
    -ln P(gold)   = ln Z - the gold path's scores and transitions, where Z sums exp of that over all paths

A weight's gradient is its expected count minus its count on the gold path.
Every index comes from a `CrfLayout` and its `TokenArrays`, whose arrays are built to fit one another.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

from lexicon.base.arrays import doubles, ints, more_doubles
from lexicon.base.costs import NEVER

if TYPE_CHECKING:
    from lexicon.crf.layout import CrfLayout
    from lexicon.loglinear.arrays import Array, TokenArrays

# A token keeps no more labels than this, and the gold one.
MOST_NODES = 24
# Labels that are closer than this are tied, and the first of them are kept.
NARROWEST_BEAM = 0.001
# A smaller gradient is ignored, to save the memory access.
LEAST_GRADIENT = 0.002
# Keeps `exp` finite, whatever the weights.
LARGEST_EXPONENT = 100.0
RANDOM_MASK = (1 << 31) - 1


class Hyperparameters(NamedTuple):
    # A label is scored only if the pruning pass gives it this grade. With 0, every label is scored.
    least_grade: int
    # A label is dropped if its score, without transitions, is this far below the best at its token.
    beam: float
    # This is added to the score of each wrong label, which makes the loss a softmax-margin.
    margin: float
    rate: float
    # The fraction of a token's features that is left out of each update.
    dropout: float
    # The label O, and the extra margin that it gets on a token that is inside a chunk.
    outside: int = -1
    miss_margin: float = 0.0


class SentenceTrainer:
    """Position 0 is the sentence's start, and the one after its last token is its end. Each of those two
    has one node, whose label is the *edge*. Position i has nodes `first[i]` to `first[i + 1]`, and a
    link from each of them to each node of the next position. The links lie in that order.
    """

    def __init__(self, layout: CrfLayout, tokens: TokenArrays, hyperparameters: Hyperparameters) -> None:
        self.row_first, self.row_part, self.part_first, self.part_list, self.tag_of = layout.arrays()
        self.table, self.gold, self.starts, self.open_first, self.open_tag, self.open_grade = tokens
        self.labels = len(self.tag_of)
        self.parts = layout.parts
        self.transitions_at = layout.transitions_at
        self.grades_at = layout.grades_at
        self.templates = len(self.table) // len(self.gold)
        self.least_grade = hyperparameters.least_grade
        self.beam = hyperparameters.beam
        self.margin = hyperparameters.margin
        self.outside = hyperparameters.outside
        self.miss_margin = hyperparameters.miss_margin
        self.rate = hyperparameters.rate
        self.dropped_below = int(hyperparameters.dropout * RANDOM_MASK)
        self.random = 1
        self.offered = ints(self.labels + 1)
        self.offered_score = doubles(self.labels + 1)
        self.tag_grade = ints(self.labels)
        self.by_part = doubles(self.parts)
        self.gradient = doubles(self.parts)
        self.part_is_listed = ints(self.parts)
        self.listed = ints(self.parts)
        self.transition_gradient = doubles(self.parts * self.parts)
        self.changed = ints(self.parts * self.parts)
        self.odds = doubles(0)
        self._reserve(64)

    def _reserve(self, length: int) -> None:
        self.first = ints(length + 3)
        self.fired = ints(length * self.templates)
        self.fired_count = ints(length)
        self.total = doubles(length + 2)
        self.label = ints(length * (MOST_NODES + 1) + 2)
        self.grade = ints(len(self.label))
        self.back = ints(len(self.label))
        self.score = doubles(len(self.label))
        self.alpha = doubles(len(self.label))
        self.beta = doubles(len(self.label))

    def learn(self, weights: Array, squares: Array, order: Array) -> float:
        """Update the weights for each sentence in `order`. Returns the total loss before the updates."""
        self.weights = weights
        self.squares = squares
        self.is_learning = True
        loss = 0.0
        for k in range(len(order)):
            loss += self._forward(order[k])
            self._backward()
            self._update_transitions()
            for position in range(1, self.length + 1):
                self._update_features(position)
        return loss

    def predict(self, weights: Array, labels: Array) -> None:
        """Fill `labels` with those of each sentence's best path."""
        self.weights = weights
        self.is_learning = False
        for sentence in range(len(self.starts) - 1):
            self._forward(sentence)
            self._find_best_paths()
            node = self.first[self.length + 1]
            for position in range(self.length, 0, -1):
                node = self.back[node]
                labels[self.start + position - 1] = self.label[node]

    def _find_best_paths(self) -> None:
        """`alpha` gets the log odds of the best path to each node, and `back` the node before it there."""
        self.alpha[0] = 0.0
        link = 0
        for position in range(1, self.length + 2):
            for source in range(self.first[position - 1], self.first[position]):
                for node in range(self.first[position], self.first[position + 1]):
                    score = self.alpha[source] + math.log(self.odds[link])
                    link += 1
                    if source == self.first[position - 1] or score > self.alpha[node]:
                        self.alpha[node] = score
                        self.back[node] = source

    def _gold_at(self, position: int) -> int:
        return self.gold[self.start + position - 1] if 0 < position <= self.length else self.labels

    def _offer(self, token: int, gold: int) -> int:
        """List the labels to score in `offered`, with their tags' grades in `tag_grade`. Gives how many."""
        count = 0
        has_gold = gold < 0
        for k in range(self.open_first[token], self.open_first[token + 1]):
            self.tag_grade[self.open_tag[k]] = self.open_grade[k]
            if self.least_grade and (self.open_grade[k] >= self.least_grade or not count):
                self.offered[count] = self.open_tag[k]
                has_gold = has_gold or self.open_tag[k] == gold
                count += 1
        if not self.least_grade:
            for label in range(self.labels):
                self.offered[label] = label
            return self.labels
        self.offered[count] = gold
        return count if has_gold else count + 1

    def _list_parts(self, label: int, count: int) -> int:
        """Add the label's parts to the `count` that are `listed`, and give the new count."""
        for k in range(self.part_first[label], self.part_first[label + 1]):
            if not self.part_is_listed[self.part_list[k]]:
                self.part_is_listed[self.part_list[k]] = 1
                self.listed[count] = self.part_list[k]
                count += 1
        return count

    def _fire(self, position: int) -> None:
        """Record the token's active features in `fired`, with dropout during training."""
        row = (self.start + position - 1) * self.templates
        into = (position - 1) * self.templates
        count = 0
        for template in range(self.templates):
            self.random = (self.random * 1103515245 + 12345) & RANDOM_MASK
            if self.table[row + template] >= 0 and not (
                self.is_learning and self.random < self.dropped_below
            ):
                self.fired[into + count] = self.table[row + template]
                count += 1
        self.fired_count[position - 1] = count

    def _sum_weights(self, position: int, offered: int) -> None:
        """`by_part` gets the sum for each part of the offered labels."""
        count = 0
        for k in range(offered):
            count = self._list_parts(self.offered[k], count)
        for k in range(count):
            self.by_part[self.listed[k]] = 0.0
            self.part_is_listed[self.listed[k]] = 0
        into = (position - 1) * self.templates
        for at in range(into, into + self.fired_count[position - 1]):
            begin = self.row_first[self.fired[at]]
            end = self.row_first[self.fired[at] + 1]
            if end - begin == self.parts:
                for k in range(count):
                    self.by_part[self.listed[k]] += self.weights[begin + self.listed[k]]
            else:
                for k in range(begin, end):
                    self.by_part[self.row_part[k]] += self.weights[k]

    def _grade_of(self, label: int) -> int:
        """A gold label that was pruned gets the lowest grade that survives pruning."""
        return max(self.tag_grade[self.tag_of[label]], self.least_grade)

    def _score_offered(self, offered: int, gold: int) -> float:
        """Gives the best score. Each wrong label gains a margin (Gimpel and Smith 2010)."""
        best = -NEVER
        for k in range(offered):
            label = self.offered[k]
            score = self.weights[self.grades_at + self._grade_of(label)]
            for at in range(self.part_first[label], self.part_first[label + 1]):
                score += self.by_part[self.part_list[at]]
            if gold >= 0 and label != gold:
                score += self.margin + (self.miss_margin if label == self.outside else 0.0)
            self.offered_score[k] = score
            best = max(best, score)
        return best

    def _least_kept(self, offered: int, best: float) -> float:
        """The lowest score to keep. The beam is narrowed until it holds at most MOST_NODES labels."""
        beam = self.beam
        while offered > MOST_NODES and beam > NARROWEST_BEAM:
            count = 0
            for k in range(offered):
                count += self.offered_score[k] >= best - beam
            if count <= MOST_NODES:
                break
            beam *= 0.8
        return best - beam

    def _add_nodes(self, position: int) -> None:
        """A node's score is relative to the position's best."""
        token = self.start + position - 1
        gold = self.gold[token] if self.is_learning else -1
        offered = self._offer(token, gold)
        self.fired_count[position - 1] = 0
        if offered > 1:
            self._fire(position)
        self._sum_weights(position, offered)
        best = self._score_offered(offered, gold)
        least = self._least_kept(offered, best)
        node = self.first[position]
        room = MOST_NODES
        for k in range(offered):
            if self.offered[k] == gold or (room and self.offered_score[k] >= least):
                room -= self.offered[k] != gold
                self.label[node] = self.offered[k]
                self.grade[node] = self._grade_of(self.offered[k])
                self.score[node] = max(self.offered_score[k] - best, -LARGEST_EXPONENT)
                node += 1
        self.first[position + 1] = node
        for k in range(self.open_first[token], self.open_first[token + 1]):
            self.tag_grade[self.open_tag[k]] = 0

    def _add_edge(self, position: int) -> None:
        self.label[self.first[position]] = self.labels
        self.score[self.first[position]] = 0.0
        self.first[position + 1] = self.first[position] + 1

    def _transition(self, before: int, label: int) -> float:
        weight = 0.0
        for p in range(self.part_first[before], self.part_first[before + 1]):
            row = self.transitions_at + self.part_list[p] * self.parts
            for q in range(self.part_first[label], self.part_first[label + 1]):
                weight += self.weights[row + self.part_list[q]]
        return max(-LARGEST_EXPONENT, min(weight, LARGEST_EXPONENT))

    def _forward(self, sentence: int) -> float:
        """Build the lattice, and give the sentence's loss."""
        self.start = self.starts[sentence]
        self.length = self.starts[sentence + 1] - self.start
        if self.length > len(self.fired_count):
            self._reserve(self.length)
        self._add_edge(0)
        for position in range(1, self.length + 1):
            self._add_nodes(position)
        self._add_edge(self.length + 1)
        self.alpha[0] = 1.0
        self.links = 0
        loss = 0.0
        # alpha(i, l) = the sum over k of alpha(i - 1, k) * odds(k, l), scaled to sum to 1.
        # Z is the product of the totals that were scaled away.
        for position in range(1, self.length + 2):
            begin = self.first[position]
            end = self.first[position + 1]
            if self.links + (MOST_NODES + 1) * (MOST_NODES + 1) > len(self.odds):
                self.odds = more_doubles(self.odds, 2 * self.links + (MOST_NODES + 1) * (MOST_NODES + 1))
            for node in range(begin, end):
                self.alpha[node] = 0.0
            total = 0.0
            for source in range(self.first[position - 1], begin):
                for node in range(begin, end):
                    score = self._transition(self.label[source], self.label[node]) + self.score[node]
                    if self._is_gold(position, source, node):
                        loss -= score
                    self.odds[self.links] = math.exp(score)
                    self.alpha[node] += self.alpha[source] * self.odds[self.links]
                    total += self.alpha[source] * self.odds[self.links]
                    self.links += 1
            for node in range(begin, end):
                self.alpha[node] /= total
            self.total[position] = total
            loss += math.log(total)
        return loss

    def _is_gold(self, position: int, source: int, node: int) -> bool:
        return self.label[node] == self._gold_at(position) and self.label[source] == self._gold_at(
            position - 1
        )

    def _backward(self) -> None:
        """P(a node) is then its alpha * beta, and `transition_gradient` gets the transitions' gradient."""
        self.beta[self.first[self.length + 1]] = 1.0
        self.changed_count = 0
        link = self.links
        # beta(i - 1, k) = the sum over l of odds(k, l) * beta(i, l), scaled by the same totals
        for position in range(self.length + 1, 0, -1):
            for source in range(self.first[position] - 1, self.first[position - 1] - 1, -1):
                self.beta[source] = 0.0
                for node in range(self.first[position + 1] - 1, self.first[position] - 1, -1):
                    link -= 1
                    onward = self.odds[link] * self.beta[node] / self.total[position]
                    self.beta[source] += onward
                    gradient = self.alpha[source] * onward - self._is_gold(position, source, node)
                    if abs(gradient) >= LEAST_GRADIENT:
                        self._add_transition_gradient(self.label[source], self.label[node], gradient)

    def _add_transition_gradient(self, before: int, label: int, gradient: float) -> None:
        for p in range(self.part_first[before], self.part_first[before + 1]):
            for q in range(self.part_first[label], self.part_first[label + 1]):
                pair = self.part_list[p] * self.parts + self.part_list[q]
                if self.transition_gradient[pair] == 0.0 and self.changed_count < len(self.changed):
                    self.changed[self.changed_count] = pair
                    self.changed_count += 1
                self.transition_gradient[pair] += gradient

    def _update(self, weight: int, gradient: float) -> None:
        """AdaGrad (Duchi et al. 2011): a weight's steps shrink as its past gradients add up."""
        self.squares[weight] += gradient * gradient
        self.weights[weight] -= self.rate * gradient / math.sqrt(self.squares[weight])

    def _update_transitions(self) -> None:
        for k in range(self.changed_count):
            self._update(self.transitions_at + self.changed[k], self.transition_gradient[self.changed[k]])
            self.transition_gradient[self.changed[k]] = 0.0

    def _update_features(self, position: int) -> None:
        count = 0
        for node in range(self.first[position], self.first[position + 1]):
            label = self.label[node]
            gradient = self.alpha[node] * self.beta[node] - (label == self._gold_at(position))
            if abs(gradient) >= LEAST_GRADIENT:
                self._update(self.grades_at + self.grade[node], gradient)
                count = self._list_parts(label, count)
                for k in range(self.part_first[label], self.part_first[label + 1]):
                    self.gradient[self.part_list[k]] += gradient
        if not count:
            return
        into = (position - 1) * self.templates
        for at in range(into, into + self.fired_count[position - 1]):
            begin = self.row_first[self.fired[at]]
            end = self.row_first[self.fired[at] + 1]
            if end - begin == self.parts:
                for k in range(count):
                    self._update(begin + self.listed[k], self.gradient[self.listed[k]])
            else:
                for k in range(begin, end):
                    if self.part_is_listed[self.row_part[k]]:
                        self._update(k, self.gradient[self.row_part[k]])
        for k in range(count):
            self.gradient[self.listed[k]] = 0.0
            self.part_is_listed[self.listed[k]] = 0
