"""The rules and features of version 3, which came with model format 3. There is no version 2.

The built-in tokeniser applies these rules directly. A learnt one follows them unless its treebank disagrees.
Saved models depend on this folder, so once format 3 is released, improvements belong in a new version.
"""
