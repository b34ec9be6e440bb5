"""`--dictionary` through real pipes, on an invented language whose words do not show their tags or lemmas."""

import math
import os
import pickle
import random
import re

import pytest
from support import PEAK, Shell, blocks, needs

import lexicon

# The dictionary's tags, and the treebank's.
TAGS = {"subst": "NOUN", "vblex": "VERB", "adj": "ADJ"}
DICTIONARY_FILES = ["lemmatizer-dictionary-weights.tsv", "lemmatizer-dictionary.fst"]
DICTIONARY_FILES += ["tagger-dictionary-weights.fst", "tagger-dictionary.fst"]


def invented_entries():
    """The dictionary gives an adjective another lemma than the treebank does."""
    pick = random.Random(0).choice
    stems = {"".join(pick("bdkmrs") + pick("aeiu") for _ in range(3)) + pick("lnt"): 0 for _ in range(700)}
    return [(stem + "o", stem + pick("aei"), pick(list(TAGS))) for stem in stems]


def treebank(entries):
    lines = []
    for number, (form, lemma, tag) in enumerate(entries):
        cells = [str(number % 5 + 1), form, form if tag == "adj" else lemma, TAGS[tag], *"_" * 6]
        lines.append("\t".join(cells) + "\n" * (1 + (number % 5 == 4)))
    return (
        "".join(lines) + "1\t.\t.\tPUNCT\t_\t_\t_\t_\t_\tSpaceAfter=No\n2\t.\t.\tPUNCT" + "\t_" * 6 + "\n\n"
    )


ENTRIES = invented_entries()
SEEN, NEW = ENTRIES[:500], ENTRIES[500:600]
NEW_WORDS = "".join(f"{form}\n\n" for form, _, _ in NEW)
EXPECTED = "".join(f"{form}\t{TAGS[tag]}\t{form if tag == 'adj' else lemma}\n\n" for form, lemma, tag in NEW)


def reports(sh, command):
    result = sh.run(command)
    assert result.returncode == 0, result.stderr
    return result.stderr.decode().splitlines()


@pytest.fixture(scope="module")
def trained(tmp_path_factory):
    sh = Shell(tmp_path_factory.mktemp("dictionary"))
    sh.write("train.conllu", treebank(SEEN))
    sh.write("table.tsv", "".join("\t".join(entry) + "\n" for entry in ENTRIES))
    sh.write("words.txt", "".join(f"{form}\n{lemma}\n" for form, lemma, _ in ENTRIES))
    reports(sh, "train --dictionary table.tsv --model m train.conllu")
    return sh.folder


@pytest.fixture
def sh(sh, trained):
    sh(f"cp -r {trained}/* .")
    return sh


def correct(sh, model):
    found = blocks(sh(f"tag --model {model} | lemmatize --model {model}", NEW_WORDS))
    return sum(own == gold for own, gold in zip(found, blocks(EXPECTED), strict=True))


def test_new_words_get_their_tags_and_lemmas_from_the_model_alone(sh):
    sh("rm table.tsv; train --model plain train.conllu")
    assert correct(sh, "plain") < 40
    assert sh("tag --model m | lemmatize --model m", NEW_WORDS) == EXPECTED


def test_the_crf_and_several_dictionaries(sh):
    options = "--tagger crf --dictionary words.txt --dictionary table.tsv"
    assert reports(sh, f"train {options} --model crf train.conllu") == [
        f"train: words.txt: read as a word list, with {2 * len(ENTRIES):,} entries",
        "train: words.txt: it covers 500 of the 500 training words (100%)",
        f"train: table.tsv: read as a table with the columns form, lemma, tag, with {len(ENTRIES)} entries",
        "train: table.tsv: it covers 500 of the 500 training words (100%)",
    ]
    assert correct(sh, "crf") == len(NEW)
    lost = "cp -r crf lost; rm lost/tagger-dictionary* lost/provenance.tsv; tag --model lost"
    assert "tagger-dictionary.fst: the file is missing" in sh.fails(lost)
    assert "tagger.command\ttrain --tagger crf --dictionary FILE --dictionary FILE\n" in sh(
        "model-info --model crf"
    )


def test_a_word_list_makes_lemmas_real_words(sh):
    reports(sh, "train-lemmatizer --dictionary words.txt --model m train.conllu")
    rows = "".join(line.rpartition("\t")[0] + "\n" for line in EXPECTED.splitlines())
    assert sh("lemmatize --model m", rows) == EXPECTED


def lemmas_with(sh, extra_table, extra_training, rows):
    sh.write("more.tsv", "".join("\t".join(entry) + "\n" for entry in [*ENTRIES, *extra_table]))
    sh.write("more.conllu", treebank(SEEN + extra_training))
    reports(sh, "train-lemmatizer --dictionary more.tsv --model m more.conllu")
    return sh("lemmatize --model m | cut -f3", rows).split()


def test_a_lemma_fits_the_tag_even_if_no_training_word_was_ambiguous(sh):
    table = [("bobilo", "bobila", "subst"), ("bobilo", "bobili", "vblex")]
    table += [("kokilo", "kokili", "subst"), ("kokilo", "kokila", "vblex")]
    rows = "bobilo\tNOUN\nbobilo\tVERB\nkokilo\tNOUN\nkokilo\tVERB\n"
    assert lemmas_with(sh, table, [], rows) == ["bobila", "bobili", "kokili", "kokila"]


def test_a_placeholder_is_no_lemma_and_a_hyphen_stays(sh):
    seen = [(word, word, "subst") for word in ("pim", "pam", "pum")]
    table = [(word, "prpers", "subst") for word in ("pim", "pam", "pum", "prp")]
    table.append(("bo-bilo", "bo bila", "subst"))
    assert lemmas_with(sh, table, seen, "prp\tNOUN\nbo-bilo\tNOUN\n") == ["prp", "bo-bila"]


def test_a_numbered_lemma_is_no_placeholder(sh):
    forms = ["banken", "banks", "bankes"]
    table = [(word, "bank²", "subst") for word in [*forms, "bänke"]]
    assert lemmas_with(sh, table, [(word, "bank", "subst") for word in forms], "bänke\tNOUN\n") == ["bank"]


def test_a_list_of_stems_never_overrules_the_rules(sh):
    """It has every lemma, but few inflected words."""
    words = [lemma for _, lemma, _ in ENTRIES] + [form for form, _, _ in SEEN[:150]]
    sh.write("stems.txt", "\n".join(words))
    for name, is_decisive in ("words.txt", True), ("stems.txt", False):
        reports(sh, f"train-lemmatizer --dictionary {name} --model m train.conllu")
        weight = sh("grep -P '^any\\t1:both listed' m/*weights.tsv | cut -f3 || true")
        assert (float(weight or 0) > 50) == is_decisive


def test_a_dictionary_is_only_evidence(sh):
    """A word may still have any tag that its ending suggests, and one that is not listed gets a tag too."""
    from lexicon.models.store import load_model

    model = load_model(str(sh.folder / "m"))
    for word, _, _ in NEW:
        guessed, revised = dict(model.lexicon.word_arcs(word)), dict(model.evidence.word_arcs(word))
        assert len(guessed) > 1
        assert all(revised[label] < 50 for label in guessed)
    assert blocks(sh("tag --model m", "zzzo\n"))[0][0][1] in TAGS.values()


def test_the_revised_probabilities_of_a_word_have_the_old_sum(sh):
    """So `score` still gives a probability. Only the tags' shares change."""
    from lexicon.models.store import load_model

    model = load_model(str(sh.folder / "m"))
    fst = model.lexicon.fst
    words, labels = fst.inputs.names(), fst.outputs.names()
    prior = {labels[label]: cost for word, label, cost, _ in fst.arcs(0) if words[word] == "<prior>"}
    for word, _, _ in SEEN[10:20] + NEW[:10]:
        old, new = (
            sum(math.exp(-cost - prior[model.lexicon.symbols[label]]) for label, cost in arcs)
            for arcs in (model.lexicon.word_arcs(word), model.evidence.word_arcs(word))
        )
        assert new == pytest.approx(old, rel=0.01)


@pytest.mark.pynini
def test_openfst_finds_the_same_tags(sh):
    assert sh("tag --model m --engine openfst", NEW_WORDS) == sh("tag --model m --exact", NEW_WORDS)


@pytest.mark.pynini
def test_the_files_are_the_same_without_pynini(sh):
    sh("mkdir hide; echo 'raise ImportError' > hide/pywrapfst.py")
    reports(
        sh,
        "PYTHONHASHSEED=7 PYTHONPATH=hide train --jobs 1 --dictionary table.tsv --model again train.conllu",
    )
    sh("diff -r m again")


@needs("fstinfo")
def test_openfst_reads_the_files(sh):
    assert re.search(r"cyclic +n", sh("fstinfo m/tagger-dictionary.fst"))
    assert "1:tag:subst\tNOUN\t-" in sh("fstprint m/tagger-dictionary-weights.fst")


def test_the_separate_trainers_and_the_dry_run_give_the_same_model(sh):
    script = sh("train --dry-run --dictionary table.tsv --model again train.conllu")
    assert script.count("--dictionary=table.tsv") == 2
    reports(sh, script)
    sh("$SAME m again")


def test_cross_validation_uses_the_dictionary(sh):
    result = sh.run("train --folds 2 --dictionary table.tsv train.conllu")
    assert float(blocks(result.stdout.decode())[0][-2][3]) > 98


def test_retraining_without_a_dictionary_removes_it(sh):
    def left():
        return sorted(name for name in os.listdir(sh.folder / "m") if "dictionary" in name)

    sh("cp -r m copy; train-lemmatizer --model m train.conllu")
    assert left() == DICTIONARY_FILES[2:]
    sh("train-hmm --model m train.conllu; model-info --verify --model m")
    assert left() == []
    sh("rm -r m; mv copy m; count train.conllu | probs | compile-lexicon --model m")
    sh("model-info --verify --model m")
    assert left() == DICTIONARY_FILES[:2]


def test_reestimate_says_that_it_drops_the_tagger_s_dictionary(sh):
    messages = reports(
        sh, "reestimate --model m --output new --rounds 1 --labelled train.conllu train.conllu"
    )
    assert any("will not have its dictionary" in message for message in messages)
    sh("model-info --verify --model new; cmp m/lemmatizer-dictionary.fst new/lemmatizer-dictionary.fst")


@pytest.mark.parametrize("name", DICTIONARY_FILES)
@pytest.mark.parametrize("damage", ["truncate -s -20", "rm m/provenance.tsv"])
def test_a_damaged_or_missing_file_is_refused_by_name(sh, name, damage):
    sh(f"{damage} m/{name}")
    assert f"m/{name}" in sh.fails("model-info --model m")


@pytest.mark.parametrize(
    ("damage", "name"),
    [
        ("cp m/lexicon.fst m/tagger-dictionary.fst", "tagger-dictionary.fst"),
        ("cp m/lexicon.fst m/tagger-dictionary-weights.fst", "tagger-dictionary-weights.fst"),
        ("printf 'any\\tguess\\tnan\\n' >> m/lemmatizer-dictionary-weights.tsv", "weights.tsv"),
    ],
)
def test_a_well_formed_but_wrong_file_is_refused(sh, damage, name):
    assert name in sh.fails(f"{damage}; model-info --model m")


def test_a_dictionary_of_another_language_gets_a_warning(sh):
    sh.write("other.txt", "cat\ndog\n")
    *_, coverage, warning = reports(sh, "train-hmm --dictionary other.txt --model new train.conllu")
    assert coverage.endswith("0 of the 500 training words (0%)")
    assert "only 0% of the training words, so its language or its direction is probably wrong" in warning
    sh.write("other.dic", "2\ncat/S\ndog/S\n")
    assert (
        "it lists only stems" in reports(sh, "train-hmm --dictionary other.dic --model new train.conllu")[-1]
    )


def test_an_analyser_with_endless_lemmas_is_ignored_by_the_lemmatiser(sh):
    arcs = [f"0\t0\t{letter}\t{other}\n" for letter in "abdeiklmnorstu" for other in "abc"]
    sh.write("endless.att", "".join(arcs) + "0\t1\t@0@\t<n>\n1\n")
    reports(sh, "train-lemmatizer --dictionary endless.att --model m train.conllu")
    sh("train-lemmatizer --model plain train.conllu")
    rows = sh("tag --model m", NEW_WORDS)
    assert sh("lemmatize --model m", rows) == sh("lemmatize --model plain", rows)


def test_a_bad_dictionary_leaves_the_model_alone(sh):
    sh.write("bad.att", "0\t1\ta\ta\n1\t2\tb\tb\nx\n")
    assert sh.fails("cp -r m old; train --dictionary bad.att --model m train.conllu").startswith(
        "train: bad.att:3:"
    )
    sh("diff -r m old")


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("train --classes words.txt", "pass --tagger crf or --tagger maxent"),
        ("train --folds 2 --classes words.txt", "pass --tagger crf"),
        ("train --tagger brill --dictionary words.txt", "pass --tagger hmm or --tagger crf"),
        ("train-hmm --dry-run --dictionary words.txt", "drop --dry-run"),
    ],
)
def test_options_that_do_not_go_together(sh, command, advice):
    assert advice in sh.fails(f"{command} --model new train.conllu", status=2)


def test_train_passes_classes_to_the_crf(sh):
    sh("cut -f1,3 table.tsv > classes.tsv; train --tagger crf --classes classes.tsv --model a train.conllu")
    sh("train-crf --classes classes.tsv --model b train.conllu; cmp a/weights.bin b/weights.bin")
    assert (sh.folder / "a/features.classes.tsv").exists()


def test_the_python_api(sh):
    sentences = [[(form, TAGS[tag]) for form, _, tag in SEEN[at : at + 5]] for at in range(0, len(SEEN), 5)]
    sentences.append([(".", "PUNCT")] * 2)
    tagger = lexicon.train(sentences, sh.folder / "api", dictionary=sh.folder / "table.tsv")
    sh("cmp m/tagger-dictionary-weights.fst api/tagger-dictionary-weights.fst")
    assert pickle.loads(pickle.dumps(tagger)).tag([NEW[0][0]]) == [TAGS[NEW[0][2]]]
    ((word,),) = lexicon.load(sh.folder / "m").annotate(NEW[0][0])
    assert [word.form, *word.tags, word.lemma] == blocks(EXPECTED)[0][0]
    with (sh.folder / "table.tsv").open() as file, pytest.raises(TypeError, match="not an open file"):
        lexicon.train(sentences, sh.folder / "api", dictionary=file)
    with pytest.raises(ValueError, match="kind='crf'"):
        lexicon.train(sentences, sh.folder / "api", classes=[sh.folder / "words.txt"])
    lexicon.train(sentences, sh.folder / "api", "crf", classes=[sh.folder / "words.txt"])
    assert (sh.folder / "api/features.classes.tsv").exists()


@pytest.mark.heavy
def test_tags_do_not_depend_on_what_was_tagged_before(sh):
    """So many readings overflow the caches."""
    text = "".join(f"0\t0\t{letter}\t<{letter}>\n" for letter in "abdeiklmnorstu") + "0\n"
    sh.write("endless.att", text)
    reports(sh, "train-hmm --dictionary endless.att --model new train.conllu")
    pick = random.Random(1).choices
    many = "".join("".join(pick("abdeiklmnorstu", k=9)) + "\n\n" for _ in range(200_000))
    alone = sh("tag --model new --confidence", NEW_WORDS)
    assert sh("tag --model new --confidence", NEW_WORDS + many + NEW_WORDS).endswith(alone)
    assert int(sh(f"python -c '{PEAK}' tag --model new", many)) < 400


@pytest.mark.heavy
def test_five_million_forms_train_in_under_two_gigabytes(sh):
    pick = random.Random(0).choices
    endings = {"".join(pick("aeioumst", k=4)): f"N;{number}" for number in range(1000)}
    with (sh.folder / "large.tsv").open("w") as file:
        for _ in range(100_000):
            stem = "".join(pick("bcdfgklmnprstvaeiouč", k=8))
            file.writelines(f"{stem}a\t{stem}{end}\t{endings[end]}\n" for end in list(endings)[:50])
    train = "train --dictionary large.tsv --model large train.conllu 2> log"
    assert int(sh(f"python -c '{PEAK}' {train}")) < 2000
    assert "5,000,000 entries" in sh("cat log")
