"""A tagger that adds a network over a pretrained encoder to a CRF.

Only `encoder`, `network` and `fitting` import PyTorch, and they are imported after `require_torch`.
"""
