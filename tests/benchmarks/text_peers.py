"""Peer tokenisers and a peer lemmatiser, as filters with our output: `text_peers.py NAME < input`."""

import sys


def paragraphs():
    return filter(str.strip, sys.stdin.read().split("\n\n"))


def blingfire():
    from blingfire import text_to_sentences, text_to_words

    for paragraph in paragraphs():
        for sentence in text_to_sentences(paragraph).split("\n"):
            sys.stdout.write(text_to_words(sentence).replace(" ", "\n") + "\n\n")


def jieba():
    """It finds only words, not sentences."""
    from jieba import cut

    for paragraph in paragraphs():
        sys.stdout.write("\n".join(cut(paragraph)) + "\n\n")


def simplemma():
    """It reads only the word, not its tag."""
    from simplemma import lemmatize

    for line in sys.stdin:
        word = line.rstrip("\n").partition("\t")[0]
        sys.stdout.write(f"{line[:-1]}\t{lemmatize(word, lang='en')}\n" if word else line)


if __name__ == "__main__":
    {"blingfire": blingfire, "jieba": jieba, "simplemma": simplemma}[sys.argv[1]]()
