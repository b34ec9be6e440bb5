#!/usr/bin/env bash
# Tag with OpenFst's own tools and our two files: openfst.sh [WORD]...
# Needs the OpenFst binaries (Debian: libfst-tools).
# shellcheck source=examples/common.sh
. "$(dirname "$0")/common.sh"
[ $# -gt 0 ] || set -- We will book a table .

count "$examples/data/train.tsv" | probs | compile-lexicon > "$work/lexicon.fst"
cut -f2 "$examples/data/train.tsv" | compile-lm > "$work/lm.fst"
fstprint --save_isymbols="$work/words" "$work/lexicon.fst" > /dev/null

printf '%s\n' "$@" |
  awk -F'\t' 'NR == FNR { known[$1]; next } { print FNR - 1, FNR, ($0 in known ? $0 : "<unk>") } END { print FNR }' \
    "$work/words" - |
  fstcompile --acceptor --isymbols="$work/words" |
  fstcompose - "$work/lexicon.fst" |
  fstcompose - "$work/lm.fst" |
  fstshortestpath | fstrmepsilon | fsttopsort |
  fstprint --isymbols="$work/words" | awk 'NF > 2 { print $3 "\t" $4 }'
