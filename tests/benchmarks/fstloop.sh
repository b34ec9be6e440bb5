#!/usr/bin/env bash
# The textbook pipeline, one process chain for each sentence: fstloop.sh MODEL < tokens
set -euo pipefail
words=$(mktemp)
trap 'rm "$words"' EXIT
fstsymbols --save_isymbols="$words" "$1/lexicon.fst" /dev/null
awk -F'\t' 'NR == FNR { known[$1] = $2; next }
  NF { printf "%s ", ($1 in known ? known[$1] : known["<unk>"]); next } { print "" }' "$words" - |
  while read -ra labels; do
    printf '%s\n' "${labels[@]}" | awk '{ print NR - 1, NR, $0 } END { print NR }' | fstcompile --acceptor |
      fstcompose - "$1/lexicon.fst" | fstcompose - "$1/lm.fst" | fstshortestpath | fstrmepsilon | fsttopsort |
      fstprint | awk -F'\t' 'NF > 2 { sub(/[{][{].*/, "", $4); print $3 "\t" $4 } END { print "" }'
  done
