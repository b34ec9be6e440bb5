"""UDPipe 1 as a filter.

udpipe.py train MODEL EPOCHS ITERATIONS < train.conllu
udpipe.py annotate MODEL < text
"""

import sys
from pathlib import Path

from ufal import udpipe


def train(path, epochs, iterations):
    reader = udpipe.InputFormat.newConlluInputFormat()
    reader.setText(sys.stdin.read())
    sentences = udpipe.Sentences()
    while reader.nextSentence(sentence := udpipe.Sentence()):
        sentences.append(sentence)
    options = f"epochs={epochs}", f"iterations={iterations}", udpipe.Trainer.NONE
    model = udpipe.Trainer.train("morphodita_parsito", sentences, udpipe.Sentences(), *options)
    Path(path).write_bytes(model)


def annotate(path):
    model = udpipe.Model.load(path)
    pipeline = udpipe.Pipeline(model, "tokenize", udpipe.Pipeline.DEFAULT, udpipe.Pipeline.NONE, "conllu")
    sys.stdout.write(pipeline.process(sys.stdin.read()))


{"train": train, "annotate": annotate}[sys.argv[1]](*sys.argv[2:])
