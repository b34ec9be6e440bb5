"""Runs every `console` block of the golden files and the manual, and compares all that it prints.

A page's commands run in order in one folder, and `> ` begins a command's further lines.
Set UPDATE_GOLDEN=1 to rewrite the outputs.
"""

import os
import re
import shutil

import pytest
from support import ROOT

PAGES = [
    ROOT / "README.md",
    *sorted((ROOT / "docs").glob("*.md")),
    *sorted((ROOT / "tests/golden").glob("*.md")),
]
BLOCK = re.compile(r"(?ms)(?<=^```console\n).*?(?=^```$)")
COMMAND = re.compile(r"(?m)^\$ ((?:.*[|\\]\n)*.*(?:\n> .*)*)\n")


def case(page):
    commands = "\n".join(COMMAND.findall(page.read_text()))
    needs_pynini = re.search(r"pynini|--grammar|--engine openfst|--lattice|compile-rules", commands)
    return pytest.param(page, id=page.name, marks=[pytest.mark.pynini] if needs_pynini else [])


@pytest.mark.parametrize("page", [case(page) for page in PAGES if BLOCK.search(page.read_text())])
def test_transcript(sh, page):
    text = page.read_text()
    for program in "farinfo", "dot", "parallel", "jq":
        if re.search(rf"(?m)^\$ .*\b{program}\b", text) and not shutil.which(program):
            pytest.skip(f"not installed: {program}")

    def replay(block):
        lines = []
        for command in COMMAND.findall(block[0]):
            result = sh.run("exec 2>&1; set +o pipefail; " + command.replace("\n> ", "\n"))
            lines += [
                f"$ {command}\n",
                result.stdout.decode(),
                f"[exit {result.returncode}]\n" * bool(result.returncode),
            ]
        return "".join(lines)

    replayed = BLOCK.sub(replay, text)
    if os.environ.get("UPDATE_GOLDEN"):
        page.write_text(replayed)
    assert replayed == text
