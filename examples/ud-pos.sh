#!/usr/bin/env bash
# Parts of speech from a Universal Dependencies treebank: ud-pos.sh [TRAIN.conllu TEST.conllu]
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
if [ $# -eq 0 ]; then
  for part in train test; do
    reformat --to conllu --field xpos "$examples/data/$part.tsv" > "$work/$part.conllu"
  done
  set -- "$work/train.conllu" "$work/test.conllu"
fi

train-hmm --model "$work/m" --field xpos "$1"
# CoNLL-U in, CoNLL-U out, with only the model's field changed.
tag --model "$work/m" "$2" | sed -n 1,6p
# To score it, keep the gold tag in a column of its own.
reformat --field xpos "$2" | tag --model "$work/m" | evaluate --model "$work/m"
