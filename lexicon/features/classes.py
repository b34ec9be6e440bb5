"""A model's word classes: sorted rows of a word and its class in each table.

They are searched where they lie, so a table of any size costs nothing at start-up.
"""

CLASSES_FILE = "features.classes.tsv"
# The class of a word that a table lacks.
UNLISTED = "?"
TAB, LF = b"\t\n"


class WordClasses:
    def __init__(self, data: bytes = b"") -> None:
        if data and not data.endswith(b"\n"):
            raise ValueError("the word classes are cut short")
        self.data = data
        # Several templates ask about each word in turn.
        self.last_word = ""
        self.last_classes: list[str] = []

    def of(self, word: str, table: int) -> str:
        """The word's class, or else that of its small letters."""
        if word != self.last_word:
            self.last_word = word
            self.last_classes = self._row(word.encode()) or self._row(word.lower().encode())
        return self.last_classes[table] if table < len(self.last_classes) else UNLISTED

    def _row(self, word: bytes) -> list[str]:
        """By bisection: the row, if there is one, begins from `low` and before `high`."""
        data = self.data
        low = 0
        high = len(data)
        while low < high:
            begin = (low + high) // 2
            while begin > low and data[begin - 1] != LF:
                begin -= 1
            end = begin
            while data[end] != LF:
                end += 1
            order = self._compare(word, begin)
            if order == 0:
                return data[begin + len(word) + 1 : end].decode().split("\t")
            if order < 0:
                high = begin
            else:
                low = end + 1
        return []

    def _compare(self, word: bytes, begin: int) -> int:
        """Below 0 if the word sorts before the one of the row that begins there."""
        for at in range(len(word)):
            if word[at] != self.data[begin + at]:
                return word[at] - self.data[begin + at]
        return TAB - self.data[begin + len(word)]
