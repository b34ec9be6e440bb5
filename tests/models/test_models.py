"""The model folder: old versions, damage, and writers that die."""

import os
import re
import shutil
import signal
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, KINDS, ROOT, cursor_at, needs, pynini

from lexicon.base.errors import LexiconError
from lexicon.models.decoding import SearchOptions, build_decoder
from lexicon.models.files import ModelFiles
from lexicon.models.manifest import read_manifest
from lexicon.models.saving import Destination, new_tagger, save_parts
from lexicon.models.store import open_model, read_model
from lexicon.search.posteriors import Posteriors

RELEASED = ROOT / "tests" / "data" / "models" / "format-1"


def read_folder(folder):
    """The model's kind, and its files."""
    files = read_model(folder)
    return read_manifest(files), files.contents


def save_model(folder, manifest, files):
    save_parts(Destination(folder), [new_tagger(manifest, files, {"command": "test"})])


@pytest.mark.parametrize("kind", KINDS)
def test_released_models_keep_their_tags(sh, kind):
    assert (
        sh(f'tag --model "{RELEASED / kind}" "$DATA/test.txt"')
        == (RELEASED / f"{kind}.expected.tsv").read_text()
    )


@pytest.mark.parametrize(
    "name",
    [
        *(f"format-2/{name}" for name in ("hmm", "crf", "crf-classes", "crf-chunks")),
        *(f"format-3/{name}" for name in (*KINDS, "hmm-chunks", "crf-chunks", "hmm-dictionary")),
    ],
)
def test_models_of_later_formats_keep_their_tags_and_costs(sh, name):
    model = RELEASED.parent / name
    costs = "" if model.name == "brill" else "--costs"
    tagged = sh(f'tag --model "{model}" {costs} "{model.parent}/text.txt"')
    assert tagged == model.with_suffix(".expected.tsv").read_text()


@pytest.mark.parametrize("name", ["format-2/full", "format-3/full", "format-3/full-dictionary"])
def test_released_tokenisers_and_lemmatisers_keep_their_words(sh, name):
    model = RELEASED.parent / name
    words = sh(
        f'export LEXICON_MODEL="{model}"; tokenize --offsets "{model.parent}/prose.txt" | tag | lemmatize'
    )
    assert words == model.with_suffix(".expected.tsv").read_text()


def test_the_frozen_models_of_format_3_are_as_they_were_written(sh):
    statuses = sh(
        f'for model in "{RELEASED.parent}"/format-3/*/; do model-info --model "$model" --verify; done'
    )
    assert {line.split("\t")[1] for line in statuses.splitlines()} == {"ok"}


def test_a_manifests_beam_is_the_default(sh):
    sh("cp -r models/hmm m")
    command = 'tag --model m --confidence "$DATA/test.txt"'
    assert sh(command) == sh(f"{command} --beam 3.75")
    sh("grep -v ^beam models/hmm/manifest.tsv > m/manifest.tsv")
    assert sh(command) == sh(f"{command} --beam 4") != sh(f"{command} --beam 3.75")
    sh("printf 'beam\\twide\\n' >> m/manifest.tsv")
    assert "the beam 'wide' is no cost" in sh.fails(command)


@pytest.mark.parametrize("kind", ["hmm", "crf"])
def test_a_respelling_of_letters_is_obeyed(sh, kind):
    sh(f"cp -r models/{kind} m; printf 'respell\\tfly\\tthe\\n' >> m/manifest.tsv")
    assert sh("tag --model m", "fly\ncat\n") == "fly\tDT\ncat\tNN\n"


@pytest.mark.parametrize("kind", KINDS)
def test_the_source_gives_the_same_tags_interpreted(sh, kind):
    shutil.copytree(ROOT / "lexicon", sh.folder / "source/lexicon", ignore=shutil.ignore_patterns("*.so"))
    assert "interpreted" in sh("PYTHONPATH=source tag --version")
    for flags in ["", "--confidence", "--nbest 3 --costs"][: 1 if kind == "brill" else 3]:
        command = f'tag --model models/{kind} {flags} "$DATA/test.txt"'
        assert sh(f"PYTHONPATH=source {command}") == sh(command)


@pytest.mark.pynini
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
def test_a_damaged_model_is_refused_or_still_tags(models, kind, name):
    whole = read_model(str(models / kind)).contents
    places = st.integers(0, len(whole[name]) - 1)
    header = st.integers(0, min(90, len(whole[name]) - 1))
    outcomes = set()

    @given(
        st.lists(st.tuples(places | header, st.integers(0, 255)), max_size=4), st.none() | st.none() | places
    )
    def damage(changes, length):
        damaged = bytearray(whole[name])
        for place, byte in changes:
            damaged[place] = byte
        files = whole | {name: bytes(damaged[:length])}
        if "weights.bin" in files:  # mend the checksum, to reach the checks behind it
            body = files["weights.bin"][4:]
            checksum = zlib.crc32(body, zlib.crc32(files["features.tsv"]))
            files["weights.bin"] = checksum.to_bytes(4, "little") + body
        outcomes.add(("whole" if files == whole else "damaged", outcome(files)))

    damage()
    assert outcomes == {("whole", "tags"), ("damaged", "tags"), ("damaged", "refused")}


def outcome(files):
    words = ["The", "Zebras", "will", "book", "."]
    try:
        model = open_model(ModelFiles(files))
        decoder = model.decoder()
        assert len(decoder.best_tags(cursor_at(words))) == len(words)
        Posteriors(decoder).compute()
        assert list(model.dump())
        if model.kind == "hmm":
            decoder = build_decoder(model, SearchOptions(by_openfst=True))
            assert len(decoder.best_tags(cursor_at(words))) == len(words)
    except LexiconError:
        return "refused"
    return "tags"


@pytest.mark.pynini
@pytest.mark.parametrize("name", ["lexicon.fst", "lm.fst"])
def test_a_stray_error_bit_in_a_header_stops_neither_engine(sh, models, name):
    data = bytearray((shutil.copytree(models / "hmm", sh.folder / "m") / name).read_bytes())
    data[34] |= 4  # the first byte of the properties
    sh.write(f"m/{name}", bytes(data))
    assert sh("tag --model m --engine openfst", "The\n") == sh("tag --model m", "The\n") == "The\tDT\n"


@pytest.mark.pynini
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
        assert sorted(os.listdir(folder)) == sorted([*after[1], "notes.txt", "provenance.tsv"])
        if not killed:
            break
    assert outcomes == sorted(outcomes)
    assert (outcomes[0], outcomes[-1], killed) == (0, 1, False)


def test_a_trainer_that_fails_changes_nothing(sh):
    sh("cp -r models/hmm m")
    sh.fails("train-hmm --model m", "a\tX\nb\n")
    sh.fails('ulimit -f 1; trap "" XFSZ; train-hmm --model m "$DATA/slots-train.tsv"')
    assert sh("diff -r m models/hmm") == ""
    sh.fails('train-crf --model new --templates /dev/null "$DATA/train.tsv"')
    assert not (sh.folder / "new").exists()


# The interpreter loads this by itself. It kills the process as it opens, or moves, a file of that name.
KILLER = """
import os, signal, sys

def watch(event, arguments):
    if event == {event!r} and str(arguments[0]).endswith({name!r}):
        os.kill(os.getpid(), signal.SIGKILL)

sys.addaudithook(watch)
"""


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("event", "name", "survivor"),
    [("open", "staging/weights.bin", "slots"), ("os.rename", "committed/weights.bin", "crf")],
)
def test_train_crf_killed_among_its_writes_leaves_one_whole_model(sh, event, name, survivor):
    sh("cp -r models/slots m; mkdir killer")
    sh.write("killer/sitecustomize.py", KILLER.format(event=event, name=name))
    killed = sh.run('PYTHONPATH=killer:$PYTHONPATH exec train-crf --model m "$DATA/train.tsv"')
    assert killed.returncode == -signal.SIGKILL
    assert int(sh("find m -name features.tsv | wc -l")) == 1  # it had begun to write
    assert sh("dump-model --model m") == sh(f"dump-model --model models/{survivor}")
    sh('train-crf --model m "$DATA/train.tsv"; diff -r m models/crf')


@pytest.mark.parametrize("kind", ["crf", "maxent", "brill"])
@pytest.mark.parametrize("released", [False, True])
def test_a_model_that_lost_its_manifest_is_refused_with_advice_that_works(sh, kind, released):
    sh(f'cp -r "{RELEASED if released else "models"}/{kind}" m; rm -f m/manifest.tsv m/provenance.tsv')
    for tool in "tag", "score --joint", "lookup":
        said = sh.fails(f'{tool} --model m "$DATA/test.tsv"')
        assert f"m/manifest.tsv: the file is missing, and the others are a {kind} model's" in said
    assert "manifest.tsv" in sh.fails('compile-lm --model m "$DATA/train.tsv"')
    sh(re.search("printf '.*?'", said)[0] + f' > m/manifest.tsv; diff m/manifest.tsv "{RELEASED / kind}"')
    assert sh("tag --model m", "The\n") == "The\tDT\n"


@pytest.mark.parametrize("kind", ["crf", "brill"])
def test_no_file_is_lost_to_a_guess_at_the_kind(sh, kind):
    sh(f"cp -r models/{kind} m; rm m/manifest.tsv m/provenance.tsv; cp -r m before")
    sh('train-hmm --model m "$DATA/train.tsv"')
    assert sh("$SAME -x '*.fst' -x manifest.tsv m before; tag --model m", "The\n") == "The\tDT\n"


def test_a_crf_under_a_maxent_manifest_is_refused(sh):
    assert "maxent" in sh.fails("cp -r models/crf m; cp models/maxent/manifest.tsv m; tag --model m")


@pytest.mark.parametrize("name", ["features.tsv", "weights.bin"])
def test_either_file_of_a_crf_gives_it_away(sh, name):
    sh(f"cp -r models/crf m; rm m/manifest.tsv m/provenance.tsv m/{name}")
    assert "manifest.tsv" in sh.fails("tag --model m")


@pytest.mark.parametrize("files", ["lexicon.fst", "*.fst"])
def test_a_users_files_beside_two_fsts_are_no_lost_model(sh, files):
    sh(f"mkdir m; cp models/hmm/{files} m")
    before = sh('tag --model m "$DATA/test.txt"')
    sh('cp models/brill/rules.txt m; features "$DATA/test.tsv" > m/features.tsv; echo mine > m/weights.bin')
    assert sh('tag --model m "$DATA/test.txt"') == before


@pytest.mark.parametrize("trainer", ["train-hmm --model m", "reestimate --model models/hmm --output m"])
def test_an_hmm_with_no_provenance_that_lost_its_lm_warns(sh, trainer):
    sh(f'{trainer} "$DATA/train.tsv" 2> log; rm m/lm.fst m/provenance.tsv')
    for tool in "dump-model", "score", "tag":
        output, note = sh.noted(f"{tool} --model m", "The\n")
        assert note.startswith(f"{tool}: m/lm.fst: the file is missing")
    assert sh("rm m/manifest.tsv; tag --model m", "The\n") == output


def test_a_file_of_the_users_is_not_overwritten(sh):
    sh("mkdir m; echo mine > m/rules.txt")
    assert "m/rules.txt: not part of the model" in sh.fails('train-brill --model m "$DATA/train.tsv"')
    assert sh("cat m/*") == "mine\n"


@pytest.mark.parametrize("kind", KINDS)
def test_a_model_reads_capitals_and_marks_that_its_corpus_lacked(sh, kind):
    rows = "who\tO\nmade\tO\nann\tB-title\n's\tI-title\nday\tI-title\n--\tO\n\nmade\tO\nI\tO\n\n"
    sh(f"train-{kind} --model m", rows + rows.replace("I\tO", "it\tO") * 20)
    tagged = sh("tag --model m", "Who\nmade\nANN\n’s\nDay\n—\n")
    assert tagged == "Who\tO\nmade\tO\nANN\tB-title\n’s\tI-title\nDay\tI-title\n—\tO\n"


@pytest.mark.parametrize("kind", KINDS)
def test_after_normalize_a_model_folds_its_input(sh, kind):
    sh(f'normalize --lower "$DATA/train.tsv" | train-{kind} --model m')
    assert sh('tr a-z A-Z < "$DATA/test.txt" | tag --model m | cut -f2') == sh(
        'normalize --lower "$DATA/test.txt" | tag --model m | cut -f2'
    )


def test_spellings_that_the_corpus_tells_apart_stay_apart(sh):
    sh("train-hmm --model m", "a\tX\n-\tHYPH\n\n" * 30 + "a\tX\n—\tDASH\n\n" * 20)
    assert sh("tag --model m | cut -f2", "a\n—\n\na\n-\n").split() == ["X", "DASH", "X", "HYPH"]


@pytest.mark.parametrize(("others", "is_narrow"), [(17, False), (19, True)])
def test_an_hmm_of_rare_chunks_gets_a_narrower_beam(sh, others, is_narrow):
    sh("train-hmm --model m", ("to\tO\n" * others + "New\tB-LOC\nYork\tI-LOC\n\n") * 5)
    assert ("beam\t7\n" in sh("cat m/manifest.tsv")) == is_narrow
