"""Tags one sentence at a time with a neural model: tag_each_sentence.py MODEL [float32] < tokens"""

import sys

import torch

import lexicon

if "float32" in sys.argv[2:]:
    torch.cpu.get_capabilities = dict  # as on a processor that has no 16-bit arithmetic
tagger = lexicon.load(sys.argv[1])
for block in sys.stdin.read().split("\n\n"):
    if words := block.splitlines():
        for word, tag in zip(words, tagger.tag(words)):
            print(word, *tag.split(" "), sep="\t")
        print()
