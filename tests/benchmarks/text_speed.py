"""The speed of `tokenize | tag | lemmatize` and of each stage, on one core, beside the peers.

BASELINE may name the bin folder of another install, which then trains its own models and takes turns too.
UDPIPE_MODEL may name a model that UDPipe has trained.
"""

import os
from pathlib import Path
from statistics import median

from document_files import write_documents
from measuring import ROUNDS, Job, cpu_timed, one_core, sh, timed

HERE = Path(__file__).resolve().parent
BROWN_AS_TEXT = """sed "s/^\\`\\`$/“/; s/^''$/”/" text | reformat --from tsv --to text"""
BASELINE = os.environ.get("BASELINE")
PEER = f"python {HERE}/text_peers.py"
PIPE = "export LEXICON_MODEL={}; tokenize {} | tag | lemmatize"
# These commands are run for our install, and then in the folder `baseline` for the other one.
TRAIN = """
train --tagger crf --model crf "$LEXICON_CORPORA"/ewt/*train.conllu
train --model en "$LEXICON_CORPORA"/ewt/*train.conllu
train --model zh "$LEXICON_CORPORA"/chinese/*dev.conllu
train-hmm --model names "$LEXICON_CORPORA"/wnut/wnut17train.conll
"""


def in_baseline(command):
    return f"cd baseline; export PATH={os.path.abspath(BASELINE)}:$PATH; {command}"


def write_texts():
    raw_text = f"python {HERE}/raw_text.py"
    write_documents("brown.text", sh(BROWN_AS_TEXT).splitlines(), "text")
    sh('cat "$LEXICON_CORPORA"/novels/*.txt > english')
    sh(f'for f in "$LEXICON_CORPORA"/ewt/*.conllu; do {raw_text} $f; done >> english')
    sh("cat brown.text >> english; head -n 2000 brown.text > english-part")
    sh(f'for f in "$LEXICON_CORPORA"/chinese/*.conllu; do {raw_text} $f; done > once')
    sh("for _ in $(seq 20); do cat once; done > chinese")
    sh("tokenize --model en english | tee words | tag --model en > tagged")


def print_table(title, jobs, words):
    """`words` has the number of words in each input."""
    ours = [job for job in jobs if not job.command.startswith("python")] if BASELINE else []
    others = {job: job._replace(command=in_baseline(job.command)) for job in ours}
    turns = [{job: cpu_timed(job) for job in [*jobs, *others.values()]} for _ in range(ROUNDS)]
    columns = ["CPU seconds", "words/s", "peak MB", *["baseline's seconds", "times as fast"] * bool(BASELINE)]
    print(f"\n### {title}\n\n| | {' | '.join(columns)} |\n|---|{'--:|' * len(columns)}")
    for job in jobs:
        seconds = median(turn[job][0] for turn in turns)
        memory = max(turn[job][1] for turn in turns)
        cells = [f"{seconds:.2f}", f"{words[job.input] / seconds:,.0f}", f"{memory:.0f}"]
        if job in others:
            cells.append(f"{median(turn[others[job]][0] for turn in turns):.2f}")
            cells.append(f"{median(turn[others[job]][0] / turn[job][0] for turn in turns):.2f}")
        print(f"| {job.name} | {' | '.join(cells)} |", flush=True)


def text_speed():
    treebank = sh('echo "$LEXICON_CORPORA"/ewt/*train.conllu').strip()
    seconds, memory = timed(Job("`train`", "train --model en", treebank))
    print(f"\n`train` on EWT: {seconds:.1f} s, {memory:.0f} MB")
    sh(TRAIN)
    if BASELINE:
        sh("mkdir -p baseline; " + in_baseline(TRAIN))
    udpipe = os.environ.get("UDPIPE_MODEL", "udpipe-full")
    sh(f"test -e {udpipe} || python {HERE}/udpipe.py train {udpipe} 1 1 < {treebank} 2> /dev/null")
    write_texts()
    words = dict.fromkeys(["english", "words", "tagged"], int(sh("grep -c . words")))
    for text, model in ("english-part", "en"), ("chinese", "zh"):
        words[text] = int(sh(f"tokenize --model {model} {text} | grep -c ."))
    english = [
        Job("`tokenize \\| tag \\| lemmatize`", PIPE.format("en", ""), "english"),
        Job("The same, with `--to conllu`", PIPE.format("en", "--to conllu"), "english"),
        Job("The pipe with a CRF", PIPE.format("crf", ""), "english"),
        Job(
            "UDPipe, on 5,000 of Brown's sentences",
            f"python {HERE}/udpipe.py annotate {udpipe}",
            "english-part",
        ),
        Job("`tokenize`", "tokenize --model en", "english"),
        Job("`tokenize`, with the built-in rules", "tokenize", "english"),
        Job("Bling Fire", f"{PEER} blingfire", "english"),
        Job("`tag`", "tag --model en", "words"),
        Job("`tag`, with the WNUT HMM", "tag --model names", "words"),
        Job("The same, with `--valid-chunks`", "tag --model names --valid-chunks", "words"),
        Job("`lemmatize`", "lemmatize --model en", "tagged"),
        Job("simplemma", f"{PEER} simplemma", "tagged"),
    ]
    chinese = [
        Job("`tokenize \\| tag \\| lemmatize`", PIPE.format("zh", ""), "chinese"),
        Job("`tokenize`", "tokenize --model zh", "chinese"),
        Job("jieba", f"{PEER} jieba", "chinese"),
    ]
    with one_core():
        print_table(f"English, {words['english']:,} words", english, words)
        print_table(f"Chinese, {words['chinese']:,} words", chinese, words)
