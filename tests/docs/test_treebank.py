"""examples/treebank.sh, against a local folder and a local server. No test reaches the real address."""

import os
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from support import needs

pytestmark = needs("curl")
ARCHIVE = "mirror/UD_Toy-Small/archive/master.tar.gz"


def publish(sh, *parts):
    sh(f"""mkdir -p {os.path.dirname(ARCHIVE)} UD_Toy-Small-master user
        echo 'A toy licence.' > UD_Toy-Small-master/LICENSE.txt
        for part in {" ".join(parts)}; do
          cp "$DATA/treebank.conllu" UD_Toy-Small-master/xx-ud-$part.conllu
        done
        tar -czf {ARCHIVE} UD_Toy-Small-master""")


def run(sh, arguments, address=None):
    address = address or (sh.folder / "mirror").as_uri()
    result = sh.run(f"cd user; no_proxy='*' UD_ADDRESS={address} ../examples/treebank.sh {arguments}")
    return result.returncode, result.stdout.decode(), result.stderr.decode().splitlines()[-1]


def left(sh):
    return sorted(os.listdir(sh.folder / "user"))


@pytest.mark.parametrize("parts", [["train", "test"], ["train-a", "train-b", "test"], ["dev", "test"]])
def test_it_prints_the_licence_trains_and_scores(sh, parts):
    publish(sh, *parts)
    status, output, _ = run(sh, "Toy-Small toy")
    assert (status, left(sh)) == (0, ["UD_Toy-Small", "toy"])
    assert "\nA toy licence.\n" in output
    assert output.splitlines()[-1].split() == ["Lemmas", "100.00", "100.00", "100.00"]


@pytest.mark.parametrize(
    "edit",
    [
        """awk -v OFS='\\t' -F'\\t' 'NF > 2 { $3 = "_" } 1'""",
        "grep -v '^# text'",
        "sed 's/^# text = /# text =/'",
    ],
)
def test_a_treebank_with_no_lemmas_or_with_odd_comments_is_scored(sh, edit):
    sh(f'mkdir -p user/UD_A-B; {edit} "$DATA/treebank.conllu" | tee user/UD_A-B/x-ud-train.conllu > test')
    sh("mv test user/UD_A-B/x-ud-test.conllu")
    status, output, hint = run(sh, "A-B 'my m'")
    assert (status, output.splitlines()[-5].split()) == (0, ["UPOS", "100.00", "100.00", "100.00"])
    assert "LEXICON_MODEL=my\\ m; " in hint


def test_files_that_are_there_are_not_downloaded_again(sh):
    publish(sh, "train")
    sh("mv UD_Toy-Small-master user/UD_Toy-Small; rm -r mirror")
    assert run(sh, "UD_Toy-Small --tagger brill")[0] == 0
    assert (sh.folder / "user/Toy-Small/rules.txt").exists()


@pytest.mark.parametrize(
    ("damage", "name", "status", "message"),
    [
        ("true", "Toy-Other", 1, "could not download UD_Toy-Other"),
        ("true", "../Toy-Small", 2, "usage: "),
        ("true", "Toy-Small --dry-run", 2, "is no option here"),
        ("true", "", 2, "usage: "),
        (f"head -c 900 {ARCHIVE} > cut; mv cut {ARCHIVE}", "Toy-Small", 1, "is damaged"),
        (f"echo '<html>' > {ARCHIVE}", "Toy-Small", 1, "is no archive"),
        (f"tar -czf {ARCHIVE} UD_Toy-Small-master/LICENSE.txt", "Toy-Small", 1, "no CoNLL-U files"),
    ],
)
def test_a_failed_download_leaves_nothing(sh, damage, name, status, message):
    publish(sh, "train", "test")
    sh(damage)
    found, output, line = run(sh, name)
    assert (found, output, left(sh)) == (status, "", [])
    assert message in line


def test_a_connection_that_breaks_leaves_nothing(sh):
    publish(sh, "train", "test")
    data = (sh.folder / ARCHIVE).read_bytes()

    class Half(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Length", str(len(data)))
            self.end_headers()
            self.wfile.write(data[: len(data) // 2])

    with HTTPServer(("127.0.0.1", 0), Half) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        status, _, line = run(sh, "Toy-Small", f"http://127.0.0.1:{server.server_port}")
    assert (status, left(sh)) == (1, [])
    assert "could not download UD_Toy-Small (curl: (18)" in line


def test_a_treebank_with_only_a_test_file_is_refused(sh):
    publish(sh, "test")
    status, _, line = run(sh, "Toy-Small")
    assert (status, left(sh)) == (1, ["UD_Toy-Small"])
    assert "no training file" in line
