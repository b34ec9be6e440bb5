"""A tagger that adds a network over a pretrained encoder to a CRF.

The modules that import PyTorch are themselves imported only after a call to `require_torch`.
"""
