"""The neural tagger through the tools and the API."""

import itertools
import json
import pickle
import shutil
import signal
import socket

import pytest
from support import EXAMPLES, LEEWAY, Shell, ask, blocks, needs_corpora, peak

import lexicon

SMALL_ENCODER = "sentence-transformers/all-MiniLM-L6-v2"
TRAINING = blocks((EXAMPLES / "train.tsv").read_text())
WORDS = ["Birds", "fly", "."]
pytestmark = pytest.mark.neural


@pytest.fixture
def sh(tmp_path, neural):
    for name in "pos", "slots", "bert":
        (tmp_path / name).symlink_to(neural / name)
    (tmp_path / "examples").symlink_to(EXAMPLES.parent)
    return Shell(tmp_path)


@pytest.fixture
def no_hub():
    """The setting that sends every request for the hub to a local port which refuses it."""
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        yield f"NO_PROXY=127.0.0.1 HF_ENDPOINT=http://127.0.0.1:{unused.getsockname()[1]}"


def test_it_learns_and_several_jobs_give_the_same_tags(sh):
    tagged = sh('tag --model pos --jobs 2 "$DATA/train.tsv"')
    assert sh.measures("evaluate --tsv", tagged)["accuracy"] > 97
    tagger = lexicon.load(sh.folder / "pos")
    assert [[row[-1] for row in rows] for rows in blocks(tagged)] == list(tagger.tag_sentences(TRAINING))


def test_it_answers_each_sentence_before_the_next_arrives(sh):
    with sh.start("tag", "--model", "pos") as process:
        assert ask(process, b"The\ncat\n\n", 3) == b"The\tDT\ncat\tNN\n\n"
        assert ask(process, b"The\ndog\n\n", 3) == b"The\tDT\ndog\tNN\n\n"


def test_a_long_sentence_keeps_its_tokens_and_a_bad_row_loses_no_earlier_output(sh):
    rows = [row for sentence in TRAINING for row in sentence]
    result = sh.run(
        "tag --model pos --column 2", "".join(f"{tag}\t{word}\n" for word, tag in rows) + "\nx\t\n"
    )
    (tagged,) = blocks(result.stdout.decode())
    assert [word for _, word, _ in tagged] == [word for word, _ in rows]
    # If the tags were shifted by a word, hardly any would be right.
    assert sum(gold == found for gold, _, found in tagged) > 0.7 * len(rows)
    assert result.returncode == 1
    assert f"<stdin>:{len(rows) + 2}: column 2 is empty" in result.stderr.decode()


def test_memory_is_flat(sh):
    """No word repeats, and the sentences have many lengths."""
    words = "seq {} | awk '{{ print; if (rand() < 0.05) print \"\" }}'"
    small, large = (peak(sh, words.format(count), "tag --model pos") for count in (20_000, 100_000))
    assert large < small + 2 * LEEWAY


@pytest.mark.parametrize(("name", "words"), [("pos", WORDS[:2]), ("slots", ["to", "oslo"])])
def test_costs_are_the_weighted_sum_of_the_network_and_the_crf(neural, name, words):
    from support import cursor_at

    from lexicon.crf.model import Crf
    from lexicon.models.store import load_model
    from lexicon.neural.scoring import label_scores

    model = load_model(str(neural / name))
    (scores,) = label_scores(model.encoder, model.network, [words])
    crf = Crf(model.files)
    offers = crf.candidates(0)
    offers.read(cursor_at(words))
    edge, transitions = len(model.labels), model.network.transitions()
    costs = {}
    for path in itertools.product(range(edge), repeat=len(words)):
        steps = list(itertools.pairwise([edge, *path, edge]))
        own = sum(scores[word, label] for word, label in enumerate(path)) + sum(transitions[s] for s in steps)
        other = sum(crf.stored.transitions[(a + 1) % (edge + 1) * (edge + 1) + b] for a, b in steps)
        other -= sum(dict(offers.offer(word))[label] for word, label in enumerate(path))
        cost = -float(model.combination.network * own + model.combination.crf * other)
        tags = tuple(model.labels.tag_names[label] for label in path)
        cost += model.combination.outside_penalty * tags.count("O")
        costs[tags] = min(cost, costs.get(tags, cost))
    assert (model.combination.outside_penalty > 0) == (name == "slots")
    expected = sorted(costs, key=costs.get)[:5]
    found = lexicon.load(neural / name, exact=True).nbest(words, 5)
    assert [tuple(tags) for tags, _ in found] == expected
    assert [cost for _, cost in found] == pytest.approx([costs[tags] for tags in expected], abs=1e-3)


def test_the_api(neural):
    tagger = pickle.loads(pickle.dumps(lexicon.load(neural / "slots")))
    text = "a train from new york to oslo"
    assert [(span.text, span.type) for span in tagger.spans(text)] == [("new york", "from"), ("oslo", "to")]
    assert tagger.tag(["to", "oslo"], allowed=[None, "B-day"]) == ["O", "B-day"]
    assert [sum(word.values()) for word in tagger.posteriors(text.split())] == pytest.approx(
        [1] * 7, abs=1e-4
    )


def test_constraints_and_confidence(sh):
    sh.write("phrases", "a train\tday\n")
    options = "--valid-chunks --gazetteer phrases --gazetteer-weight 50 --confidence"
    (rows,) = blocks(sh(f"tag --model slots {options}", "a\ntrain\nto\noslo\n"))
    assert [tag for _, tag, _ in rows] == ["B-day", "I-day", "O", "B-to"]
    assert all(0.5 < float(confidence) <= 1 for _, _, confidence in rows)


@pytest.mark.pynini
def test_grammars_lattices_and_the_openfst_engine(sh):
    import pynini

    symbols = pynini.SymbolTable()
    for symbol in "<eps>", "NN", "VB":
        symbols.add_symbol(symbol)
    grammar = pynini.accep("VB NN", token_type=symbols)
    grammar.set_input_symbols(symbols).set_output_symbols(symbols).write(str(sh.folder / "grammar.fst"))
    options = "--grammar grammar.fst --engine openfst --lattice lattices.far"
    assert sh(f"tag --model pos {options}", "The\ncat\n") == "The\tVB\ncat\tNN\n"
    assert (sh.folder / "lattices.far").stat().st_size > 0


def test_a_whole_model_with_joint_tags_teaches_a_fast_one(sh, neural):
    sh(f'train --tagger neural --encoder {neural}/xlm-roberta --model teacher "$DATA/treebank.conllu"')
    sh("export LEXICON_MODEL=teacher; tokenize --to conllu | tag > silver.conllu", "The dog barks.")
    assert "2\tdog\t_\tNOUN\tNN\tNumber=Sing\t" in (sh.folder / "silver.conllu").read_text()
    sh('train --silver silver.conllu --model fast "$DATA/treebank.conllu"')
    assert "tagger.silver.tokens\t4\n" in sh("model-info --model fast")
    assert f"kind\tneural\nencoder\t{neural}/xlm-roberta\n" in sh("model-info --model teacher")


def test_a_model_moves_with_a_copy_of_its_encoder_and_refuses_another(neural, tmp_path):
    shutil.copytree(neural / "bert", tmp_path / "local")
    expected = lexicon.train(TRAINING[:9], tmp_path / "m", "neural", encoder=tmp_path / "local").tag(WORDS)
    (tmp_path / "local").rename(tmp_path / "elsewhere")
    with pytest.raises(lexicon.LexiconError, match=r"not there; copy the encoder's folder to .*/m/encoder$"):
        lexicon.load(tmp_path / "m")
    (tmp_path / "elsewhere").rename(tmp_path / "m/encoder")
    assert lexicon.load((tmp_path / "m").rename(tmp_path / "moved")).tag(WORDS) == expected
    shutil.copy(neural / "other-bert/model.safetensors", tmp_path / "moved/encoder")
    with pytest.raises(lexicon.LexiconError, match=r"model\.safetensors: the file differs"):
        lexicon.load(tmp_path / "moved")
    report = Shell(tmp_path).run("model-info --verify --model moved")
    assert b"encoder/config.json\tok\nencoder/model.safetensors\tchanged\n" in report.stdout
    assert report.returncode == 1


def test_a_copy_of_an_earlier_models_encoder_is_passed_over(neural, tmp_path):
    shutil.copytree(neural / "pos", tmp_path / "m")
    shutil.copytree(neural / "other-bert", tmp_path / "m/encoder")
    with pytest.warns(UserWarning, match="the original encoder is used instead; remove"):
        tagger = lexicon.load(tmp_path / "m")
    assert tagger.tag(WORDS) == lexicon.load(neural / "pos").tag(WORDS)


def test_a_pickle_finds_the_copy_of_the_encoder_from_another_directory(neural, tmp_path, monkeypatch):
    shutil.copytree(neural / "pos", tmp_path / "m")
    (tmp_path / "m/encoder").symlink_to(neural / "bert")
    record = tmp_path / "m/encoder.tsv"
    record.write_text(record.read_text().replace(str(neural), str(neural / "gone")))
    monkeypatch.chdir(tmp_path)
    tagger = lexicon.load("m")
    monkeypatch.chdir(neural)
    assert pickle.loads(pickle.dumps(tagger)).tag(WORDS) == tagger.tag(WORDS)


def test_only_the_best_labels_of_a_large_tag_set_are_offered(neural, tmp_path):
    from support import cursor_at

    from lexicon.models.store import load_model

    sentences = [[(f"w{tag}", f"T{tag}") for tag in range(first, first + 12)] for first in range(0, 120, 12)]
    lexicon.train(sentences, tmp_path / "m", "neural", encoder=neural / "bert")
    candidates = load_model(str(tmp_path / "m")).candidates(0)
    candidates.read(cursor_at(["w7"]))
    best = dict(candidates.offer(0))
    candidates.is_revised = True
    every = dict(candidates.offer(0))
    assert len(every) == 120
    assert best == dict(sorted(every.items(), key=lambda offer: offer[1])[:100])


def edit_config(folder, **settings):
    path = folder / "config.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | settings))


def test_an_encoders_own_code_and_pickled_weights_are_never_used(neural, tmp_path):
    from lexicon.neural.encoder import Encoder

    folder = shutil.copytree(neural / "bert", tmp_path / "encoder")
    (folder / "own.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    classes = {"AutoConfig": "own.Config", "AutoModel": "own.Model", "AutoTokenizer": ["own.Tokenizer", None]}
    kernels = dict.fromkeys(["attn_implementation", "_attn_implementation_internal"], "flex_attention")
    edit_config(folder, auto_map=classes, transformers_weights="adapter_model.bin", **kernels)
    assert Encoder(str(folder), "", lowercases=False).network.config._attn_implementation == "eager"
    edit_config(folder, model_type="own")
    with pytest.raises(lexicon.LexiconError, match="its type 'own' needs code"):
        lexicon.train(TRAINING, tmp_path / "m", "neural", encoder=folder)
    (folder / "model.safetensors").rename(folder / "pytorch_model.bin")
    with pytest.raises(lexicon.LexiconError, match="other formats are never loaded"):
        lexicon.train(TRAINING, tmp_path / "m", "neural", encoder=folder)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["encoder"]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda folder: edit_config(folder, num_hidden_layers=12), "it lacks the weights"),
        (
            lambda folder: (folder / "config.json").write_text('{"model_type": "t5"}'),
            "not a plain text encoder",
        ),
        (lambda folder: (folder / "model.safetensors").write_bytes(b"cut"), "loading failed"),
        (lambda folder: (folder / "config.json").write_text("[]"), "loading failed"),
        (lambda folder: (folder / "tokenizer.json").unlink(), "has no tokenizer.json"),
    ],
)
def test_a_damaged_encoder_is_refused(neural, tmp_path, damage, message):
    damage(shutil.copytree(neural / "bert", tmp_path / "encoder"))
    with pytest.raises(lexicon.LexiconError, match=message):
        lexicon.train(TRAINING, tmp_path / "m", "neural", encoder=tmp_path / "encoder")


@pytest.mark.parametrize("name", ["network.safetensors", "encoder.tsv"])
def test_a_cut_or_missing_file_is_refused(neural, tmp_path, name):
    path = shutil.copytree(neural / "pos", tmp_path / "m") / name
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(lexicon.LexiconError, match=f"{name}: the file is truncated"):
        lexicon.load(path.parent)
    path.unlink()
    with pytest.raises(lexicon.LexiconError, match=f"{name}: the file is missing"):
        lexicon.load(path.parent)


def test_a_model_that_lost_its_manifest_is_not_taken_for_a_crf(sh):
    sh("cp -rL pos m; rm m/manifest.tsv m/provenance.tsv")
    assert "are a neural model's" in sh.fails("tag --model m", "a\n")


def test_training_shows_the_time_left_and_an_interrupt_keeps_the_old_model(sh):
    sh('train-hmm --model m "$DATA/train.tsv"; cp -r m old')
    sh('for _ in $(seq 20); do cat "$DATA/train.tsv"; done > rows')
    command = "stty cols 100 rows 24; exec train-neural --jobs 1 --encoder bert --model m rows"
    on_terminal = "import os, pty, sys; sys.exit(os.WTERMSIG(pty.spawn(sys.argv[1:])))"
    with sh.start("python", "-c", on_terminal, "sh", "-c", command) as process:
        shown = b""
        while b"training steps" not in shown or b"/s]" not in shown.partition(b"training steps")[2]:
            shown += (chunk := process.stdout.read(4096))
            assert chunk, shown
        process.stdin.write(b"\x03")
        assert process.wait() == signal.SIGINT
    assert b"<0" in shown.partition(b"training steps")[2]  # as in [00:01<00:20, 90.1it/s]
    assert sh("diff -r m old") == ""


def test_a_failed_download_gets_one_line(sh, no_hub):
    error = sh.fails(f'{no_hub} HF_HOME=$PWD/cache train-neural --model m "$DATA/train.tsv"')
    assert error.startswith("train-neural: FacebookAI/xlm-roberta-base: the encoder could not be downloaded")
    assert not (sh.folder / "m").exists()


def test_the_example_of_distillation_works_offline_after_the_first_download(sh, no_hub):
    # Training on one sentence downloads the encoder into the cache.
    lexicon.train(TRAINING[:1], sh.folder / "first", "neural", encoder=SMALL_ENCODER)
    report = sh(f"{no_hub} ENCODER={SMALL_ENCODER} examples/distil.sh")
    rows = [line.split("\t") for line in report.splitlines()]
    assert [name for name, _ in rows] == [
        "teacher",
        "hmm",
        "hmm with silver data",
        "crf",
        "crf with silver data",
    ]
    assert all(float(accuracy) > 70 for _, accuracy in rows)


@needs_corpora
def test_a_real_encoder_beats_the_crf_and_improves_both_fast_taggers(sh):
    sh("""
        reformat "$CORPORA"/ewt/*train.conllu | awk -v RS= -v ORS='\\n\\n' 'NR % 100 == 0' > train
        reformat "$CORPORA"/ewt/*dev.conllu | awk -v RS= -v ORS='\\n\\n' 'NR % 10 == 0' > dev
        reformat "$CORPORA"/ewt/*train.conllu | awk -v RS= -v ORS='\\n\\n' 'NR % 20 == 1' > other
        cut -f1 other | reformat --from tsv --to text > text
    """)
    report = sh(f"ENCODER={SMALL_ENCODER} examples/distil.sh train dev text")
    teacher, hmm, taught_hmm, crf, taught_crf = (float(line.split("\t")[1]) for line in report.splitlines())
    assert teacher > crf + 2
    assert taught_hmm > hmm + 1
    assert taught_crf > crf + 1
