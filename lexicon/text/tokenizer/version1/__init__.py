"""FROZEN: the rules and features that tokenisers of version 1 were trained with.

The weights in a saved model only make sense with the code that they were learnt for, so nothing in this
folder may change its behaviour. To improve the tokeniser, add a version to `learnt/versions.py`.
"""
