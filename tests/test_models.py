"""The model folder: old versions, damage, and writers that die."""

import os
import shutil
import signal
import zlib
from contextlib import suppress

import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, KINDS, ROOT, cursor_at, needs

import lexicon
from lexicon.base.errors import LexiconError
from lexicon.models.decoding import SearchOptions, build_decoder
from lexicon.models.files import ModelFiles
from lexicon.models.store import open_model, read_model, save_model
from lexicon.search.posteriors import Posteriors

RELEASED = ROOT / "tests" / "data" / "models" / "format-1"


def read_folder(folder):
    """The model's kind, and its files."""
    files = read_model(folder)
    return open_model(files).kind, files.contents


@pytest.mark.parametrize("kind", KINDS)
def test_released_models_keep_their_tags(sh, kind):
    assert (
        sh(f'tag --model "{RELEASED / kind}" "$DATA/test.txt"')
        == (RELEASED / f"{kind}.expected.tsv").read_text()
    )


@pytest.mark.parametrize("kind", KINDS)
def test_the_source_gives_the_same_tags_interpreted(sh, kind):
    shutil.copytree(ROOT / "lexicon", sh.folder / "source/lexicon", ignore=shutil.ignore_patterns("*.so"))
    assert "interpreted" in sh("PYTHONPATH=source tag --version")
    for flags in ["", "--confidence", "--nbest 3 --costs"][: 1 if kind == "brill" else 3]:
        command = f'tag --model models/{kind} {flags} "$DATA/test.txt"'
        assert sh(f"PYTHONPATH=source {command}") == sh(command)


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("hmm", "lexicon.fst"),
        ("hmm", "lm.fst"),
        ("crf", "weights.bin"),
        ("maxent", "features.tsv"),
        ("brill", "rules.txt"),
    ],
)
@given(data=st.data())
def test_a_damaged_model_is_refused_or_still_tags(models, kind, name, data):
    files = read_folder(str(models / kind))[1]
    damaged = bytearray(files[name])
    places = st.integers(0, len(damaged) - 1)
    for place, byte in data.draw(
        st.lists(
            st.tuples(places | st.integers(0, min(90, len(damaged) - 1)), st.integers(0, 255)), max_size=4
        )
    ):
        damaged[place] = byte
    files[name] = bytes(damaged[: data.draw(st.none() | st.none() | places)])
    if "weights.bin" in files:  # mend the checksum, to reach the checks behind it
        body = files["weights.bin"][4:]
        files["weights.bin"] = (
            zlib.crc32(body, zlib.crc32(files["features.tsv"])).to_bytes(4, "little") + body
        )
    words = ["The", "Zebras", "will", "book", "."]
    with suppress(LexiconError):
        model = open_model(ModelFiles(files))
        decoder = model.decoder()
        assert len(decoder.best_tags(cursor_at(words))) == len(words)
        Posteriors(decoder).compute()
        assert list(model.dump())
        if kind == "hmm":
            decoder = build_decoder(model, SearchOptions(by_openfst=True))
            assert len(decoder.best_tags(cursor_at(words))) == len(words)


@pytest.mark.parametrize("name", ["lexicon.fst", "lm.fst"])
def test_a_stray_error_bit_in_a_header_stops_neither_engine(sh, models, name):
    data = bytearray((shutil.copytree(models / "hmm", sh.folder / "m") / name).read_bytes())
    data[34] |= 4  # the first byte of the properties
    sh.write(f"m/{name}", bytes(data))
    assert sh("tag --model m --engine openfst", "The\n") == sh("tag --model m", "The\n") == "The\tDT\n"


def test_a_lexicon_with_arcs_in_any_order_tags_alike(sh, models):
    shutil.copytree(models / "hmm", sh.folder / "m")
    pynini.Fst.read(str(sh.folder / "m/lexicon.fst")).arcsort("olabel").write(
        str(sh.folder / "m/lexicon.fst")
    )
    assert sh('tag --model m --exact "$DATA/test.txt"') == sh(
        'tag --model models/hmm --exact "$DATA/test.txt"'
    )


@needs("fstcompose")
def test_openfst_binaries_agree(sh):
    for sentence in (EXAMPLES / "test.txt").read_text().strip().split("\n\n")[:4]:
        theirs = sh("examples/openfst.sh " + sentence.replace("\n", " ") + " | cut -f2")
        assert theirs == sh("tag --model models/textbook --exact | cut -f2", sentence)


@needs("fstcompose")
def test_the_files_compose_even_if_a_cutoff_empties_a_tag(sh):
    sh('count "$DATA/train.tsv" | probs --cutoff 5 | compile-lexicon > lexicon.fst')
    assert "# of states" in sh("fstcompose lexicon.fst models/textbook/lm.fst | fstinfo")


def write_and_die(folder, model, calls):
    """Be killed just before that many calls that change the file system. False if there were not so many."""
    if not (child := os.fork()):
        counter = iter(range(1000))

        def dying(function):
            return lambda *a: os.kill(os.getpid(), signal.SIGKILL) if next(counter) == calls else function(*a)

        try:
            for name in "mkdir", "rename", "replace", "unlink", "rmdir", "fsync":
                setattr(os, name, dying(getattr(os, name)))
            save_model(folder, *model)
        finally:
            os._exit(0)
    return os.WIFSIGNALED(os.waitpid(child, 0)[1])


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize(
    ("old", "new"), [("textbook", "hmm"), ("crf", "slots"), ("slots", "brill"), ("brill", "maxent")]
)
def test_a_writer_killed_at_any_step_leaves_one_whole_model(models, tmp_path, old, new):
    before, after = read_folder(str(models / old)), read_folder(str(models / new))
    outcomes = []
    for calls in range(100):
        folder = str(shutil.copytree(models / old, tmp_path / str(calls)))
        (tmp_path / str(calls) / "notes.txt").write_text("mine")
        killed = write_and_die(folder, after, calls)
        outcomes.append([before, after].index(read_folder(folder)))
        save_model(folder, *after)
        assert sorted(os.listdir(folder)) == sorted([*after[1], "notes.txt"])
        if not killed:
            break
    assert outcomes == sorted(outcomes)
    assert (outcomes[0], outcomes[-1], killed) == (0, 1, False)


def test_a_trainer_that_fails_or_is_killed_changes_nothing(sh):
    sh("cp -r models/hmm m")
    sh.fails("train-hmm --model m", "a\tX\nb\n")
    sh.fails('ulimit -f 1; trap "" XFSZ; train-hmm --model m "$DATA/slots-train.tsv"')
    with sh.start("train-crf", "--model", "m") as trainer:
        trainer.stdin.write(b"a\tX\n" * 100_000)
        trainer.kill()
    assert sh("diff -r m models/hmm") == ""


def test_a_file_of_the_users_is_not_overwritten(sh):
    sh("mkdir m; echo mine > m/rules.txt")
    assert "m/rules.txt: not part of the model" in sh.fails('train-brill --model m "$DATA/train.tsv"')
    assert sh("cat m/*") == "mine\n"


@pytest.mark.parametrize("kind", KINDS)
def test_the_api_tags_as_the_tool_does(sh, models, kind):
    tagger = lexicon.load(models / kind)
    words = ["We", "will", "book", "a", "table", "."]
    assert tagger.tag(words) == sh(f"tag --model models/{kind} | cut -f2", "\n".join(words)).split()
    assert [len(tags) for tags in tagger.tag_sentences([[], ["-DOCSTART-", "a b"], [("a", "extra")]])] == [
        0,
        2,
        1,
    ]
    assert "NN" in tagger.tags
    for bad in "", "a\tb", "a\nb", "\ud800":
        with pytest.raises(lexicon.LexiconError):
            tagger.tag([bad])
    with pytest.raises(TypeError):
        tagger.tag("a string")
