"""Only a neural model needs the extra."""

import pytest

WITHOUT_TORCH = (
    'echo "import sys; sys.modules[\'torch\'] = None" > sitecustomize.py; export PYTHONPATH="$PWD"; '
)


@pytest.mark.parametrize(
    "command",
    [
        "train-neural --model m",
        "train --tagger neural --model m",
        "train --tagger neural --folds 2",
        "mkdir m; printf 'kind\\tneural\\nformat\\t1\\n' > m/manifest.tsv; tag --model m",
    ],
)
def test_the_neural_commands_say_what_to_install(sh, command):
    assert "pip install '.[neural]'" in sh.fails(f'{WITHOUT_TORCH}{command} "$DATA/treebank.conllu"')


def test_no_tool_and_no_other_model_imports_the_libraries(sh):
    program = """
import sys, lexicon
from lexicon.cli.catalogue import TOOLS, make_parser
list(map(make_parser, TOOLS))
lexicon.load("models/crf").tag(["a"])
print(*{"torch", "transformers", "huggingface_hub", "safetensors", "numpy"} & sys.modules.keys())
"""
    assert sh("python", program) == "\n"


def test_an_encoder_is_only_for_the_neural_kind(sh):
    assert "pass --tagger neural" in sh.fails("train --encoder x --model m", status=2)
