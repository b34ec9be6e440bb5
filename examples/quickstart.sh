#!/usr/bin/env bash
# Install into .venv (or $VENV), train on the example treebank, and tag and lemmatise a sentence.
set -euo pipefail
cd "$(dirname "$0")/.."

venv=${VENV:-.venv}
[ -x "$venv/bin/python" ] || "${PYTHON:-python3}" -m venv "$venv"
echo "Installing into $venv; compiling the decoder takes a minute or two." >&2
"$venv/bin/python" -m pip install --quiet --disable-pip-version-check .
PATH=$(cd "$venv/bin" && pwd):$PATH

LEXICON_MODEL=$(mktemp -d)
export LEXICON_MODEL
trap 'rm -r "$LEXICON_MODEL"' EXIT
train examples/data/treebank.conllu
echo "To put the tools on PATH: . $venv/bin/activate" >&2
echo "For a real model: examples/treebank.sh English-EWT en" >&2
echo "The teacher doesn't like Maria's cats." | tokenize | tag | lemmatize
