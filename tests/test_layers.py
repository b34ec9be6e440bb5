"""Imports point one way, between packages and inside them. Late imports and cimports count too."""

import ast
import re
from collections import Counter
from graphlib import CycleError, TopologicalSorter

import pytest
from support import ROOT

# A package imports from itself and from earlier ones. docs/architecture.md has the same list.
LAYERS = [
    *("_build", "_version", "base", "tags", "io", "formats", "documents", "diagnostics", "rows", "corpus"),
    *("automata", "dictionaries", "search", "evaluation", "models"),
    *("hmm", "rules", "brill", "features", "loglinear", "crf", "maxent", "neural"),
    *("text", "pipeline", "api", "", "cli"),  # the empty name is `lexicon` itself
]


def module_name(path, root):
    return ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")


def import_graph(root):
    """For each module, the modules of the package that it imports."""
    graph = {module_name(path, root): set() for path in (root / "lexicon").rglob("*.py")}
    for path in [*(root / "lexicon").rglob("*.py"), *(root / "lexicon").rglob("*.pxd")]:
        text = path.read_text()
        if path.suffix == ".pxd":
            text = "\n".join(re.findall(r"(?m)^from .*", text)).replace(" cimport ", " import ")
        imported = graph[module_name(path, root)]
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, f"{path} has a relative import"
                members = [f"{node.module}.{alias.name}" for alias in node.names]
                imported.update(member if member in graph else node.module for member in members)
    return {module: imported & graph.keys() for module, imported in graph.items()}


def test_imports_point_one_way():
    def layer(module):
        return LAYERS.index(f"{module}.".split(".")[1])

    for module, imported in import_graph(ROOT).items():
        assert [other for other in imported if layer(other) > layer(module)] == [], module


def test_the_parsed_arguments_stay_in_cli():
    users = [path for path in (ROOT / "lexicon").rglob("*.py") if "argparse" in path.read_text()]
    assert {path.parent.name for path in users} == {"cli"}


def test_no_modules_import_each_other_in_a_circle():
    graph = import_graph(ROOT)
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)


def test_a_late_import_inside_a_package_would_be_seen(tmp_path):
    package = tmp_path / "lexicon" / "package"
    package.mkdir(parents=True)
    (package / "first.py").write_text("from lexicon.package import second")
    (package / "second.py").write_text("def late():\n    from lexicon.package.first import name")
    with pytest.raises(CycleError):
        TopologicalSorter(import_graph(tmp_path)).prepare()


def test_each_class_name_is_defined_once():
    classes = Counter(
        node.name
        for path in (ROOT / "lexicon").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text()))
        if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in classes.items() if count > 1] == []


def test_no_folder_but_cli_has_over_fifteen_modules():
    folders = Counter(path.parent for path in (ROOT / "lexicon").rglob("*.py") if path.stem != "__init__")
    assert [folder.name for folder, count in folders.items() if count > 15] == ["cli"]
