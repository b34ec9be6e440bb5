"""Analysers give the same analyses as their own toolkits' look-up programs, and as brute force."""

import itertools
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import APERTIUM, CORPORA, needs, needs_corpora, open_dictionary, pynini

from lexicon.base.errors import LexiconError


def look_up(data, words):
    """Each word's outputs, as the toolkits print them."""
    lookup = open_dictionary(data).lookup
    return {word: {output.replace("\t", "") for output in lookup.outputs(word, 0)} for word in words}


def by_lt_proc(sh, binary, words):
    """A word that `lt-proc` splits or does not know has no analyses."""
    lines = sh(f"lt-proc --case-sensitive {binary}", "".join(f"{word}\n" for word in words)).splitlines()
    found = {}
    for word, line in zip(words, lines, strict=True):
        match = re.fullmatch(rf"\^{word}/([^*$][^$]*)\$", line)
        found[word] = set(match[1].split("/")) if match else set()
    return found


def by_lookup_program(sh, command, words):
    found = {word: set() for word in words}
    for line in filter(None, sh(command, "".join(f"{word}\n" for word in words)).split("\n")):
        word, output, *_ = line.split("\t")
        if not output.endswith("+?"):
            found[word].add(output)
    return found


DIX = """<dictionary><alphabet>abcdefghijklmnopqrstuvwxyzć</alphabet>
<sdefs><sdef n="n"/><sdef n="sg"/><sdef n="pl"/><sdef n="num"/><sdef n="v"/><sdef n="prn"/></sdefs>
<pardefs><pardef n="a"><e><p><l>a</l><r>a<s n="n"/><s n="sg"/></r></p></e>
<e><p><l>e</l><r>a<s n="n"/><s n="pl"/></r></p></e></pardef></pardefs>
<section id="main" type="standard"><e><i>kuć</i><par n="a"/></e><e><i>nova<b/>kuć</i><par n="a"/></e>
<e><p><l>kuće</l><r>kućiti<s n="v"/></r></p></e>
<e><p><l>dajga</l><r>dati<s n="v"/><j/>on<s n="prn"/></r></p></e>
</section><section id="numbers" type="inconditional">
<e><re>[0-9]+</re><p><l/><r><s n="num"/></r></p></e></section>
</dictionary>"""


@needs("lt-comp", "lt-print", "lt-proc")
@pytest.mark.parametrize("options", ["", "-H"])
def test_lttoolbox(sh, options):
    sh.write("a.dix", DIX)
    sh("lt-comp lr a.dix a.bin")
    words = ["kuća", "kuće", "kuć", "nova kuće", "dajga", "1990", "x"]
    expected = by_lt_proc(sh, "a.bin", words)
    assert expected["kuće"] == {"kuća<n><pl>", "kućiti<v>"}
    assert look_up(sh(f"lt-print {options} a.bin").encode(), words) == expected


@needs("lt-print", "lt-proc")
@needs_corpora
@pytest.mark.heavy
@pytest.mark.skipif(not APERTIUM.exists(), reason="not installed: apertium-hbs-eng")
def test_a_real_apertium_analyser(sh):
    text = (CORPORA / "croatian/hr_set-ud-dev.conllu").read_text()
    words = sorted(word for word in set(re.findall(r"(?m)^\d+\t([^\t]+)", text)) if word.isalnum())
    expected = by_lt_proc(sh, APERTIUM, words)
    assert sum(map(bool, expected.values())) > 4000
    assert look_up(sh(f"lt-print {APERTIUM}").encode(), words) == expected


# Compounds make a cycle, and the flags use every operator.
LEXC = """Multichar_Symbols +N +V +Pl +Cmp Neg+ ch @P.NEG.ON@ @R.NEG.ON@ @D.NEG@ @U.CASE.A@ @U.CASE.B@
@C.CASE@ @N.CASE.A@ @R.CASE@ @D.CASE.A@
LEXICON Root
@P.NEG.ON@Neg+:@P.NEG.ON@un Stems ;
@N.CASE.A@:@N.CASE.A@x Stems ;
Stems ;
LEXICON Stems
@U.CASE.A@chat:@U.CASE.A@chat Noun ;
@U.CASE.B@café:@U.CASE.B@café Noun ;
a% b Noun ;
do Verb ;
LEXICON Noun
@D.NEG@+N:@D.NEG@ # ;
@R.CASE@+N+Pl:@R.CASE@s # ;
+Cmp:0 Stems ;
@C.CASE@+Cmp:@C.CASE@- Stems ;
LEXICON Verb
@R.NEG.ON@+V:@R.NEG.ON@ # ;
@D.CASE.A@+V+Pl:@D.CASE.A@s # ;
"""
PIECES = ["", "un", "x", "chat", "café", "a b", "do", "s", "-"]
WORDS = sorted({"".join(pieces) for pieces in itertools.product(PIECES, repeat=4)} - {""})


@needs("hfst-lexc", "hfst-lookup")
def test_hfst(sh):
    sh.write("a.lexc", LEXC)
    sh("hfst-lexc -q a.lexc > generator.hfst 2> /dev/null; hfst-invert generator.hfst > a.hfst")
    expected = by_lookup_program(sh, "hfst-fst2fst -O a.hfst > a.ol; hfst-lookup -q a.ol", WORDS)
    assert (expected["chat-cafés"], expected["chatcafés"]) == ({"chat+Cmpcafé+N+Pl"}, set())
    for name in "a", "generator":
        assert look_up(sh(f"hfst-fst2txt {name}.hfst").encode(), WORDS) == expected


@needs("foma", "flookup")
@pytest.mark.parametrize("source", ["read lexc a.lexc", 'regex {do} "+V":0 | ? ?* "+N":s | ?:x "+X":0 ;'])
def test_foma(sh, source):
    """foma writes the analysis on the input side. The second analyser accepts any character."""
    sh.write("a.lexc", LEXC)
    sh(f"foma -q -e '{source}' -e 'save stack a.bin' -e 'write att a.att' -s > /dev/null")
    expected = by_lookup_program(sh, "flookup a.bin", WORDS)
    assert sum(map(bool, expected.values())) > 50
    found = look_up((sh.folder / "a.att").read_bytes(), WORDS)
    unknown = "@_UNKNOWN_SYMBOL_@"
    assert found == {word: {text.replace(unknown, "?") for text in expected[word]} for word in WORDS}


@pytest.mark.pynini
@pytest.mark.parametrize("token_type", ["byte", "utf8"])
@pytest.mark.parametrize("stem", ["cat", "café", "kuća"])
def test_a_pynini_file_with_no_symbol_tables(token_type, stem):
    pairs = [(stem, stem + "+N+Sg"), (stem + "s", stem + "+N+Pl")]
    fst = pynini.string_map(pairs, input_token_type=token_type, output_token_type=token_type).optimize()
    for data in fst.write_to_string(), fst.print().encode():
        assert look_up(data, dict(pairs)) == {word: {analysis} for word, analysis in pairs}
    ((_, _, lemma, tags),) = open_dictionary(fst.write_to_string()).analyses(stem + "s")
    assert (lemma, tags.split()) == (stem, ["+N", "+Pl"])


@needs("fstcompile")
def test_an_openfst_file_with_symbol_tables(sh):
    sh.write("symbols", "<epsilon> 0\na 5\n<n> 2\ns 9\n")
    tables = "--isymbols=symbols --osymbols=symbols --keep_isymbols --keep_osymbols"
    sh(f"fstcompile {tables} > a.fst", "3 1 a a\n1 2 <epsilon> <n> 0.5\n1 2 s <n>\n2\n")
    for data in (sh.folder / "a.fst").read_bytes(), sh("fstprint a.fst").encode():
        assert look_up(data, ["a", "as", "s"]) == {"a": {"a<n>"}, "as": {"a<n>"}, "s": set()}
    sh("fstsymbols --clear_osymbols a.fst half.fst")
    with pytest.raises(LexiconError, match="--keep_osymbols"):
        open_dictionary((sh.folder / "half.fst").read_bytes())


STATES = st.integers(0, 4)
ARCS = st.lists(
    st.tuples(STATES, STATES, st.sampled_from(["", "a", "ž", "ch"]), st.sampled_from(["", "a", "b", "<n>"])),
    max_size=9,
)


def all_outputs(arcs, finals, word, state=0):
    found = {""} if state in finals and not word else set()
    for source, target, given_symbol, output in arcs:
        if source == state and word.startswith(given_symbol):
            found |= {output + rest for rest in all_outputs(arcs, finals, word[len(given_symbol) :], target)}
    return found


@given(ARCS, st.sets(STATES, min_size=1), st.sampled_from(["@0@", "ε", "<eps>", "@_EPSILON_SYMBOL_@"]))
def test_random_transducers_against_brute_force(arcs, finals, epsilon):
    """Epsilon arcs go forward only, so that the brute force ends."""
    arcs = [(0, 1, "a", "a"), *[arc for arc in arcs if arc[2] or arc[0] < arc[1]]]
    lines = [f"{source}\t{target}\t{a or epsilon}\t{b or epsilon}\n" for source, target, a, b in arcs]
    text = "".join([*lines, *[f"{state}\n" for state in finals]])
    words = ["".join(letters) for n in (1, 2, 3) for letters in itertools.product(["a", "ž", "ch"], repeat=n)]
    assert look_up(text.encode(), words) == {word: all_outputs(arcs, finals, word) for word in words}


def test_an_epsilon_cycle_is_not_followed():
    text = b"0\t1\ta\ta\n1\t2\t@0@\t<x>\n2\t1\t@0@\t<y>\n2\t2\t@0@\t@0@\n2\n"
    assert look_up(text, ["a", "ab"]) == {"a": {"a<x>"}, "ab": set()}


def test_a_dense_tangle_of_epsilons_loses_no_analysis():
    arcs = [f"{source}\t{target}\t@0@\t@0@\n" for source in range(30) for target in range(30)]
    assert look_up("".join([*arcs, "29\t30\ta\t<n>\n30\n"]).encode(), ["a"]) == {"a": {"<n>"}}


def test_a_tag_stays_a_tag_if_some_arc_reads_it():
    text = b"0\t1\tch\tch\n1\t2\t<>\t<n>\n0\t2\t<n>\t<n>\n2\n"
    assert open_dictionary(text).analyses("ch") == [(0, "typed", "ch", "\t<n>\t")]


def test_a_tag_that_was_not_declared_as_a_symbol():
    text = b"0\t1\ta\ta\n1\t2\t@0@\t+\n2\t3\t@0@\tN\n3\t4\ts\t+Pl\n4\n"
    ((_, _, lemma, tags),) = open_dictionary(text).analyses("as")
    assert (lemma, tags.split()) == ("a", ["+N", "+Pl"])


@pytest.mark.parametrize("columns", ["{0}\t{1}", "{1}\t{0}"])
def test_a_transducer_with_no_tags_is_used_in_the_direction_that_covers_more_words(columns):
    """It maps `a` and `as` to `a`, and `+` to `p`. The `+` looks like the start of a tag."""
    arcs = [(0, 1, "a", "a"), (1, 2, "s", "@0@"), (0, 2, "+", "p")]
    text = "".join(f"{source}\t{target}\t{columns.format(*pair)}\n" for source, target, *pair in arcs)
    dictionaries = open_dictionary(f"{text}1\n2\n".encode(), words=["a", "as"])
    assert [dictionaries.lookup.outputs(word, 0) for word in ("a", "as")] == [["a"], ["a"]]


@pytest.mark.parametrize(
    ("symbols", "word", "output"), [("\n\tb", "a ", "ab"), ("b\t\n", "ab", "a "), ("\n\t\n", "a ", "a ")]
)
def test_a_line_break_in_a_symbol_of_lt_print(symbols, word, output):
    text = f"0\t1\ta\ta\t0.0\t\n1\t2\t{symbols}\t0.0\t\n2\t0.0\n"
    assert look_up(text.encode(), [word, "a"]) == {word: {output}, "a": set()}


@pytest.mark.parametrize("line", [1, 3])
def test_a_numeric_arc_that_has_lost_its_output(line):
    arcs = [f"{at}\t{at + 1}\t{97 + at}" + f"\t{98 + at}" * (at + 1 != line) for at in range(3)]
    with pytest.raises(LexiconError, match=f"d:{line}: the arc has no output symbol"):
        open_dictionary("\n".join([*arcs, "3"]).encode())


@pytest.mark.pynini
def test_a_pynini_guesser_that_reads_any_byte():
    from pynini.lib import byte

    guesser = (pynini.closure(byte.NOT_SPACE, 1) + pynini.cross("s", "+N+Pl")).optimize()
    assert look_up(guesser.write_to_string(), ["kućas", "cat"]) == {"kućas": {"kuća+N+Pl"}, "cat": set()}


def test_spaces_at_the_end_of_a_line_are_ignored_unless_they_are_the_symbol():
    assert look_up(b"0\t1\ta\tb \n1\t2\tc\t \n2 \n", ["ac"]) == {"ac": {"b "}}


def test_acceptors():
    for text in b"0 1 a\n1 2 b 0.5\n2\n", b"0\t1\ta\t0.25\n1\t2\tb\t0.5\n2\n":
        assert look_up(text, ["ab", "a"]) == {"ab": {"ab"}, "a": set()}


def test_endless_paths_are_cut_short():
    """Each letter doubles the paths. With the last letter, none of them reaches a final state."""
    text = b"0\t0\ta\t<x>\n0\t0\ta\t<y>\n0\t0\t@P.F.A@\t@0@\n0\t0\t@P.F.B@\t@0@\n0\n"
    found = look_up(text, ["a" * 60, "a" * 60 + "b", "a" * 100_000])
    assert 0 < len(found["a" * 60]) <= 500
    assert found["a" * 60 + "b"] == found["a" * 100_000] == set()


def test_greek_epsilon_is_a_letter_in_a_greek_analyser():
    lines = [f"0\t1\t{letter}\t{letter}" for letter in "αβγδεζηθικλμνξοπρστυ"]
    for text in "\n".join([*lines, "1"]), "\n".join([*lines[:5], "1\t1\t@0@\t@0@", "1"]):
        assert look_up(text.encode(), ["ε", "α"]) == {"ε": {"ε"}, "α": {"α"}}
    with pytest.raises(LexiconError, match="lt-print -H"):
        open_dictionary("\t0.0\t\n".join([*lines, "1"]).encode())


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("1\t2\tb\n2\n", "d:3: the arc has no output symbol"),
        ("1\tx\tb\tb\n2\n", "d:3: 'x' is not the number of a state"),
        ("1\t2\tb\tb\theavy\n2\n", "d:3: 'heavy' is not a weight"),
        ("1\t2\t\tb\n2\n", "d:3: '1 2  b' is not an arc"),
        ("1\t2\tb\tb\t0\t0\n2\n", "d:3: '1 2 b b 0 0' is not an arc"),
        ("", "d: transducer 1 of this AT&T text has no final state"),
        ("1\n--\n0\t1\tb\tb\n", "d: transducer 2 of this AT&T text has no final state"),
    ],
)
def test_malformed_text(rest, message):
    with pytest.raises(LexiconError, match=message):
        open_dictionary(f"0\t1\ta\ta\n0\t1\tc\tc\n{rest}".encode())


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (b"LTTB\0\0\0\0", "lt-print"),
        (b"HFST\0R\0", "hfst-fst2txt"),
        (b"##foma-net 1.0##\n", "write att"),
        (b"\x05a\0b", "lt-print or hfst-fst2txt"),
        (b"\xd6\xfd\xb2\x7e\x06\0\0\0vec", "truncated"),
        (b"0\t1\t1\t2\n1\t2\t3\t14\n2\n", "attach its symbol tables"),
    ],
)
def test_files_that_need_converting(data, advice):
    with pytest.raises(LexiconError, match=advice):
        open_dictionary(data)


def test_states_with_no_way_on_suggest_a_truncated_file():
    warnings = []
    open_dictionary(b"0\t1\ta\ta\n0\t2\tb\tb\n1\n", warnings.append)
    assert "may be truncated" in warnings[0]
