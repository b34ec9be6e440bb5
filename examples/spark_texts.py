"""List the spans in a DataFrame's texts on Spark, then count their words: spark_texts.py MODEL FILE

The file is JSON Lines with the keys `id` and `body`. The workers need the package, but no model folder.
"""

import os
import sys

from pyspark.sql import SparkSession

import lexicon

model, path = sys.argv[1:]
tagger = lexicon.load(model)
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
settings = {"spark.ui.enabled": "false", "spark.log.level": "ERROR", "spark.ui.showConsoleProgress": "false"}
with SparkSession.builder.master("local[2]").config(map=settings).getOrCreate() as spark:
    records = spark.read.json(os.path.abspath(path)).rdd
    spans = records.flatMap(lambda row: [(row.id, *span) for span in tagger.spans(row.body)])
    for span in spans.toDF(["id", *lexicon.Span._fields]).collect():
        print(span.text, span.type, span.start, span.end, span.id, sep="\t")
    documents = records.map(lambda row: row.body).mapPartitions(tagger.annotate_texts)
    print(documents.map(lambda sentences: sum(map(len, sentences))).sum())
