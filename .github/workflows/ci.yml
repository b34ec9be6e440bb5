# Runs the checks, and builds the wheels. Nothing is published.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    container:
      image: python:3.11-bookworm
      # Some tests stop worker processes, and need an init process to reap them.
      options: --init
    env:
      # This index has the CPU build of PyTorch. The default build is several gigabytes.
      PIP_EXTRA_INDEX_URL: https://download.pytorch.org/whl/cpu
    steps:
      - uses: actions/checkout@v4
      # The container's user does not own the checkout, so git would refuse to read it.
      - run: git config --global --add safe.directory '*'
      - run: .ci/run --no-corpora

  wheels:
    strategy:
      fail-fast: false
      matrix:
        # Linux and macOS, each on x86-64 and ARM
        runner: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: python -m pip install 'cibuildwheel>=3,<4'
      - run: python -m cibuildwheel --output-dir dist
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.runner }}
          path: dist/*.whl
