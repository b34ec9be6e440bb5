"""Candidates written in Python, under the search."""

import math

import pytest
from support import cursor_at

from lexicon.hmm.emissions.candidates import LexiconCandidates
from lexicon.models.store import load_model
from lexicon.search.candidates import Candidates, Revised
from lexicon.search.posteriors import Posteriors


class Listed(Candidates):
    """Offers each token what a dictionary says."""

    def __init__(self, label_count, offers):
        super().__init__(label_count)
        self.offers = offers

    def prepare(self, cursor):
        self.tokens = cursor.column(0)

    def offer(self, position):
        return self.offers[self.tokens[position]]


@pytest.fixture
def model(models):
    return load_model(str(models / "textbook"))


def test_a_python_subclass_is_heard(model):
    verb, noun = model.tags.index("VB"), model.tags.index("NN")
    offers = {"The": [(verb, 0.0)], "dog": [(noun, 500.0), (verb, 0.0)]}
    decoder = model.decoder(candidates=Listed(len(model.tags), offers))
    assert decoder.best_tags(cursor_at(["The", "dog"])) == ["VB", "VB"]
    posteriors = Posteriors(decoder)
    posteriors.compute()
    assert posteriors.confidence(1) == pytest.approx(1)


def test_an_offer_that_would_not_be_heard_is_refused(model):
    class Overriding(LexiconCandidates):
        def offer(self, position):
            return []

    with pytest.raises(TypeError, match="Revised"):
        Overriding(model.lexicon, 0)


@pytest.mark.parametrize("bad", [(-1, 0.0), (10**6, 0.0), (2**40, 0.0), (0, math.nan), (0, -1e39)])
def test_a_bad_candidate_is_an_error_and_no_crash(model, bad):
    class Wrong(Revised):
        def revise(self, position, offered):
            return [*offered, bad]

    with pytest.raises(ValueError, match="was offered"):
        model.decoder(candidates=Wrong(model.candidates(0))).best_tags(cursor_at(["The"]))


def test_candidates_with_more_labels_than_the_machine_are_refused(model):
    candidates = Listed(10**6, {"The": [(10**6 - 1, 0.0)]})
    with pytest.raises(ValueError, match="labels that the machine lacks"):
        model.decoder(candidates=candidates).best_tags(cursor_at(["The"]))


@pytest.mark.parametrize("kind", ["crf", "maxent"])
def test_a_normaliser_is_given_only_for_a_state_that_has_one(models, kind):
    with pytest.raises(IndexError):
        load_model(str(models / kind)).candidates(0).normaliser(10**8)
