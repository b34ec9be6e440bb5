"""The rules and features of version 3, which came with model format 3. There is no version 2.

The built-in tokeniser applies these rules directly. A learnt one follows them unless its treebank disagrees.
Saved models depend on this folder, so once format 3 is released, improvements belong in a new version.
The same goes for `cleaning` and `user_rules`, which use these word lists with models of every version. They
must go on using these lists for the models of versions 1 and 3.
"""
