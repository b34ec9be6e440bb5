#!/usr/bin/env bash
# Distil a neural teacher into the fast taggers: distil.sh [TRAIN TEST TEXT]
# TRAIN and TEST are rows of a token and its tag, and TEXT is running text.
# With no arguments it uses the toy corpus, which is too small to show a gain.
# It needs the neural extra. It downloads the default encoder (1.1 GB), unless ENCODER names another.
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
if [ $# -eq 0 ]; then
  # Only the first 20 sentences of the toy corpus keep their tags.
  awk -v RS= -v ORS='\n\n' 'NR <= 20' "$examples/data/train.tsv" > "$work/labelled"
  awk -v RS= -v ORS='\n\n' 'NR > 20' "$examples/data/train.tsv" | cut -f1 | reformat --from tsv --to text > "$work/text"
  set -- "$work/labelled" "$examples/data/test.tsv" "$work/text"
fi
train=$1 test=$2 text=$3
report() { printf '%s\t%s\n' "$1" "$(tag --model "$work/$2" "$test" | measure accuracy)"; }

train --tagger neural ${ENCODER:+--encoder "$ENCODER"} --model "$work/teacher" "$train"
report teacher teacher
tokenize --model "$work/teacher" "$text" | tag --model "$work/teacher" > "$work/silver"
for kind in hmm crf; do
  train --tagger $kind --model "$work/alone" "$train"
  report $kind alone
  train --tagger $kind --silver "$work/silver" --model "$work/student" "$train"
  report "$kind with silver data" student
done
