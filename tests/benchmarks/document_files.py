"""Writes sentences in each input format of `tokenize`: one in each record, or five in each paragraph."""

import csv
import json
from xml.sax.saxutils import escape

from more_itertools import chunked


def write_documents(path, sentences, format):
    with open(path, "w", encoding="utf-8", newline="") as file:
        if format == "jsonl":
            file.writelines(json.dumps({"id": n, "text": text}) + "\n" for n, text in enumerate(sentences))
        elif format == "csv":
            csv.writer(file).writerow(["id", "text"])
            csv.writer(file).writerows(enumerate(sentences))
        elif format == "text":
            file.writelines(" ".join(paragraph) + "\n\n" for paragraph in chunked(sentences, 5))
        else:
            file.write("<text>\n")
            for n, (first, *others) in enumerate(chunked(map(escape, sentences), 5)):
                file.write(f'<p n="{n}"><hi>{first}</hi> {" ".join(others)}</p>\n')
            file.write("</text>\n")
