#!/usr/bin/env bash
# Count, tag and lemmatise in shards with Spark, and check the result: spark.sh [TRAIN TEST [TREEBANK]]
# Needs Java 17. It installs pyspark into a scratch environment, and starts two local workers.
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

python3 -m venv "$work/spark"
"$work/spark/bin/pip" install --quiet --disable-pip-version-check 'pyspark>=4,<5'
shards() { PYSPARK_PYTHON="$work/spark/bin/python" "$work/spark/bin/python" "$examples/spark_pipe.py" "$@"; }

shards "$train" count --format tsv | count --merge | probs --unknown suffix | compile-lexicon --model "$work/m"
shards "$train" count --format tsv --order 3 --column 2 | count --merge | compile-lm --from counts --model "$work/m"
shards "$test" tag --format tsv --model "$work/m" > "$work/tagged"

same_as_one_process "$train" "$test"

# A whole pipe runs in each shard. An empty line ends a paragraph, so no sentence is cut.
prepare_text "${3:-$examples/data/treebank.conllu}"
shards "$work/text" bash -c "$whole_pipe" > "$work/lemmas"
same_as_one_pipe

# The Python API on a DataFrame. Spark's Python must find the package as well as pyspark.
packages=$(python3 -c 'import lexicon, regex; print(lexicon.__path__[0] + "/..:" + regex.__path__[0] + "/..")')
train --model "$work/slots" "$examples/data/slots-train.tsv"
PYTHONPATH=$packages PYSPARK_PYTHON="$work/spark/bin/python" \
  "$work/spark/bin/python" "$examples/spark_texts.py" "$work/slots" "$examples/data/trips.jsonl" > "$work/found"
tokenize --model "$work/slots" --format jsonl --column body --id-column id --offsets "$examples/data/trips.jsonl" |
  tag --model "$work/slots" > "$work/rows"
{ spans --with-id "$work/rows" | cut -f1,2,6-8; grep -c . "$work/rows"; } | cmp - "$work/found"
echo 'The spans and the number of words are identical to those of the pipe.'
