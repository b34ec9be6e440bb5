import numpy as np
from hmmlearn.hmm import CategoricalHMM
from pytest import approx


def table(text):
    return {tuple(row[:-1]): float(row[-1]) for row in (line.split("\t") for line in text.splitlines())}


def test_one_round_matches_hmmlearn(sh):
    generator = np.random.default_rng(1)
    states, words = "XYZ", "abcd"
    theirs = CategoricalHMM(3, n_features=4, n_iter=1, init_params="")
    theirs.startprob_, *moves = generator.dirichlet(np.ones(3), 4)
    theirs.transmat_, theirs.emissionprob_ = np.array(moves), generator.dirichlet(np.ones(4), 3)

    def rows(matrix, firsts, seconds):
        return "".join(f"{a}\t{b}\t{p}\n" for a, row in zip(firsts, matrix) for b, p in zip(seconds, row))

    sh("compile-lexicon --model m", rows(theirs.emissionprob_.T, words, states))
    sh("compile-lm --from probs --model m", rows([theirs.startprob_, *moves], ["<s>", *states], states))
    sentences = [generator.integers(0, 4, length) for length in (5, 9, 2, 7)]
    sh.write(
        "text", "".join("".join(words[word] + "\n" for word in sentence) + "\n" for sentence in sentences)
    )
    data = np.concatenate(sentences)[:, None], list(map(len, sentences))
    assert sh.measures("score --model m --summary text")["cost"] == approx(-theirs.score(*data), abs=1e-3)

    theirs.fit(*data)
    emissions = table(sh("reestimate --model m --counts text | count --merge | probs --unknown none"))
    assert emissions == approx(table(rows(theirs.emissionprob_.T, words, states)), abs=1e-5)
    # hmmlearn has no end of sentence, so compare the transitions between states.
    bigrams = table(sh("reestimate --model m --counts --order 2 text"))
    ours = np.array([[bigrams[before, after] for after in states] for before in ["<s>", *states]])
    assert ours / ours.sum(axis=1, keepdims=True) == approx(
        np.vstack([theirs.startprob_, theirs.transmat_]), abs=1e-5
    )


def likelihoods(result):
    assert result.returncode == 0
    return [float(line.split()[-1]) for line in result.stderr.decode().splitlines() if "round" in line]


def test_counts_from_shards_make_the_next_model(sh):
    sh('head -n 26 "$DATA/test.txt" | sed "/^$/q" > a; tail -n +$(($(wc -l < a) + 1)) "$DATA/test.txt" > b')
    counts = (
        "for shard in a b; do reestimate --model models/textbook --counts {} $shard; done | count --merge"
    )
    sh(counts.format("") + " | probs | compile-lexicon --model m")
    sh(counts.format("--order 3") + " | compile-lm --from counts --method unsmoothed --model m")
    (whole,) = likelihoods(sh.run("reestimate --model models/textbook --output new --rounds 1 a b"))
    for folder in "m", "new":
        assert sh.measures(f"score --model {folder} --summary a b")["cost"] == approx(-whole, abs=1e-3)


def test_random_states_follow_the_seed_and_improve(sh):
    runs = [
        likelihoods(
            sh.run(f'reestimate --states 4 --seed {seed} --rounds 8 --output {name} "$DATA/train.tsv"')
        )
        for name, seed in (("a", 1), ("b", 1), ("c", 2))
    ]
    assert runs[0] == runs[1] != runs[2]
    assert runs[0] == sorted(set(runs[0])) and len(runs[0]) == 8
    assert sh("diff -r a b") == ""


def test_a_dictionary_alone_learns_from_context(sh):
    sh.write("dictionary", "the\tD\ndog\tN\nruns\tV\nfish\tN|V\n")
    text = "the\ndog\nruns\n\n" * 5 + "the\nfish\nfish\n"
    assert likelihoods(sh.run("reestimate --dictionary dictionary --output m", text))
    assert sh("tag --model m | cut -f2", "the\nfish\nfish\n") == "D\nN\nV\n"


def test_labelled_counts_weigh_in(sh):
    sh.write("text", "zorb\n")
    command = 'reestimate --model models/hmm --output m --labelled "$DATA/train.tsv" --weight 1000 text'
    assert likelihoods(sh.run(command))
    assert sh.measures('tag --model m "$DATA/train.tsv" | evaluate --tsv')["accuracy"] > 99
