"""Pipe a file's sentences or paragraphs through a command on Spark: spark_pipe.py FILE COMMAND...

On a cluster, change the master, and install the tools and the model at the same path on each worker.
"""

import os
import shlex
import sys

from pyspark import SparkConf, SparkContext

path, *command = sys.argv[1:]
settings = SparkConf().setMaster("local[2]").setAppName("lexicon")
settings.set("spark.driver.host", "127.0.0.1").set("spark.ui.enabled", "false")
settings.set("spark.log.level", "ERROR").set("spark.ui.showConsoleProgress", "false")
# A record ends at an empty line, so no shard cuts a sentence.
settings.set("spark.hadoop.textinputformat.record.delimiter", "\n\n")
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
with SparkContext(conf=settings) as spark:
    sentences = spark.textFile(os.path.abspath(path), minPartitions=4)
    lines = sentences.flatMap(lambda sentence: [*sentence.rstrip("\n").split("\n"), ""])
    for line in lines.pipe(
        shlex.join(command), {"PATH": os.environ["PATH"]}, checkCode=True
    ).toLocalIterator():
        sys.stdout.buffer.write(f"{line}\n".encode())
