#!/usr/bin/env bash
# The commonest errors, and the least certain tokens: error-analysis.sh [TRAIN TEST]
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

train-hmm --model "$work/m" "$train"
tag --model "$work/m" --confidence "$test" > "$work/tagged.tsv"
echo "errors: count, gold, predicted"
awk -F'\t' '$2 != $3' "$work/tagged.tsv" | cut -f2,3 | sort | uniq -c | sort -rn | sed -n 1,10p
echo "least certain: token, gold, predicted, confidence"
grep . "$work/tagged.tsv" | sort -t$'\t' -k4,4n | sed -n 1,5p
