"""Peer taggers behind one command line: `peers.py NAME train|tag MODEL < rows`."""

import pickle
import re
import sys


def sentences():
    rows = []
    for line in sys.stdin:
        if line.strip("\n"):
            rows.append(line.rstrip("\n").split("\t"))
        elif rows:
            yield rows
            rows = []
    if rows:
        yield rows


def emit(rows, tags):
    sys.stdout.write("".join("\t".join([*row, tag or "?"]) + "\n" for row, tag in zip(rows, tags)) + "\n")


def shape(word):
    classes = "".join("d" if c.isdigit() else "X" if c.isupper() else "x" if c.isalpha() else c for c in word)
    return re.sub(r"(.)\1+", r"\1", classes)


def usual_features(rows):
    """Words within 2, word bigrams, shapes within 1, affixes to 4, and the neighbours' suffixes."""
    words = ["<s>", "<s>", *(row[0].lower() for row in rows), "</s>", "</s>"]
    shapes = ["<s>", *(shape(row[0]) for row in rows), "</s>"]
    for at, row in enumerate(rows):
        window = words[at : at + 5]
        word = window[2]
        yield [
            "bias",
            "word=" + row[0],
            *(f"w{k}={other}" for k, other in enumerate(window)),
            f"left={window[1]}|{word}",
            f"right={word}|{window[3]}",
            *(f"shape{k}={other}" for k, other in enumerate(shapes[at : at + 3])),
            *(f"prefix{k}={word[:k]}" for k in range(1, 5)),
            *(f"suffix{k}={word[-k:]}" for k in range(1, 5)),
            "before=" + window[1][-3:],
            "after=" + window[3][-3:],
        ]


def crfsuite(action, path):
    import pycrfsuite

    if action == "train":
        trainer = pycrfsuite.Trainer(params={"c1": 0.05, "c2": 0.05, "max_iterations": 100}, verbose=False)
        for rows in sentences():
            trainer.append(list(usual_features(rows)), [row[-1] for row in rows])
        trainer.train(path)
    else:
        tagger = pycrfsuite.Tagger()
        tagger.open(path)
        for rows in sentences():
            emit(rows, tagger.tag(list(usual_features(rows))))


def train_nltk(name, corpus):
    from nltk import tag

    guesser = tag.AffixTagger(corpus, backoff=tag.DefaultTagger("NN"))
    if name == "tnt":
        tagger = tag.TnT(unk=guesser, Trained=True)
        tagger.train(corpus)
        return tagger
    trainer = tag.BrillTaggerTrainer(tag.UnigramTagger(corpus, backoff=guesser), tag.brill.brill24())
    return trainer.train(corpus, max_rules=300)


def nltk(name, action, path):
    if action == "train":
        tagger = train_nltk(name, [[(row[0], row[-1]) for row in rows] for rows in sentences()])
        with open(path, "wb") as file:
            pickle.dump(tagger, file)
    else:
        with open(path, "rb") as file:
            tagger = pickle.load(file)
        for rows in sentences():
            emit(rows, [tag for _, tag in tagger.tag([row[0] for row in rows])])


if __name__ == "__main__":
    if sys.argv[1] == "crfsuite":
        crfsuite(*sys.argv[2:])
    else:
        nltk(*sys.argv[1:])
