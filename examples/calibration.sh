#!/usr/bin/env bash
# Whether confidence means what it says: calibration.sh [TRAIN DEV [TRAINER]]
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

"${3:-train-hmm}" --model "$work/m" "$train"
tag --model "$work/m" --confidence "$test" | awk -F'\t' '
  BEGIN { split("0 0.5 0.7 0.9 0.99", from, " "); print "from\ttokens\tconfidence\taccuracy" }
  NF { for (bin = 5; $NF < from[bin] + 0; bin--); n[bin]++; said[bin] += $NF; right[bin] += $(NF - 2) == $(NF - 1) }
  END {
    for (bin = 1; bin <= 5; bin++)
      if (n[bin]) printf "%s\t%d\t%.3f\t%.3f\n", from[bin], n[bin], said[bin] / n[bin], right[bin] / n[bin]
  }'
