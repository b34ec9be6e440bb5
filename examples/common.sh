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

# Train $work/en on a treebank, and write its text to $work/text, with an empty line after every third sentence.
prepare_text() {
  train --model "$work/en" "$1"
  awk 'sub(/^# text *= */, "") { print; if (++count % 3 == 0) print "" }' "$1" > "$work/text"
  whole_pipe="export LEXICON_MODEL='$work/en'; set -o pipefail; tokenize | tag --format tsv | lemmatize --format tsv"
}

# Compare $work/lemmas, made in shards, with what one pipe makes.
same_as_one_pipe() {
  bash -c "$whole_pipe" < "$work/text" | cmp - "$work/lemmas"
  echo "the words and the lemmas are identical"
}
