#!/usr/bin/env bash
# Count and tag in shards with GNU parallel, and check the result: parallel.sh [TRAIN TEST]
# Add --sshlogin to the options to use other machines.
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

# Cut only at empty lines, and keep the order.
shards() { parallel --pipe --recend '\n\n' --block "${BLOCK:-500}" --keep-order --quote "$@" --format tsv; }

shards count < "$train" | count --merge | probs --unknown suffix | compile-lexicon --model "$work/m"
shards count --order 3 --column 2 < "$train" | count --merge | compile-lm --from counts --model "$work/m"
shards tag --model "$work/m" < "$test" > "$work/tagged"

same_as_one_process "$train" "$test"
