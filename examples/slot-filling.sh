#!/usr/bin/env bash
# Slots in travel requests: slot-filling.sh [TRAIN TEST]
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/slots-train.tsv}
test=${2:-$examples/data/slots-test.tsv}

train-hmm --model "$work/m" "$train"
tag --model "$work/m" --valid-chunks "$test" | evaluate
