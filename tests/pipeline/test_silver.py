"""Training with silver data."""

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, blocks, needs_corpora

import lexicon
from lexicon.corpus.examples import BOUNDARY, sentences
from lexicon.corpus.python_values import corpus_of
from lexicon.corpus.side_data import SideData
from lexicon.corpus.silver import sample_silver
from lexicon.models.files import ModelFiles
from lexicon.models.registry import KINDS
from lexicon.models.resources import Resources

GOLD = "the\tD\ncat\tN\nsat\tV\n\nit\tN\nsat\tV\n\n" * 6
SILVER = "the\tD\ndog\tN\n\nyon\tD\n\n" * 6
both_kinds = pytest.mark.parametrize("kind", ["hmm", "crf"])


@pytest.fixture
def sh(sh):
    sh.write("gold", GOLD)
    sh.write("silver", SILVER)
    return sh


@both_kinds
def test_it_teaches_new_words_and_counts_for_less_than_gold(sh, kind):
    sh.write("more-gold", "lead\tN\n\n" * 8)
    sh.write("more-silver", "lead\tV\n\n" * 10)
    sh(f"train-{kind} --model m --silver silver --silver more-silver gold more-gold")
    assert sh("tag --model m", "yon\n\nlead\n") == "yon\tD\n\nlead\tN\n"
    assert "tagger.silver.sentences\t22\ntagger.silver.tokens\t28\n" in sh("model-info --model m")


def test_an_hmm_is_that_of_the_gold_data_twice_and_the_silver_data_once(sh):
    sh("train-hmm --model m --silver silver gold; train-hmm --model joined gold gold silver")
    assert sh("dump-model --model m") == sh("dump-model --model joined")


@both_kinds
def test_the_api_and_the_printed_commands_write_the_same_model(sh, kind):
    sh(f"train --tagger {kind} --silver silver --model m gold")
    sh(f"train --tagger {kind} --silver silver --model script --dry-run gold | sh")
    lexicon.train(blocks(GOLD), sh.folder / "lists", kind, silver=iter(blocks(SILVER)))
    lexicon.train(blocks(GOLD), sh.folder / "file", kind, silver=sh.folder / "silver")
    assert sh("for other in script lists file; do $SAME m $other; done") == ""


def test_it_may_have_any_format_and_leaves_the_other_parts_alone(sh):
    text = 'LEXICON_MODEL=models/full; export LEXICON_MODEL; tokenize "$DATA/story.txt"'
    sh(f"{text} | tag > rows; {text} --to conllu | tag > conllu; {text} --to jsonl | tag > jsonl")
    for file in "rows", "conllu", "jsonl":
        sh(f'train --silver {file} --model from-{file} "$DATA/treebank.conllu"')
    assert sh("$SAME from-rows from-conllu; $SAME from-rows from-jsonl") == ""
    changed = sh.run("diff -rq models/full/ from-rows | grep -o '[a-z.]* differ'").stdout.split()[::2]
    assert changed == [b"lexicon.fst", b"lm.fst", b"provenance.tsv"]


def test_cross_validation_scores_only_the_gold_data(sh):
    table, warning = sh.noted("train --folds 2 --silver silver gold | cut -f3")
    assert table.split()[:3] == ["tokens", "18", "12"]
    assert "the scores are too high if" in warning


SLOTS = '"$DATA/slots-train.tsv"'
TRIP = "fly\tO\nto\tO\nsan\tB-to\njose\tI-to\nfrom\tO\nkyiv\tB-from\n\n"


@pytest.mark.parametrize("scheme", ["iob1", "iobes", "ioe2"])
def test_chunks_are_converted_to_the_gold_scheme(sh, scheme):
    sh.write("silver", TRIP)
    sh(f"reformat --scheme {scheme} silver > other; train --silver silver --model expected {SLOTS}")
    assert f"from {scheme} to" in sh.noted(f"train --silver other --model m {SLOTS}")[1]
    assert sh("$SAME m expected") == ""


def test_silver_data_is_lowered_if_the_gold_data_is_in_lower_case(sh):
    sh("sed 's/dog/Dog/; s/yon/YON/' silver > cased")
    assert sh("for file in silver cased; do train --silver $file --model $file.m gold; done; $SAME *.m") == ""


@pytest.mark.parametrize(
    ("silver", "message"),
    [
        (TRIP.replace("-to", "-LOC"), "2 of 3 words in chunks have a tag that the training data lacks"),
        ("fly\tO\nto\tO\nkyiv\tO\n", "every tag is O"),
    ],
)
def test_o_does_not_make_two_tag_sets_alike(sh, silver, message):
    sh.write("silver", silver)
    assert message in sh.run(f"train --silver silver --model m {SLOTS}").stderr.decode()
    assert not (sh.folder / "m").exists()


def test_the_predictions_in_json_lines_are_read(sh):
    """One record has an unfinished annotation, and the other has none."""
    texts = ["a train to oslo", "a train from paris"]
    sh.write("raw", f'{{"text": "{texts[0]}", "label": [[2, 7, "day"]]}}\n{{"text": "{texts[1]}"}}\n')
    sh(f"train --model teacher {SLOTS}; tag --model teacher raw > records")
    sh("tag --model teacher --format lines > rows", "\n".join(texts))
    sh(f"for file in rows records; do train --silver $file --model $file.m {SLOTS}; done")
    gold = blocks((EXAMPLES / "slots-train.tsv").read_text())
    lexicon.train(gold, sh.folder / "api", silver=sh.folder / "records")
    assert sh("$SAME rows.m records.m; $SAME rows.m api") == ""
    with (sh.folder / "rows").open() as file, pytest.raises(TypeError, match="not an open file"):
        lexicon.train(gold, sh.folder / "api", silver=file)


@pytest.mark.parametrize(
    ("silver", "message"),
    [
        ("the\tDET\ncat\tNOUN\n", "2 of 2 words have a tag that the training data lacks, such as 'DET'"),
        ("the\t0\tD\ncat\t4\tN\n", "3 columns, where the training data has 2"),
        ("the\tD\ncat\tN\nsat\t_\n", "1 of 3 words have no tag"),
        ("the\ncat\n", "has no tag"),
        ("", "empty"),
    ],
)
def test_silver_data_that_does_not_fit_is_refused(sh, silver, message):
    sh.write("silver", silver)
    assert message in sh.fails("train --silver silver --model m gold")
    assert not (sh.folder / "m").exists()


@both_kinds
def test_a_few_new_tags_are_learnt_with_a_warning(sh, kind):
    sh.write("silver", SILVER + "oh\tI\n\n" * 5)
    assert "5 of 23 words" in sh.noted(f"train-{kind} --silver silver --model m gold")[1]
    assert sh("tag --model m", "oh\n") == "oh\tI\n"


def test_only_an_hmm_or_a_crf_takes_it(sh):
    assert "pass --tagger hmm or --tagger crf" in sh.fails("train --tagger brill --silver x", status=2)
    assert "drop --dry-run" in sh.fails("train-hmm --silver silver --dry-run --model m gold", status=2)
    with pytest.raises(ValueError, match="cannot use silver"):
        lexicon.train(blocks(GOLD), sh.folder / "m", "maxent", silver=blocks(SILVER))


@given(
    st.lists(st.lists(st.tuples(*[st.sampled_from("abc")] * 2), min_size=1), min_size=1), st.integers(1, 30)
)
def test_sampling_keeps_sentences_whole_and_loses_no_word(rows, most_words):
    corpus = corpus_of(rows)
    silver = sample_silver(corpus, most_words)
    assert all(sentence in sentences(corpus) for sentence in sentences(silver.sample))
    words = Counter(example for example in silver.sample if example != BOUNDARY) + Counter(silver.others)
    assert words == Counter(example for example in corpus if example != BOUNDARY)


@both_kinds
def test_the_words_outside_the_sample_reach_the_lexicon(kind):
    gold = corpus_of(blocks((EXAMPLES / "train.tsv").read_text()))
    silver = sample_silver(corpus_of([[(f"w{number}", "VB"), (".", ".")] for number in range(100)]), 20)
    assert 0 < len(silver.sample) < 60
    model = KINDS[kind].model(ModelFiles(KINDS[kind].train(gold, Resources(), SideData(silver=silver))))
    assert all((model.hmm if kind == "crf" else model).knows(f"w{number}") for number in range(100))


@needs_corpora
@pytest.mark.heavy
def test_an_hmm_gains_from_the_tags_of_a_better_model(sh):
    sh("""
        reformat "$CORPORA"/ewt/*train.conllu > all; reformat "$CORPORA"/ewt/*dev.conllu > dev
        awk -v RS= -v ORS='\\n\\n' 'NR % 10 == 0' all > gold
        train-hmm --model teacher all; tokenize "$CORPORA"/novels/austen* | tag --model teacher > silver
        train-hmm --model alone gold; train-hmm --model student --silver silver gold
    """)
    alone, student = (sh.measures(f"tag --model {m} dev | evaluate --tsv") for m in ("alone", "student"))
    assert student["accuracy"] > alone["accuracy"] + 0.3
