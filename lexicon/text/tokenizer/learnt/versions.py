"""The versions of the tokeniser. A model records the one that trained it, and is always run with that one.

To change the features or the rules, write a new subclass of `TokenizerFeatures` and list it here. A change to
the shared code in this folder must leave the results of the earlier versions as they are.
"""

from lexicon.text.tokenizer.learnt.features import TokenizerFeatures
from lexicon.text.tokenizer.version1.features import FeaturesV1

# Training uses the highest version.
VERSIONS: dict[int, type[TokenizerFeatures]] = {1: FeaturesV1}
# A model that records no version has this one.
FIRST_VERSION = 1
