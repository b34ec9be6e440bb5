# shellcheck shell=bash
# Sourced by the recipes: $examples is this folder, and $work is removed on exit.
set -euo pipefail
examples=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(mktemp -d)
export examples work
trap 'rm -r "$work"' EXIT

# Print one measure of tagged rows, as in: measure f1 < tagged.tsv
measure() { evaluate --tsv | awk -v name="$1" '$1 == name { print $2 }'; }

# Compare $work/m and $work/tagged, made in shards, with what one process makes of the same files.
same_as_one_process() {
  count "$1" | probs --unknown suffix | compile-lexicon --model "$work/single"
  compile-lm --order 3 --model "$work/single" "$1"
  diff -r "$work/m" "$work/single"
  tag --model "$work/single" "$2" | cmp - "$work/tagged"
  echo "the model and the tags are identical"
}
