#!/usr/bin/env bash
# What the two thresholds do to Ratnaparkhi's tagger: maxent-thresholds.sh [TRAIN TEST]
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

printf 'rare\tfeature\ttraining_accuracy\ttest_accuracy\tfeatures_seen\tfeatures_kept\tseconds\n'
for pair in 1,1 1,3 2,1 2,3 3,3 3,5 5,10; do
  thresholds=(--rare-threshold "${pair%,*}" --feature-threshold "${pair#*,}")
  SECONDS=0
  train-maxent --model "$work/m" "${thresholds[@]}" "$train"
  seconds=$SECONDS
  printf '%s\t%s\t%s\t%s\t%s\t%s\t%s\n' "${pair%,*}" "${pair#*,}" \
    "$(tag --model "$work/m" "$train" | measure accuracy)" \
    "$(tag --model "$work/m" "$test" | measure accuracy)" \
    "$(features --table seen "${thresholds[@]}" "$train" | grep -c "")" \
    "$(features --table kept "${thresholds[@]}" "$train" | grep -c "")" "$seconds"
done
