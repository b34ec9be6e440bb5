"""Help, man pages and completions; that the docs and the layout keep up with the code."""

import os
import re

import pytest
from support import ROOT, needs

from lexicon.cli.catalogue import GROUPS, TOOLS, make_parser


def flags(text):
    return set(re.findall(r"--[a-z][a-z0-9-]*", text))


@pytest.mark.parametrize("tool", TOOLS)
def test_help_is_short_says_what_comes_out_and_ends_with_an_example(sh, tool):
    text = sh(f"lexicon {tool} --help")
    assert len(text.splitlines()) <= 60
    assert "Output: " in text
    assert tool in text.rpartition("\nexample:\n")[2]


@pytest.mark.parametrize("tool", TOOLS)
def test_the_manual_has_every_flag(tool):
    sections = dict(re.findall(r"(?ms)^###? (.*?)\n(.*?)(?=^##|\Z)", (ROOT / "docs/tools.md").read_text()))
    offered = {
        flag for action in make_parser(tool)._actions for flag in action.option_strings if flag != "-h"
    }
    assert offered <= flags(sections[tool] + sections["Shared options"])


def test_the_list_of_tools_and_the_manual_have_the_same_groups(sh):
    expected = [name for group, tools in GROUPS.items() for name in (group, *tools)]
    headings = re.findall(r"(?m)^###? (.*)", (ROOT / "docs/tools.md").read_text())
    assert headings == ["Shared options", *expected]
    listed = re.findall(r"(?m)^(?:  [a-z-]+(?=  )|[a-z ]+(?=:$))", sh("lexicon").partition("options:")[0])
    assert [name.strip() for name in listed] == [name.lower() for name in expected]


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)
def test_every_link_leads_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
        headings = re.findall(r"(?m)^#+ (.*)", (page.parent / (name or page.name)).read_text())
        anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
        assert anchor in ["", *anchors], name


def test_every_tool_has_an_executable_that_is_installed():
    names = sorted(["lexicon", *TOOLS])
    assert sorted(os.listdir(ROOT / "bin")) == names
    assert sorted(re.findall(r'"bin/([a-z-]+)"', (ROOT / "pyproject.toml").read_text())) == names


def test_the_environment_stands_in_for_the_model(sh):
    assert sh("export LEXICON_MODEL=m; train-hmm; echo a | tag", "a\tX\n") == "a\tX\n"


@needs("man", "zsh")
def test_man_pages_and_completions(sh):
    sh("lexicon --write-share share")
    assert "--beam-size" in sh("MANWIDTH=200 man -M share/man tag")
    complete = (
        "COMP_WORDS=(tag --nb); COMP_CWORD=1; $(complete -p tag | sed 's/.*-F //; s/ .*//'); echo $COMPREPLY"
    )
    assert sh.run(f". share/bash-completion/completions/tag; {complete}").stdout == b"--nbest\n"
    sh('for file in share/zsh/site-functions/*; do zsh -n "$file" || exit; done')


@pytest.mark.parametrize("tool", ["probs", "compile-lexicon"])
def test_a_tool_that_reads_a_table_hides_the_options_for_sentences_but_accepts_them(sh, tool):
    assert not flags(sh(f"{tool} --help")) & {"--field", "--sentence-column"}
    table = "a\tX\t1\n"
    assert sh.run(f"{tool} --field xpos", table).stdout == sh.run(tool, table).stdout != b""


def test_the_readme_links_to_every_page():
    linked = set(re.findall(r"\(docs/([a-z-]+\.md)", (ROOT / "README.md").read_text()))
    assert linked == {page.name for page in ROOT.glob("docs/*.md")}
