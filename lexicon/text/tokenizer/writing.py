"""Sentences of tokens, written as rows or as CoNLL-U."""

from lexicon.text.tokenizer.interface import Token


class Writer:
    """Writes one file after another. With `offsets`, and with a file's name, it says where each word was."""

    def __init__(self, offsets: bool) -> None:
        self.offsets = offsets

    def begin_file(self, name: str | None) -> None:
        raise NotImplementedError

    def write(self, sentences: list[list[Token]], begins_paragraph: bool) -> str:
        raise NotImplementedError


class RowWriter(Writer):
    def begin_file(self, name: str | None) -> None:
        self.line_end = "\n" if name is None else f"\t{name}\n"

    def write(self, sentences: list[list[Token]], begins_paragraph: bool) -> str:
        pieces = []
        for sentence in sentences:
            for token in sentence:
                tail = f"\t{token.start}\t{token.end}{self.line_end}" if self.offsets else self.line_end
                if token.words:
                    pieces += [word + tail for word in token.words]
                else:
                    pieces.append(token.form)
                    pieces.append(tail)
            pieces.append("\n")
        return "".join(pieces)


class ConlluWriter(Writer):
    def __init__(self, offsets: bool) -> None:
        Writer.__init__(self, offsets)
        self.sentences = 0

    def begin_file(self, name: str | None) -> None:
        # It waits for the first sentence, as a comment may not stand alone.
        self.comments = "# newdoc\n" if name is None else f"# newdoc id = {name}\n"

    def write(self, sentences: list[list[Token]], begins_paragraph: bool) -> str:
        pieces = [self.comments, "# newpar\n" if begins_paragraph else ""]
        self.comments = ""
        for sentence in sentences:
            self.sentences += 1
            text = "".join([token.form + " " if token.space_after else token.form for token in sentence])
            pieces.append(f"# sent_id = {self.sentences}\n# text = {text.rstrip()}\n")
            number = 1
            for token in sentence:
                count = len(token.words)
                place = f"{number}-{number + count - 1}" if count else f"{number}"
                pieces.append(f"{place}\t{token.form}\t_\t_\t_\t_\t_\t_\t_\t{self._misc(token)}\n")
                for part in range(count):
                    pieces.append(f"{number + part}\t{token.words[part]}\t_\t_\t_\t_\t_\t_\t_\t_\n")
                number += max(count, 1)
            pieces.append("\n")
        return "".join(pieces)

    def _misc(self, token: Token) -> str:
        if not self.offsets:
            return "_" if token.space_after else "SpaceAfter=No"
        offsets = f"TokenRange={token.start}:{token.end}"
        return offsets if token.space_after else f"SpaceAfter=No|{offsets}"
