"""Tags one sentence at a time with a neural model: tag_each_sentence.py MODEL [other-precision] < tokens"""

import sys

import torch

import lexicon

if "other-precision" in sys.argv[2:]:
    # The encoder uses 16-bit arithmetic if the processor has it. PyTorch can emulate it on any other.
    opposite = {"avx512_bf16": not torch.cpu.get_capabilities().get("avx512_bf16")}
    torch.cpu.get_capabilities = lambda: opposite
tagger = lexicon.load(sys.argv[1])
for block in sys.stdin.read().split("\n\n"):
    if words := block.splitlines():
        for word, tag in zip(words, tagger.tag(words)):
            print(word, *tag.split(" "), sep="\t")
        print()
