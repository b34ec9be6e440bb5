#!/usr/bin/env bash
# Download a Universal Dependencies treebank, train on it, and score its test file:
#   treebank.sh NAME [MODEL [OPTION]...]      for example: treebank.sh English-EWT en --tagger crf
# The names are at universaldependencies.org. The files go to ./UD_NAME, and are used again if they are there.
# The model goes to the folder MODEL, or else ./NAME. Options go to `train`.
# UD_ADDRESS may name a mirror, or a folder as file:///..., that has UD_NAME/archive/master.tar.gz.
set -euo pipefail

fail() {
  echo "treebank.sh: $1" >&2
  exit "${2:-1}"
}

name=${1:-}
name=${name#UD_}
[[ $name =~ ^[A-Za-z][A-Za-z_]*-[A-Za-z0-9_]+$ ]] ||
  fail "usage: treebank.sh NAME [MODEL [OPTION]...], with a name such as English-EWT or French-Sequoia" 2
shift
model=$name
if [ $# -gt 0 ] && [[ $1 != -* ]]; then
  model=$1
  shift
fi
for option; do
  case $option in --model* | --dry-run) fail "$option is no option here; name the model's folder after the treebank" 2 ;; esac
done
folder=UD_$name
address=${UD_ADDRESS:-https://github.com/UniversalDependencies}/$folder/archive/master.tar.gz
address=${address// /%20}
command -v lexicon > /dev/null || fail "the tools are not on PATH; run . .venv/bin/activate"

# The folder gets its name only when it is whole.
download() {
  command -v curl > /dev/null || fail "curl is not installed; install it, or put the treebank's files in $folder"
  partial=$(mktemp -d "./.$folder.XXXXXX")
  trap 'rm -rf "$partial"' EXIT
  echo "Downloading $address" >&2
  mkdir "$partial/files"
  cause=$(curl --fail --location --silent --show-error --connect-timeout 30 --speed-time 60 \
    --output "$partial/archive" "$address" 2>&1) ||
    fail "could not download $folder (${cause%%$'\n'*}); check the name and the network, and try again"
  tar -xzf "$partial/archive" -C "$partial/files" --strip-components 1 2> /dev/null ||
    fail "the download of $folder is damaged, or is no archive; try again"
  compgen -G "$partial/files/*.conllu" > /dev/null || fail "$folder has no CoNLL-U files yet; choose another"
  mv "$partial/files" "$folder"
}
if [ -e "$folder" ]; then
  echo "Using the files in $folder; remove it to download them again" >&2
else
  download
fi

echo "The licence of $folder, which covers its data and may cover your model:"
cat "$folder"/LICENSE* 2> /dev/null | awk 'NR <= 12; NR == 13 { print "..." } END { exit !NR }' ||
  echo "It has no LICENSE file; see its README."
echo

# A large treebank's training data is in several files, and a small one may have only a dev file.
shopt -s nullglob
training=("$folder"/*-ud-train*.conllu)
if [ ${#training[@]} -eq 0 ]; then
  echo "There is no training file, so the dev file must do" >&2
  training=("$folder"/*-ud-dev.conllu)
fi
tests=("$folder"/*-ud-test.conllu)
[ ${#training[@]} -gt 0 ] || fail "$folder has no training file; choose another treebank of the language"

echo "Training $model on ${training[*]}" >&2
lexicon train --model "$model" "$@" "${training[@]}"

# Some treebanks have no lemmas.
pipe='tokenize FILE | tag'
lemmatize=(cat)
if [ -e "$model/lemmatizer-rules.tsv" ]; then
  pipe+=' | lemmatize'
  lemmatize=(lexicon lemmatize --model "$model")
fi

# The test file's words: from each sentence's text, with an empty line where a paragraph begins, or else as given.
words() {
  if grep -q '^# text *=' "$1"; then
    echo "Scores on the running text of $1:" >&3
    awk '/^# new(doc|par)/ { print "" } sub(/^# text *= */, "")' "$1" | lexicon tokenize --model "$model" --to conllu
  else
    echo "Scores on the given words of $1:" >&3
    cat "$1"
  fi
}
exec 3>&1
if [ ${#tests[@]} -gt 0 ]; then
  words "${tests[0]}" | lexicon tag --model "$model" | "${lemmatize[@]}" |
    lexicon evaluate --gold "${tests[0]}"
  echo "A column that the treebank leaves empty gets the score of Words." >&2
fi
printf 'To use it: export LEXICON_MODEL=%q; %s\n' "$model" "$pipe" >&2
