#!/usr/bin/env bash
# Count, tag and lemmatise in shards with GNU parallel, and check the result: parallel.sh [TRAIN TEST [TREEBANK]]
# Add --sshlogin to the options to use other machines.
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
train=${1:-$examples/data/train.tsv}
test=${2:-$examples/data/test.tsv}

# Cut only at empty lines, and keep the order.
shards() { parallel --pipe --recend '\n\n' --block "${BLOCK:-500}" --keep-order --quote "$@"; }

shards count --format tsv < "$train" | count --merge | probs --unknown suffix | compile-lexicon --model "$work/m"
shards count --format tsv --order 3 --column 2 < "$train" | count --merge | compile-lm --from counts --model "$work/m"
shards tag --format tsv --model "$work/m" < "$test" > "$work/tagged"

same_as_one_process "$train" "$test"

# A whole pipe runs in each shard. An empty line ends a paragraph, so no sentence is cut.
prepare_text "${3:-$examples/data/treebank.conllu}"
shards bash -c "$whole_pipe" < "$work/text" > "$work/lemmas"
same_as_one_pipe
