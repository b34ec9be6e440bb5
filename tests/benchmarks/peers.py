"""Peer taggers behind one command line: `peers.py NAME train|tag MODEL < rows`."""

import pickle
import re
import sys

ONE_FIELD = "iterations=1;" + ";".join(
    f"{use}_{field}=0" for use in ("use", "provide") for field in ("lemma", "xpostag", "feats")
)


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


def udpipe(action, path):
    """A tagger of one field, trained for one iteration: enough to time it."""
    from ufal import udpipe

    def as_sentence(rows):
        sentence = udpipe.Sentence()
        for row in rows:
            sentence.addWord(row[0]).upostag = row[-1]
        return sentence

    if action == "train":
        corpus, none = udpipe.Sentences(list(map(as_sentence, sentences()))), udpipe.Trainer.NONE
        model = udpipe.Trainer.train("morphodita_parsito", corpus, udpipe.Sentences(), none, ONE_FIELD, none)
        with open(path, "wb") as file:
            file.write(model)
    else:
        model = udpipe.Model.load(path)
        for rows in sentences():
            model.tag(sentence := as_sentence(rows), udpipe.Model.DEFAULT)
            emit(rows, [word.upostag for word in list(sentence.words)[1:]])


def spacy(action, path):
    """Its default tagger, with the weights that it starts from: they take as long as trained ones."""
    import spacy
    from spacy.tokens import Doc
    from spacy.training import Example

    def as_doc(rows):
        return Doc(nlp.vocab, [row[0] for row in rows])

    if action == "train":
        nlp = spacy.blank("en")
        nlp.add_pipe("tagger")
        examples = [Example.from_dict(as_doc(rows), {"tags": [r[-1] for r in rows]}) for rows in sentences()]
        nlp.initialize(lambda: examples)
        nlp.to_disk(path)
    else:
        nlp = spacy.load(f"./{path}")
        for doc in nlp.pipe(map(as_doc, sentences()), batch_size=128):
            emit([[token.text] for token in doc], [token.tag_ for token in doc])


if __name__ == "__main__":
    if peer := {"crfsuite": crfsuite, "udpipe": udpipe, "spacy": spacy}.get(sys.argv[1]):
        peer(*sys.argv[2:])
    else:
        nltk(*sys.argv[1:])
