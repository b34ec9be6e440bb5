"""The benchmarks of docs/benchmarks.md and docs/speed.md. Each part prints its Markdown tables."""

import math
import os
import shutil
import sys
import tempfile
from itertools import cycle, islice, product
from pathlib import Path
from statistics import mean, median

from document_files import write_documents
from measuring import ROUNDS, Job, accuracy, cpu_timed, sh, table, timed, trained
from scatter import scatter
from text_speed import BROWN_AS_TEXT, text_speed

HERE = Path(__file__).resolve().parent
PEER = f"python {HERE}/peers.py"
# The XPOS accuracy of the peers that take too long to train here; docs/benchmarks.md has their settings.
REFERENCE = {"UDPipe": 94.14, "spaCy": 93.15}
AWK = """awk -F'\\t' 'NR == FNR { tag[$1] = $2; next } { print NF ? $1 "\\t" tag[$1] : "" }' xpos.train -"""
PREPARE = """
cd "$LEXICON_CORPORA"
for part in train test; do
  for field in upos xpos; do reformat --field $field ewt/*$part.conllu > "$OLDPWD/$field.$part"; done
  reformat vietnamese/*$part.conllu > "$OLDPWD/vietnamese.$part"
  reformat conll2000/$part.txt | tee "$OLDPWD/chunks.$part" | cut -f1,2 > "$OLDPWD/wsj.$part"
  cp movies/*.$part.conll.txt "$OLDPWD/movies.$part"
done
reformat wnut/wnut17train.conll > "$OLDPWD/wnut.train"
reformat wnut/emerging.test.annotated > "$OLDPWD/wnut.test"
reformat brown/brown.txt > "$OLDPWD/brown"
cd "$OLDPWD"
cut -f1 brown > text
for _ in $(seq 5); do cat text; done > text5
cat text5 text5 > text10
for _ in $(seq 10); do cat xpos.train; done > train10
for _ in $(seq 40); do cut -f1 movies.test; done > movies40
sed '/^$/q' text > sentence
awk -v RS= -v ORS='\\n\\n' 'NR <= 50' text > sample
awk -v RS= -v ORS='\\n\\n' 'NR <= 5000' text > part
train-hmm --model hmm xpos.train
"""


def hmm():
    hunpos, tag = shutil.which("hunpos-tag"), "tag --model hmm"
    table(
        "Training on EWT XPOS",
        [
            hunpos and Job("hunpos-train", "hunpos-train hunpos", "xpos.train", rounds=11),
            Job("`train-hmm --jobs 1`", "train-hmm --model hmm --jobs 1", "xpos.train", rounds=11),
            Job("`train-hmm`", "train-hmm --model hmm", "xpos.train", rounds=11),
            Job("`train-hmm`, 10 times the data", "train-hmm --model hmm10", "train10", rounds=3),
        ],
    )
    sh("train-hmm --model brown-hmm brown")
    sh("normalize movies.train | lexicalize --all > joint.rows")
    sh("count joint.rows | probs | compile-lexicon --model joint")
    sh("compile-lm --order 5 --model joint joint.rows")
    table(
        "Options and other HMMs",
        [
            Job("`tag`", tag, "text", True),
            Job("`tag --jobs 2`", f"{tag} --jobs 2", "text"),
            Job("`tag --exact`", f"{tag} --exact", "text", True),
            Job("`tag --confidence`", f"{tag} --confidence", "text"),
            Job("`tag --posteriors`, 5,000 sentences", f"{tag} --posteriors", "part", rounds=3),
            Job("`tag --nbest 5`, 5,000 sentences", f"{tag} --nbest 5", "part", rounds=3),
            Job("`tag`, Brown's 472 tags, on EWT's text", "tag --model brown-hmm", "xpos.train"),
            Job("`tag`, lexicalised order-5 model, on movies", "tag --model joint", "movies40"),
            Job("`tag --engine openfst`, 5,000 sentences", f"{tag} --engine openfst", "part", True, 1),
            shutil.which("fstcompose")
            and Job("`fstcompose` loop, 50 sentences", f"{HERE}/fstloop.sh hmm", "sample", rounds=1),
            Job("awk dictionary look-up", AWK, "text"),
        ],
    )
    report = sh(f"{tag} --exact text | {tag} | evaluate --tsv").split()
    print(f"\nThe beam changes {100 - 100 * int(report[3]) / int(report[1]):.3f}% of the tags of `--exact`.")
    halves = f"{tag} text5 & {tag} text5; wait"
    tenfold = [Job("`tag`", tag, "text10"), Job("`tag --jobs 2`", f"{tag} --jobs 2", "text10")]
    table("Ten times Brown", [*tenfold, Job("Two `tag`s, each on half", halves, "text10")])
    sh("train-crf --model crf xpos.train")
    one = [
        hunpos and Job("hunpos", "hunpos-tag hunpos", "sentence", rounds=41),
        Job("`tag`", tag, "sentence", rounds=41),
        Job("`tag`, CRF", "tag --model crf", "sentence", rounds=11),
    ]
    table("One sentence", one)


def tools():
    sh("tag --model hmm brown > tagged; train-hmm --model chunker chunks.test")
    sh("for _ in $(seq 5); do tag --model chunker chunks.train; done > chunked")
    jobs = [Job("`sort \\| uniq -c`", "LC_ALL=C sort | uniq -c", "brown"), Job("`count`", "count", "brown")]
    table(
        "Counting",
        [
            *jobs,
            Job("`evaluate`", "evaluate --tag-column 2", "tagged"),
            Job("`evaluate`, chunks", "evaluate", "chunked"),
        ],
    )


def peers():
    """Also draws docs/peers.svg, if hunpos is there."""
    kinds = ["crf --jobs 1", "crf", "maxent", "brill"]
    trainers = {
        "CRFsuite": f"{PEER} crfsuite train crfsuite",
        **{f"`train-{kind}`": f"train-{kind.split()[0]} --model {kind}" for kind in kinds},
        "NLTK's Brill, 300 rules": f"{PEER} brill train nltk",
    }
    table("Training on EWT XPOS", [Job(*trainer, "xpos.train", rounds=1) for trainer in trainers.items()])
    hunpos = shutil.which("hunpos-tag")
    others = ["tnt", "udpipe", "spacy"]
    sh("; ".join(f"{PEER} {name} train {name} < xpos.train 2> /dev/null" for name in others))
    sh("hunpos-train hunpos < xpos.train 2> /dev/null" if hunpos else "true")
    ours = {"HMM": "hmm", "CRF": "crf", "Brill": "brill", "MaxEnt": "maxent"}
    found = table(
        "Tagging Brown",
        [
            hunpos and Job("hunpos", "hunpos-tag hunpos 2> /dev/null", "text", True, 9),
            *[Job(f"lexicon {name}", f"tag --model {kind}", "text", True, 9) for name, kind in ours.items()],
            *teacher_and_student(),
            Job("CRFsuite", f"{PEER} crfsuite tag crfsuite", "text", True, 1),
            Job("NLTK's Brill", f"{PEER} brill tag nltk", "text", True, 1),
            Job("NLTK's TnT", f"{PEER} tnt tag tnt", "part", True, 1),
            Job("UDPipe", f"{PEER} udpipe tag udpipe", "text", rounds=1),
            Job("spaCy", f"OMP_NUM_THREADS=1 {PEER} spacy tag spacy", "text", rounds=1),
        ],
    )
    if hunpos:
        points = {name: (ratio, float(score or REFERENCE[name])) for name, (ratio, score) in found.items()}
        (HERE.parent.parent / "docs/peers.svg").write_text(scatter(points))


def accuracies():
    tasks = "upos", "xpos", "wsj", "vietnamese", "chunks", "movies"
    print(f"\n### Accuracy\n\n| | {' | '.join(tasks)} |\n|---|{'--:|' * len(tasks)}")
    for kind in "hmm", "crf", "maxent", "brill":
        scores = []
        for task in tasks:
            sh(f"train-{kind} --model scored {task}.train")
            scores.append(accuracy("tag --model scored", task))
        print(f"| `train-{kind}` | {' | '.join(scores)} |", flush=True)


def morphology():
    print(
        "\n### Large tag sets\n\n| | `train-hmm` | `train-crf` | seconds | peak MB |\n|---|--:|--:|--:|--:|"
    )
    deal = '{ print > ("brown." (int(NR / 100) % 10 ? "train" : "test")) }'
    sh(f"awk -v RS= -v ORS='\\n\\n' '{deal}' brown")
    tasks = {"croatian": "upos,feats", "ewt": "upos,xpos,feats", "french": "upos,feats", "brown": ""}
    for name, fields in tasks.items():
        flags = f"--field {fields}" if fields else ""
        for part, source in [("train", TREEBANKS[name]), ("test", "test")] if fields else []:
            sh(f'reformat {flags} "$LEXICON_CORPORA"/{name}/*{source}.conllu > {name}.{part}')
        scores = []
        for kind in "hmm", "crf":
            seconds, memory = timed(Job(kind, f"train-{kind} --model scored {flags}", f"{name}.train"))
            scores.append(sh(f"tag --model scored {name}.test | evaluate --tsv {flags}").split()[5])
        print(f"| {name} | {' | '.join(scores)} | {seconds:.0f} | {memory:.0f} |", flush=True)


def classes():
    print("\n### Word classes\n\n| | without | with |\n|---|--:|--:|")
    for task in "upos", "xpos", "movies", "wnut":
        scores = []
        for flags in "", '--classes "$LEXICON_CORPORA/classes/en.paths.gz"':
            sh(f"train-crf --model scored {flags} {task}.train")
            scores.append(accuracy("tag --model scored", task))
        print(f"| {task} | {' | '.join(scores)} |", flush=True)


def backoff():
    print("\n### Back-off\n\n| `compile-lm` | `tag` | `tag --exact-backoff` |\n|---|--:|--:|")
    sh('reformat "$LEXICON_CORPORA"/ewt/*dev.conllu > upos.dev')
    sh("count upos.dev | probs --unknown suffix | compile-lexicon --model backoff")
    for flags in "--method witten_bell", "--backoff", "--method katz":
        sh(f"compile-lm --model backoff {flags} upos.dev")
        scores = [accuracy(f"tag --model backoff {option}", "upos") for option in ("", "--exact-backoff")]
        print(f"| `{flags}` | {' | '.join(scores)} |", flush=True)


TREEBANKS = {"ewt": "train", "french": "train", "croatian": "dev", "chinese": "dev"}


MEASURES = "Words", "Sentences", "UPOS", "XPOS", "UFeats", "Lemmas"


def score_header(title):
    print(f"\n### {title}\n\n| | {' | '.join(MEASURES)} |\n|---|{'--:|' * len(MEASURES)}")


def score_row(name, file, model=None):
    gold = f'"$LEXICON_CORPORA"/{file}.conllu'
    command = "tokenize --to conllu"
    if model:
        command = f"LEXICON_MODEL={model} sh -c '{command} | tag | lemmatize'"
    report = sh(f"python {HERE}/raw_text.py {gold} | {command} | evaluate --gold {gold} --tsv")
    f1 = {name: f1 for name, _, _, f1, _, _ in map(str.split, report.splitlines())}
    print(f"| {name} | {' | '.join(f1[measure] for measure in MEASURES)} |", flush=True)


def print_invented_lemmas(model):
    novels = 'tokenize "$LEXICON_CORPORA"/novels/*.txt | tag | lemmatize'
    rate = sh(f"export LEXICON_MODEL={model}; {novels} | python {HERE}/invented_lemmas.py")
    print(f"\nInvented lemmas for each 1,000 words of the novels: {rate}")


def raw_text_scores():
    score_header("From running text")
    for folder, part in TREEBANKS.items():
        sh(f'train --model {folder} "$LEXICON_CORPORA"/{folder}/*{part}.conllu')
        score_row(folder, f"{folder}/*test", folder)
    sh('train --model crf --tagger crf "$LEXICON_CORPORA"/ewt/*train.conllu')
    score_row("ewt, `--tagger crf`", "ewt/*test", "crf")
    score_row("ewt, built-in rules", "ewt/*test")
    score_row("ewt on GUM", "other-domains/en_gum*", "ewt")
    score_row("ewt on GUM, `--tagger crf`", "other-domains/en_gum*", "crf")
    score_row("built-in rules on GUM", "other-domains/en_gum*")
    score_row("french on GSD", "other-domains/fr_gsd*", "french")
    print_invented_lemmas("ewt")


def dictionaries():
    """It needs Debian's lttoolbox-dev, apertium-hbs-eng, apertium-fra-cat and wamerican-large."""
    for name in "hbs-eng", "fra-cat":
        sh(f"lt-print /usr/share/apertium/apertium-{name}/{name}.automorf.bin > {name}.att")
    sources = {"croatian": "hbs-eng.att", "french": "fra-cat.att"}
    sources["ewt"] = "/usr/share/dict/american-english-large"
    score_header("With a dictionary")
    for folder, source in sources.items():
        treebank = f'"$LEXICON_CORPORA"/{folder}/*{TREEBANKS[folder]}.conllu'
        sh(f"train --model {folder} {treebank}; train --dictionary {source} --model {folder}+ {treebank}")
        score_row(folder, f"{folder}/*test", f"{folder}+")
    for name, option in ("crf", ""), ("crf+", "--dictionary hbs-eng.att"):
        sh(f'train --tagger crf {option} --model {name} "$LEXICON_CORPORA"/croatian/*dev.conllu')
        score_row(f"croatian, `--tagger crf {option}`", "croatian/*test", name)
    print_invented_lemmas("ewt+")
    sh(f'python {HERE}/raw_text.py "$LEXICON_CORPORA"/croatian/*test.conllu > news')
    sh('cat "$LEXICON_CORPORA"/novels/*.txt > novels; echo "Ovo je kuća." > short')
    print("| | seconds without | with | CPU seconds without | with |\n|---|--:|--:|--:|--:|")
    for model, text in ("croatian", "news"), ("ewt", "novels"), ("croatian", "short"):
        pipe = "export LEXICON_MODEL={}; tokenize | tag | lemmatize"
        jobs = [Job(name, pipe.format(name), text) for name in (model, f"{model}+")]
        turns = [[clock(job)[0] for clock in (timed, cpu_timed) for job in jobs] for _ in range(2 * ROUNDS)]
        print(f"| {model}, {text} | {' | '.join(f'{median(column):.2f}' for column in zip(*turns))} |")


def prepare_small_tasks():
    sh("awk -v RS= -v ORS='\\n\\n' '{ print > (NR % 10 ? \"rest\" : \"tenth.train\") }' upos.train")
    sh("cp upos.test tenth.test")
    for part, source in ("train", "dev"), ("test", "test"):
        rows = f'reformat --field upos,feats "$LEXICON_CORPORA"/croatian/*{source}.conllu'
        sh(f"{rows} | sed 's/\\t/|/2' > croatian.{part}")


def neural():
    """It needs the neural extra, and takes about 45 minutes."""
    prepare_small_tasks()
    print("\n### The neural tagger\n\n| | CRF | neural | seconds to train | peak MB |\n|---|--:|--:|--:|--:|")
    for task in "tenth", "croatian", "movies", "wnut", "upos":
        sh(f"train-crf --model scored {task}.train")
        cost = trained(f"train-neural --model neural-{task} {task}.train")
        scores = [accuracy(f"tag --model {model}", task) for model in ("scored", f"neural-{task}")]
        print(f"| {task} | {' | '.join(scores)} | {cost} |", flush=True)
    print("\n### Silver data\n\n| | HMM | with silver | CRF | with silver |\n|---|--:|--:|--:|--:|")
    sh("cut -f1 rest | tag --model neural-tenth > tenth.silver")
    sh('tokenize "$LEXICON_CORPORA"/novels/austen* | tag --model neural-wnut > wnut.silver')
    for task in "tenth", "wnut":
        scores = []
        for kind, flags in product(["hmm", "crf"], ["", f"--silver {task}.silver"]):
            sh(f"train-{kind} --model scored {flags} {task}.train")
            scores.append(accuracy("tag --model scored", task))
        print(f"| {task} | {' | '.join(scores)} |", flush=True)
    train_teacher()
    score_header("The neural tagger, from running text")
    score_row("ewt, `--tagger neural`", "ewt/*test", "teacher")


def encoders():
    """The other encoders that the manual suggests. `neural` scores the default on the same data."""
    prepare_small_tasks()
    print("\n### Encoders\n\n| | task | accuracy | seconds to train | peak MB |\n|---|---|--:|--:|--:|")
    for encoder, task in [
        ("google-bert/bert-base-multilingual-cased", "croatian"),
        ("FacebookAI/roberta-base", "tenth"),
        ("sentence-transformers/all-MiniLM-L6-v2", "tenth"),
    ]:
        cost = trained(f"train-neural --encoder {encoder} --model scored {task}.train")
        print(f"| `{encoder}` | {task} | {accuracy('tag --model scored', task)} | {cost} |", flush=True)


def silver_scale():
    """Brown nine times over. Some words get a random first letter, to give a large corpus's vocabulary."""
    vary = """awk 'NF && rand() < 0.05 { $0 = sprintf("%c", 97 + int(26 * rand())) $0 } { print }'"""
    sh(f"for _ in $(seq 9); do cat text; done | {vary} | tag --model hmm > large")
    words, distinct = sh("grep -c . large; cut -f1 large | LC_ALL=C sort -u | wc -l").split()
    print(f"\n### Silver data of {words} words, {distinct} distinct\n")
    print("| | seconds | peak MB |\n|---|--:|--:|")
    for kind in "hmm", "crf":
        cost = trained(f"train-{kind} --silver large --model scored xpos.train")
        print(f"| `train-{kind}` | {cost} |", flush=True)


def train_teacher():
    if not Path("teacher").exists():
        cost = trained('train --tagger neural --model teacher "$LEXICON_CORPORA"/ewt/*train.conllu')
        print(f"\n`train --tagger neural` on EWT, in seconds and peak MB: {cost}\n", flush=True)


def teacher_and_student():
    """The jobs of a neural tagger of joint tags, and of a CRF that also learns its XPOS tags for novels."""
    train_teacher()
    sh('tokenize --model teacher "$LEXICON_CORPORA"/novels/*.txt | tag --model teacher | cut -f1,3 > silver')
    sh("train-crf --silver silver --model student xpos.train")
    teacher = "OMP_NUM_THREADS=1 tag --model teacher | cut -f1,3"
    return [
        Job("lexicon neural", teacher, "part", True, 1),
        Job("lexicon CRF with silver data", "tag --model student", "text", True, 9),
    ]


def neural_stability():
    """How often the neural tagger's tags depend on the batch, and on the processor's arithmetic."""
    train_teacher()
    sh("awk -v RS= -v ORS='\\n\\n' 'NR % 2' upos.test | cut -f1 > words")
    sh("tag --model teacher words > together")
    alone = f"python {HERE}/tag_each_sentence.py teacher"
    print("\n### The neural tagger's stability\n\n| | joint tags that change, % |\n|---|--:|")
    for name, command in {
        "The same command again": "tag --model teacher",
        "Each sentence on its own": alone,
        "The same, in the other precision": f"{alone} other-precision",
    }.items():
        rows = zip(sh(f"{command} < words").splitlines(), sh("cat together").splitlines(), strict=True)
        print(f"| {name} | {100 * mean(ours != theirs for ours, theirs in rows if ours):.3f} |", flush=True)


def documents():
    """The speed on Brown in each format, against the same command on paragraphs of plain text."""
    sh('test -e en || train --model en "$LEXICON_CORPORA"/ewt/*train.conllu')
    sentences = sh(BROWN_AS_TEXT).splitlines()
    for format in "text", "jsonl", "csv", "xml":
        write_documents(f"brown.{format}", sentences, format)

    def job(name, command, format, to="tsv"):
        return Job(name, command.format(f"--format {format} --to {to}"), f"brown.{format}")

    pipe, alone = "tokenize --model en {} | tag --model en | lemmatize --model en", "tokenize --model en {}"
    formats = {"plain text": "text", "JSON Lines": "jsonl", "CSV": "csv", "XML": "xml"}
    jobs = [
        *(job(f"`tokenize`, {name}", alone, format) for name, format in formats.items()),
        *(job(f"The pipe, {name}", pipe, format) for name, format in formats.items()),
        job("The pipe, JSON Lines, `--to jsonl`", pipe, "jsonl", "jsonl"),
        job("The pipe, XML, `--to vertical`", pipe, "xml", "vertical"),
        Job("`Tagger.annotate_texts`", f"python {HERE}/annotate_texts.py en", "brown.jsonl"),
    ]
    turns = [[cpu_timed(job) for job in jobs] for _ in range(ROUNDS)]
    print("\n### Documents\n\n| | CPU seconds | speed, against plain text |\n|---|--:|--:|")
    base = None
    for job, results in zip(jobs, zip(*turns)):
        seconds = [seconds for seconds, _ in results]
        base = seconds if job.input == "brown.text" else base
        ratio = median(plain / own for plain, own in zip(base, seconds))
        print(f"| {job.name} | {median(seconds):.1f} | {ratio:.2f} |", flush=True)


def documents_memory():
    """The peak memory of a pipe's largest stage, on large inputs and on a tenth of each."""
    sh('test -e en || train --model en "$LEXICON_CORPORA"/ewt/*train.conllu')
    sh("train --model ner wnut.train; cp en/tokenizer.* ner")
    sentences = sh(BROWN_AS_TEXT).splitlines()
    write_documents("once.xml", sentences, "xml")
    in_500_mb = math.ceil(len(sentences) * 500e6 / os.path.getsize("once.xml"))
    to_spans = "tokenize --model ner --format jsonl --offsets | tag --model ner | spans --with-id --to jsonl"
    to_lemmas = "tokenize --model en {} | tag --model en | lemmatize --model en"
    jobs = [
        ("Records to spans", to_spans, "jsonl", 1_000_000),
        ("Records to records with lemmas", to_lemmas.format("--format jsonl --to jsonl"), "jsonl", 1_000_000),
        ("XML to a vertical file", to_lemmas.format("--format xml --to vertical"), "xml", in_500_mb),
    ]
    print("\n### Documents: memory\n\n| | input MB | peak MB | peak MB on a tenth |\n|---|--:|--:|--:|")
    for name, command, format, count in jobs:
        peaks = []
        for part in count // 10, count:
            write_documents("large", islice(cycle(sentences), part), format)
            peaks.append(timed(Job(name, command, "large"))[1])
        print(
            f"| {name} | {os.path.getsize('large') / 1e6:.0f} | {peaks[1]:.0f} | {peaks[0]:.0f} |", flush=True
        )


PARTS = {
    "peers": peers,
    "hmm": hmm,
    "tools": tools,
    "accuracy": accuracies,
    "morphology": morphology,
    "classes": classes,
    "backoff": backoff,
    "text": raw_text_scores,
    "dictionaries": dictionaries,
    "neural": neural,
    "neural-stability": neural_stability,
    "encoders": encoders,
    "silver-scale": silver_scale,
    "text-speed": text_speed,
    "documents": documents,
    "documents-memory": documents_memory,
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print(sh("tag --version"), end="")
        sh(PREPARE)
        for part in sys.argv[1:] or PARTS:
            PARTS[part]()
