#!/usr/bin/env bash
# A test that fails if any tag changes, or if accuracy falls.
# In your own CI, commit the model instead of training it, as docs/testing.md shows.
# After a change that you meant, run it with --update.
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
expected=$examples/data/test.expected.tsv

train-hmm --model "$work/m" "$examples/data/train.tsv"
tag --model "$work/m" "$examples/data/test.tsv" > "$work/actual.tsv"
if [ "${1:-}" = --update ]; then cp "$work/actual.tsv" "$expected"; fi
diff -u "$expected" "$work/actual.tsv"
evaluate --min-accuracy 85 "$work/actual.tsv"
