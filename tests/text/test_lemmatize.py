import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import LEEWAY, blocks, peak

from lexicon.text.lemmatizer.edits import WILD, apply_edit, edit_of

words = st.text("abä", min_size=1, max_size=8)


@given(words, words)
def test_an_edit_turns_its_word_into_its_lemma(word, lemma):
    edit = edit_of(word, lemma)
    assume(edit)
    assert apply_edit(edit[0].split(WILD), edit[1].split(WILD), word) == lemma


def rows(text):
    return "".join("\t".join(line.split()) + "\n" for line in text.split(","))


@pytest.mark.parametrize(
    ("training", "expected"),
    [
        (
            "cats N cat, dogs N dog, cities N city, ladies N lady",
            "zebras N zebra, ponies N pony, fish N fish",
        ),
        (
            "gemacht V machen, gesagt V sagen, gegangen V gehen",
            "gefragt V fragen, gegangen V gehen, aufgegangen V aufgehen",
        ),
        ("Häuser N Haus, Männer N Mann, Länder N Land", "Wälder N Wald"),
        ("ανθρώπου N άνθρωπος, δασκάλου N δάσκαλος, αγγέλου N άγγελος", "ανέλου N άνελος"),
        ("The D the, Dogs N dog, Paris P Paris, NATO P NATO", "Zebras N zebra, Lyon P Lyon, UNESCO P UNESCO"),
        ("saw V see, saw N saw, dogs N dog", "Saw V see, saw N saw, walks Q walks"),
        (
            "hoping V hope, hope V hope, baking V bake, walking V walk, talking V talk, like V like",
            "liking V like",
        ),
    ],
)
def test_new_words_follow_the_rules_of_their_tag(sh, training, expected):
    sh("train-lemmatizer --model m", rows(training))
    assert sh("cut -f1,2 | lemmatize --model m", rows(expected)) == rows(expected)


def test_the_files_can_be_corrected(sh):
    sh("train-lemmatizer --model m", rows("cats N cat, mice N mice"))
    sh("perl -pi -e 's/mice$/mouse/; s/$/\\r/' m/lemmatizer-words.tsv")
    sh("cat >> m/lemmatizer-rules.tsv", "\nN\t*ee*\t*oo* \t9\n")
    assert sh("lemmatize --model m | cut -f3", rows("mice N, teeth N")) == "mouse\ntooth\n"


@pytest.mark.parametrize(
    ("name", "line", "message"),
    [
        ("words", "geese goose", "words.tsv:5: 2 columns"),
        ("rules", "N *s * many", "not a whole number"),
        ("rules", "N ies y 1", "not an edit"),
        ("rules", "N <small> <tiny> 1", "no change of case"),
    ],
)
def test_a_bad_correction_is_refused_at_its_line(sh, name, line, message):
    sh("train-lemmatizer --model m", rows("cats N cat"))
    sh(f"cat >> m/lemmatizer-{name}.tsv", rows(line))
    assert message in sh.fails("lemmatize --model m", rows("cats N"))


def test_a_users_dictionary_overrules_the_model(sh):
    sh.write("mine", rows("saw saw, saw VBD behold, geese goose"))
    tagged = rows("saw VERB VBD _, saw NOUN NN _, Geese NOUN NNS _, dogs NOUN NNS _")
    assert sh("lemmatize --model models/full --dictionary mine | cut -f5", tagged).split() == [
        "behold",
        "saw",
        "goose",
        "dog",
    ]


def test_it_takes_its_own_fields_from_the_taggers_columns(sh):
    sh('cp -r models/full m; train-lemmatizer --model m --field xpos "$DATA/treebank.conllu"')
    command = "tokenize --model m --offsets | tag --model m | lemmatize --model m"
    assert [row[-1] for row in blocks(sh(command, "Two cats jumped."))[0]] == ["two", "cat", "jump", "."]


def test_a_lemmatiser_that_does_not_fit_the_tagger_says_what_to_do(sh):
    sh('cp -r models/full m; reformat --field upos,lemma "$DATA/treebank.conllu" > rows')
    sh("train-lemmatizer --model m rows")
    pipe = "tag --model m | lemmatize --model m | cut -f5"
    assert "train-lemmatizer with --field" in sh.fails(pipe, "dogs\n")
    assert sh(f"train-lemmatizer --model m --field upos rows; {pipe}", "dogs\n") == "dog\n"


def test_conllu_changes_in_its_lemma_alone(sh):
    sh("""awk -F'\\t' -v OFS='\\t' '$1 ~ /^[0-9]+$/ { $3 = "_" } 1' "$DATA/treebank.conllu" > bare""")
    assert sh('lemmatize --model models/full bare | cmp - "$DATA/treebank.conllu"') == ""


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("tokenize | lemmatize --model models/full", "lacks its upos, xpos, feats"),
        ("tokenize --to conllu | lemmatize --model models/full", "end each row with the tag's columns"),
        (
            "tokenize | tag --model models/full --confidence | lemmatize --model models/full",
            "holds scores, not tags",
        ),
        (
            'tokenize --to conllu | cat "$DATA/treebank.conllu" - | lemmatize --model models/full',
            "has no upos",
        ),
        ("tokenize | tag --model models/hmm | lemmatize --model models/hmm", "has no lemmatiser"),
        ("tokenize --to conllu | train-lemmatizer --model m", "every lemma is '_'"),
    ],
)
def test_what_it_cannot_use_is_refused(sh, command, message):
    assert message in sh.fails(command, "The dog barks.")


@pytest.mark.parametrize("tool", ["train-hmm", "train-brill", "train"])
def test_a_tagger_of_lemmas_is_warned_of(sh, tool):
    assert "train-lemmatizer" in sh.noted(f'{tool} --model m --field lemma "$DATA/treebank.conllu"')[1]


@pytest.mark.heavy
def test_long_words_take_flat_memory(sh):
    source = "seq -f %020000g {} | sed 's/$/\\tNOUN\\tNN\\t_/; G'"
    few, many = (peak(sh, source.format(count), "lemmatize --model models/full") for count in (1000, 3000))
    assert many < few + LEEWAY


def test_either_apostrophe_finds_a_word(sh):
    sh("train-lemmatizer --model m", rows("n't P not, l’ D le"))
    assert sh("lemmatize --model m | cut -f3", rows("n’t P, L' D, o’clock P")).split() == [
        "not",
        "le",
        "o'clock",
    ]


@pytest.mark.parametrize("tag", ["_", "NOUN NNS", "NNS\t_"])
def test_a_dictionary_spells_tags_as_other_files_do(sh, models, tag):
    sh("cat > mine", f"geese\t{tag}\tgoose\n")
    row = "geese\tNOUN\tNNS\tNumber=Plur"
    assert sh("lemmatize --model models/full --dictionary mine", f"{row}\n").strip() == f"{row}\tgoose"


def test_swapped_columns_get_a_warning(sh, models):
    sh("cat > mine", "geese\tgoose\tNOUN\n")
    assert "no tag 'goose'" in sh("lemmatize --model models/full --dictionary mine 2>&1", "a\tDET\tDT\t_\n")
    assert "swapped" in sh("train-lemmatizer --model m 2>&1", rows("cats cat N, dogs dog N, men man N"))


def test_a_pattern_with_capitals_is_refused(sh):
    sh("train-lemmatizer --model m", rows("cats N cat"))
    sh("cat >> m/lemmatizer-rules.tsv", rows("N *LVES *LF 9"))
    assert "small letters" in sh.fails("lemmatize --model m", "elves\tN\n")


@pytest.fixture
def shared_tags(sh):
    """A model in which ADV is both a UPOS and an XPOS."""
    words = [("Die", "der", "DET", "ART"), ("Hunde", "Hund", "NOUN", "NN"), ("oft", "oft", "ADV", "ADV")]
    rows = ["\t".join([str(k), *word, *"____", "NE=" + "OXO"[k - 1]]) for k, word in enumerate(words, 1)]
    sh.write("toy.conllu", ("\n".join(rows) + "\n\n") * 3)
    sh("train --model m toy.conllu 2> /dev/null")


def test_a_tag_in_both_sets_does_not_hide_shifted_columns(sh, shared_tags):
    assert "holds scores" in sh.fails("tag --model m --confidence | lemmatize --model m", "Die\nHunde\noft\n")
    rows = "Die\tART\t_\nHunde\tNN\t_\noft\tADV\t_\n"
    assert "knows few of these tags, and not 'ART'" in sh.noted("lemmatize --model m", rows)[1]


def test_a_lemmatiser_may_read_a_value_of_misc(sh, shared_tags):
    sh("train --model n --field upos,misc:NE toy.conllu 2> /dev/null")
    output = sh("export LEXICON_MODEL=n; tokenize --to conllu | tag | lemmatize", "Die Hunde oft")
    assert "2\tHunde\tHund\tNOUN\t" in output


def test_a_newer_lemmatiser_is_refused(sh):
    sh("cp -r models/full m")
    sh("sed '1s/3/4/' models/full/lemmatizer-rules.tsv > m/lemmatizer-rules.tsv")
    assert "the newer format '4'; upgrade" in sh.fails("lemmatize --model m")


def test_a_treetagger_lexicon_is_not_taken_for_lemmas(sh):
    sh.write("lexicon", "dogs\tNOUN dog\nshe\tPRON she\n")
    assert "'NOUN dog' begins with a tag" in sh.fails("lemmatize --model models/full --dictionary lexicon")


def test_a_word_gets_the_lemma_of_each_rows_own_tag(sh):
    """One tag ends with the other, so a look at the end of the row alone would confuse them."""
    sh("train-lemmatizer --model m", "saw\tV\tsee\nsaw\tADV\tsaw\n")
    rows = "saw\tV\nsaw\tADV\nsaw\tV\nsaw\tV\n"
    assert sh("lemmatize --model m | cut -f3", rows).split() == ["see", "saw", "see", "see"]
    assert "<stdin>:2: the row lacks its tag" in sh.run("lemmatize --model m", "V\tV\nV\n").stderr.decode()
