import random
import signal
import subprocess
import sys
from importlib.util import find_spec

import pytest
from hypothesis import HealthCheck, settings
from support import HAN, ROOT, SYLLABLES, Shell, conllu, invented, pynini

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def recompile_changed_modules():
    """Without this, a test would run the old compiled form of a module that has just been edited."""
    is_editable = find_spec("lexicon").origin == str(ROOT / "lexicon" / "__init__.py")
    if is_editable and subprocess.run([sys.executable, "-m", "lexicon._build"], cwd=ROOT).returncode:
        raise pytest.UsageError("a module did not compile; see the messages above")


def pytest_configure(config):
    if not hasattr(config, "workerinput"):  # pytest-xdist's workers start after this
        recompile_changed_modules()
    # A test run in the background inherits SIGINT as ignored, and would pass that on to the tools.
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for number in signal.SIGCHLD, signal.SIGTERM:
        signal.signal(number, signal.SIG_DFL)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """This keeps PyTorch out of the ordinary tests, even where it is installed."""
    for item in items:
        if item.get_closest_marker("neural"):
            item.add_marker("heavy")


def pytest_runtest_setup(item):
    if item.get_closest_marker("neural") and not (find_spec("torch") and find_spec("transformers")):
        pytest.skip("not installed: the neural extra")
    if pynini is None and item.get_closest_marker("pynini"):
        pytest.skip("not installed: pynini")


MODELS = """
set -e
count "$DATA/train.tsv" | probs | compile-lexicon --model textbook
compile-lm --model textbook "$DATA/train.tsv"
for kind in hmm crf maxent brill; do train-$kind --model $kind "$DATA/train.tsv"; done
train-hmm --model slots "$DATA/slots-train.tsv"
train --model full "$DATA/treebank.conllu"
compile-lexicon --model janet "$REFERENCE/janet/emissions.tsv"
compile-lm --from probs --model janet "$REFERENCE/janet/transitions.tsv"
"""


@pytest.fixture(scope="session")
def models(tmp_path_factory):
    folder = tmp_path_factory.mktemp("models")
    Shell(folder)(MODELS)
    return folder


@pytest.fixture
def sh(tmp_path, models):
    """A shell in an empty folder, but for links to the trained `models` and to the `examples`."""
    (tmp_path / "models").symlink_to(models)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    return Shell(tmp_path)


@pytest.fixture(scope="session")
def languages(tmp_path_factory):
    """Tokenisers for a script with no spaces, for words with spaces, and for suffixes that are words."""
    sh = Shell(tmp_path_factory.mktemp("languages"))
    pick = random.Random(0).choice
    stems = ["".join(pick("bdkmrs") + pick("aei") for _ in range(3)) for _ in range(400)]
    words = [*stems, *(f"{stem}dır={stem}=dır" for stem in stems[:150]), *["du=de=le"] * 40]
    treebanks = {
        "han": [[f"{word}+" for word in [*sentence, "。"]] for sentence in invented(0, HAN)],
        "spaced": [[*sentence[:-1], sentence[-1] + "+", "."] for sentence in invented(0, SYLLABLES)],
        "suffixes": [[*sentence[:-1], sentence[-1] + "+", "."] for sentence in invented(0, words)],
    }
    for name, sentences in treebanks.items():
        sh(f"train-tokenizer --model {name}", conllu(*sentences))
    return sh.folder
