#!/usr/bin/env bash
# What untagged text does for a small model: baum-welch.sh [TRAIN DEV [SENTENCES]]
# The first SENTENCES keep their tags, and the rest lose them.
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

awk -v RS= -v ORS='\n\n' -v n="${3:-20}" 'NR <= n' "$train" > "$work/labelled"
awk -v RS= -v ORS='\n\n' -v n="${3:-20}" 'NR > n' "$train" | cut -f1 > "$work/text"
report() { printf '%s\t%s\n' "$1" "$(tag --model "$work/$2" "$test" | measure accuracy)"; }

count "$work/labelled" | probs | compile-lexicon --model "$work/textbook"
compile-lm --order 2 --model "$work/textbook" "$work/labelled"
train-hmm --model "$work/train-hmm" "$work/labelled"
for start in textbook train-hmm; do
  report "$start" "$start"
  for rounds in 1 5; do
    common=(--model "$work/$start" --output "$work/new" --rounds "$rounds" "$work/text")
    reestimate "${common[@]}" 2> /dev/null
    report "$start, $rounds rounds alone" new
    reestimate "${common[@]}" --labelled "$work/labelled" --weight 10 --method witten_bell --unknown suffix 2> /dev/null
    report "$start, $rounds rounds mixed" new
  done
done
