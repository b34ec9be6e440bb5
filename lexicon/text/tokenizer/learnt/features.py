"""What each version of the tokeniser must supply: the features for the classifier's three decisions."""

from lexicon.text.tokenizer.boundaries import Boundaries
from lexicon.text.tokenizer.learnt.classifier import Classifier
from lexicon.text.tokenizer.learnt.multiwords import Analysis
from lexicon.text.tokenizer.learnt.tokens import Tokens
from lexicon.text.tokenizer.learnt.vocabulary import Vocabulary


class TokenizerFeatures:
    """Atoms and tokens have PADDING blank entries on each side, so a feature may look that far unchecked."""

    def __init__(self, tokens: Tokens, vocabulary: Vocabulary) -> None:
        self.tokens = tokens

    def prepare(self, boundaries: Boundaries) -> None:
        """Called when a paragraph's atoms have been read. It may add the rules' verdicts to `boundaries`."""

    def prepare_sentences(self) -> None:
        """Called when the paragraph's tokens have been found."""

    def gap(self, classifier: Classifier, right: int) -> None:
        """Add the features for starting a new token at the atom `right`."""
        raise NotImplementedError

    def sentence_situation(self, verdict: int, last: int) -> int:
        """Hash a verdict with the punctuation where the token `last` ends. 0 means that it does not apply."""
        return 0

    def end_margin(self, verdict: int) -> int:
        """The score that ending a sentence must exceed, given the verdict of the rules."""
        return 0

    def sentence_end(self, classifier: Classifier, last: int, opening: int) -> None:
        """Add the features for ending a sentence that runs from the token `opening` to the token `last`."""
        raise NotImplementedError

    def analysis(self, classifier: Classifier, analysis: Analysis) -> None:
        """Add the features of a multiword analysis that do not depend on context. Their score is cached."""
        raise NotImplementedError

    def multiword(self, classifier: Classifier, token: int, rule: int) -> None:
        """Add the features of the context, for dividing a token by the rule that has this hash."""
        raise NotImplementedError
