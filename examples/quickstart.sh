#!/usr/bin/env bash
# Install into .venv, train on the example corpus, and tag a few sentences.
set -euo pipefail
cd "$(dirname "$0")/.."

[ -d .venv ] || "${PYTHON:-python3}" -m venv .venv
echo "Installing into .venv; compiling the decoder takes a minute." >&2
.venv/bin/python -m pip install --quiet --disable-pip-version-check .
export PATH="$PWD/.venv/bin:$PATH"

model=$(mktemp -d)
trap 'rm -r "$model"' EXIT
train-hmm --model "$model" examples/data/train.tsv
printf '%s\n' 'We will book a table .' 'The book is wonderful .' | tag --model "$model" --format lines
echo "To put the tools on PATH: . .venv/bin/activate" >&2
