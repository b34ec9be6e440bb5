#!/usr/bin/env bash
# Chunk F1 for each setting in Girardini 2020, Tables III to VII: movies-tables.sh FOLDER
# FOLDER holds the NL2SparQL4NLU files.
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
corpus=${1:?name the folder of the movies corpus}/NL2SparQL4NLU

row() { # name, token column, method, order, cut-off; the training rows are on stdin
  cat > "$work/rows"
  count "$work/rows" | probs --column "$2" --cutoff "$5" | compile-lexicon --model "$work/m"
  compile-lm --method "$3" --order "$4" --model "$work/m" "$work/rows"
  printf '%s\t%s\t%s\t%s\t%s\n' "$1" "$3" "$4" "$5" \
    "$(tag --model "$work/m" --column "$2" --exact "$work/test" | measure f1)"
}
base() { row base 1 "$@" < "$work/train"; }
joint() { # name, token column, method, then options for lexicalize
  normalize --column "$2" "$work/train" | lexicalize --all --column "$2" "${@:4}" | row "$1" "$2" "$3" 5 0
}

for part in train test; do # token, part of speech, lemma, tag
  cut -f2 "$corpus.$part.conll.txt" | paste "$corpus.$part.features.conll.txt" - > "$work/$part"
done
printf 'model\tmethod\torder\tcutoff\tf1\n'
base unsmoothed 1 0
for method in katz presmoothed kneser_ney witten_bell; do base "$method" 2 0; done
for order in 2 3 4 5 6 7; do base absolute "$order" 0; done
for cutoff in 1 2 3; do base absolute 2 "$cutoff"; done
joint word 1 kneser_ney
joint word+pos 1 kneser_ney --with-column 2
joint lemma+pos 3 kneser_ney --with-column 2
joint lemma 3 witten_bell
