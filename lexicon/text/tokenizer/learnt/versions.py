"""The versions of the tokeniser. A model records the one that trained it, and is always run with that one.

To change the features, or the rules that they consult, subclass `TokenizerFeatures` in a new folder beside
`version1/` and list it here. A change to this folder must not change the results of earlier versions.
"""

from lexicon.text.tokenizer.learnt.features import TokenizerFeatures
from lexicon.text.tokenizer.version1.features import FeaturesV1
from lexicon.text.tokenizer.version3.features import FeaturesV3

# Training uses the highest version.
VERSIONS: dict[int, type[TokenizerFeatures]] = {1: FeaturesV1, 3: FeaturesV3}
# A model that records no version has this one.
FIRST_VERSION = 1
