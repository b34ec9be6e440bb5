#!/usr/bin/env bash
# How much ambiguity english.rules removes, and at what price: constraints.sh [TRAIN DEV]
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

report() { # rows of token, gold, candidates
  awk -F'\t' -v name="$1" 'NF {
    tokens++; n = split($3, tags, "|"); readings += n; ambiguous += n > 1; kept += index("|" $3 "|", "|" $2 "|") > 0
  } END { printf "%s\t%.3f\t%.2f\t%.2f\t", name, readings / tokens, 100 * ambiguous / tokens, 100 * kept / tokens }' "$2"
  tag --model "$work/m" --allowed 3 "$2" | cut -f1,2,4 | measure accuracy
}

train-hmm --model "$work/m" "$train"
lookup --model "$work/m" "$test" > "$work/before"
constrain "$examples/english.rules" "$work/before" > "$work/after"
printf 'stage\ttags_per_token\tambiguous_percent\tgold_kept_percent\taccuracy\n'
report lookup "$work/before"
report constrain "$work/after"
