"""XML and HTML: which text is found, where it came from, and how its elements are written back."""

import gzip
import html
import re
from collections import Counter
from unittest import mock
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import CASES, LEEWAY, as_lines, needs, peak

from lexicon.base.errors import ignore
from lexicon.pipeline.documents import FileTokenizer, TokenizeOptions
from lexicon.text.tokenizer.text_splitter import builtin_tokenizer
from lexicon.text.writers.rows import RowWriter
from lexicon.text.writers.vertical import VerticalWriter

TOKENIZER = builtin_tokenizer(ignore)


def tokenized(source, format, writer, size=1 << 20):
    """The output for a file that arrives in pieces of that many bytes."""
    data, output = source.encode(), []
    pieces = [data[at : at + size] for at in range(0, len(data), size)]
    with (
        mock.patch("lexicon.io.files.read_pieces", lambda path: iter(pieces)),
        mock.patch("lexicon.io.files._DECLARATION_BYTES", 1),
    ):
        FileTokenizer(TOKENIZER, writer, TokenizeOptions(format), {}, output.append, ignore).run(["file"])
    return b"".join(output).decode()


def sentences(source, format="xml"):
    return [line.replace("|", " ") for line in as_lines(tokenized(source, format, RowWriter(False)))]


def vertical(source, format="xml", size=1 << 20):
    return tokenized(source, format, VerticalWriter(False, False, False), size)


@pytest.mark.parametrize("line_break", ["<lb/>", '<lb break="no"/>', '\n<pb break="no"/>'])
def test_dehyphenate_joins_a_word_across_any_break(sh, line_break):
    source = f"<p>com-{line_break}mittee</p>"
    output = sh(f"printf '{source}' | tokenize --format xml --dehyphenate --offsets")
    assert output == f"committee\t3\t{len(source) - 4}\n\n"


@pytest.mark.parametrize("source", ["<p>555-|1234 Anglo-|Saxon t|wo</p>", "<s>a <hi>com-|mittee</hi></s>"])
def test_dehyphenate_never_divides_what_the_markup_joins(sh, source):
    source = source.replace("|", '<lb break="no"/>')
    command = f"printf '{source}' | tokenize --format xml"
    assert sh(f"{command} --dehyphenate") == sh(command)


def test_the_cases(sh):
    assert sh(f"tokenize --format xml {CASES}/tei.xml | reformat --to lines") == (
        "Chapter One\nAlice met the Hatter at Smith & Sons .\nShe was very tired .\nThey left .\n"
    )
    assert as_lines(sh(f"tokenize --format html {CASES}/page.html")) == [
        *("Harbour|news", "Ferry|delayed", "The|first|ferry|left|at|noon|&|came|back|."),
        *("Nobody|was|hurt|.", "Tickets|are|refunded", "Buses|run|hourly"),
    ]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("<p><hi>A</hi>li<odd>c</odd>e ran</p>", ["Alice ran"]),
        ("<p>a<!-- b -->c <?pi d?><![CDATA[e &amp; <f]]></p>", ["ac e & amp ; < f"]),
        ("<p>one\n\n<pb/>\n\ntwo</p>", ["one two"]),
        ("<text>one\n\ntwo\n<pb/>\nthree</text>", ["one", "two three"]),
        ("<lg><l>one</l><l>two</l></lg>", ["one two"]),
        ('<p>one<lb/>t\n<lb break="no"/>wo</p>', ["one two"]),
        ('<p>o\n<pb break="no"/>\nne<cb break="yes"/>t<pb/>wo</p>', ["one two"]),
        ("<p>one<gap><desc>two illegible words</desc></gap>four</p>", ["one four"]),
        ("<p><w>one</w><w>two</w><pc>,</pc></p>", ["one two ,"]),
        ("<p>in <choice>\n<sic>teh</sic>\n<corr>the</corr>\n</choice>m</p>", ["in tehm"]),
        (
            "<p>a <choice><abbr>Dr</abbr></choice> <app><pb/><rdg>b</rdg><wit>A</wit><lem>c</lem></app></p>",
            ["a Dr b"],
        ),
        ("<TEI><p><app><rdgGrp><lem>a</lem><rdg>b</rdg></rdgGrp><rdg>c</rdg></app></p></TEI>", ["a"]),
        ("<TEI><quote><title>Emma</title> is <num>3</num>rd</quote></TEI>", ["Emma is 3rd"]),
        ("<r><name>Ann</name><add>St</add><c>ab</c><fw>two</fw></r>", ["Ann", "St", "ab", "two"]),
        ("<p><abbr>Dr</abbr> <sic>hiss</sic> <choice>New York</choice></p>", ["Dr hiss New York"]),
        (
            "<p>a <app> <lem>cat</lem> <rdg>dog</rdg> </app> <app><rdg>b</rdg><rdg>c</rdg></app></p>",
            ["a cat b"],
        ),
        ("<apps><app><name>Maps</name><about>Finds it</about></app></apps>", ["Maps", "Finds it"]),
        (
            "<TEI>ran<fw>Page 2</fw>home <del>dog</del><add>cat</add> ca<add>r</add>t</TEI>",
            ["ran home dog cat cart"],
        ),
        ("<doc><title>Cats</title>dogs bark</doc>", ["Cats", "dogs bark"]),
        ("<r><a1>Good</a1><num>5</num><ref>abc</ref></r>", ["Good", "5", "abc"]),
        ("<p>see<odd>Emma</odd>2 now</p>", ["see Emma 2 now"]),
        ("<TEI><note><name>Jo</name> <name>Li</name> said</note></TEI>", ["Jo Li said"]),
        ("<p><subst><del>cat</del><add>dog</add></subst>s</p>", ["dogs"]),
        ("<p><s>One. Two</s><s>three</s></p>", ["One . Two", "three"]),
        ("<all><one><name>Ann</name><date>May</date></one><one>Bo</one></all>", ["Ann", "May", "Bo"]),
        ("<item><hi>See</hi> <title>Emma</title> <date>now</date></item>", ["See Emma now"]),
        ('<t:x xmlns:t="u"><t:p>one</t:p>two</t:x>', ["one", "two"]),
        ('<!DOCTYPE p [<!ENTITY a "<hi>one</hi> &b;"><!ENTITY b "two">]><p>&a;</p>', ["one two"]),
        (
            '<!DOCTYPE html SYSTEM "no.dtd"><html><title>Caf&eacute;</title><script>x</script>b</html>',
            ["Café", "b"],
        ),
    ],
)
def test_the_text_of_xml(source, expected):
    assert sentences(source) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("one <b>t</b>wo\n\nthree", ["one two three"]),
        ("one<br>two<br> <br>three", ["one two", "three"]),
        ("<pre>one\n\ntwo</pre>", ["one", "two"]),
        ("<table><tr><td>one<td>two<tr><td>three</table>four", ["one", "two", "three", "four"]),
        ("<b><p>one</b> two</p>three</p>four", ["one two", "three", "four"]),
        ("<head><title>one</title><noscript>x</noscript><p>two<svg><text>y</svg>", ["one", "two"]),
        ("&copy2020 caf&eacute; AT&T &#150; &nosuch; 1 <", ["© 2020 café AT&T – & nosuch ; 1 <"]),
        ("<!--[if IE]>x<![endif]--><![if !IE]>one<![endif]> <![CDATA[two]]>", ["one two"]),
        ("<ruby>one<rp>(<rt>x<rp>)</ruby>self", ["oneself"]),
        ("<p>one<svg><path/><p>two", ["one", "two"]),
        ("<p>one <iframe><p>x</p></iframe> two<li>three <template><li>y</template>", ["one two", "three"]),
        pytest.param("<font size=2>one<br>" * 1200, [" ".join(["one"] * 1200)], id="unclosed fonts"),
    ],
)
def test_the_text_of_html(source, expected):
    assert sentences(source, "html") == expected


def test_the_user_chooses_a_reading(sh):
    source = "<p><sic>a</sic> <choice><sic>kat</sic><corr>cat</corr></choice></p>"
    assert sh("tokenize --format xml --skip choice/sic", source) == "a\ncat\n\n"
    assert sh("tokenize --format xml --skip corr", source) == "a\nkat\n\n"


def test_the_user_chooses_elements(sh):
    sh.write("in", "<TEI><teiHeader>About</teiHeader><p>one<note>Aside</note> two <x>three</x></p></TEI>")
    run = "tokenize --format xml in"
    assert as_lines(sh(run)) == ["About", "one", "Aside", "two|three"]
    assert as_lines(sh(f"{run} --skip teiHeader,note --block x")) == ["one|two", "three"]
    assert as_lines(sh(f"{run} --skip teiheader --skip x --inline note")) == ["oneAside|two"]
    assert "no element 'notes'" in sh.noted(f"{run} --skip notes")[1]
    assert "--skip is for --format xml or html" in sh.fails("tokenize --skip note in", status=2)


@pytest.mark.parametrize(
    ("format", "declaration", "encoding", "word"),
    [
        ("xml", '<?xml version="1.0" encoding="ISO-8859-1"?>', "latin-1", "café"),
        ("xml", "<?xml version='1.0' encoding='EUC-KR'?>", "euc-kr", "서울"),
        ("xml", '<?xml version="1.0" encoding="UTF-16"?>', "utf-16", "café"),
        ("xml", '<?xml version="1.0" encoding="UTF-16"?>', "utf-8", "café"),
        ("xml", '<?xml version="1.0"?>', "utf-8-sig", "café"),
        ("html", "<meta charset=koi8-r>", "koi8-r", "мир"),
        ("html", '<meta http-equiv="Content-Type" content="text/html; charset=iso-8859-1">', "cp1252", "œuf"),
    ],
)
def test_the_declared_encoding(sh, format, declaration, encoding, word):
    source = f"{declaration}\r\n<p>{word}\r\n{word}</p>"
    sh.write("in", gzip.compress(source.encode(encoding)))
    rows = [row.split("\t") for row in sh(f"tokenize --format {format} --offsets in").split("\n") if row]
    assert [(form, source[int(start) : int(end)]) for form, start, end in rows] == [(word, word)] * 2


LAUGHS = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
BACKWARDS = "".join(f'<!ENTITY e{n} "&e{n + 1};">' for n in range(50_000))


@pytest.mark.parametrize(
    ("format", "source", "message"),
    [
        ("xml", "<p>one\n<hi>two</p>", "in:2: bad XML at column 10: mismatched tag"),
        (
            "xml",
            "<p>one</p>\n<p>two</p>",
            "in:2: bad XML at column 1: junk after document element; put one root",
        ),
        ("xml", "<p>one", "cut short"),
        ("xml", "<p>&nbsp;</p>", "undefined entity"),
        ("xml", '<?xml version="1.0" encoding="nosuch"?><p/>', "unknown encoding 'nosuch'"),
        (
            "xml",
            '<!DOCTYPE p [<!ENTITY x SYSTEM "secret">]>\n<p>&x;</p>',
            "in:2: the external entity 'secret'",
        ),
        ("xml", '<!DOCTYPE p SYSTEM "own.dtd"><p>&x;</p>', "'x' is not declared in the file itself"),
        ("xml", '<!DOCTYPE p [<!ENTITY % d SYSTEM "own.dtd">%d;]><p>&x;</p>', "'x' is not declared"),
        ("xml", f'<!DOCTYPE p [<!ENTITY e0 "ha">{LAUGHS}]><p>&e11;</p>', "more than 100000 characters"),
        ("xml", f'<!DOCTYPE p [{LAUGHS}<!ENTITY e0 "">]><p a="&e11;"/>', "more than 100000 characters"),
        ("xml", '<!DOCTYPE p [<!ENTITY a "&b;"><!ENTITY b "&a;">]><p>&a;</p>', "more than 100000 characters"),
        ("xml", f'<!DOCTYPE p [<!ENTITY a "{"x " * 9999}">]><p>{"&a;" * 9999}</p>', "more than 10 times"),
        ("xml", f"<!DOCTYPE p [{BACKWARDS}]><p>&e0;</p>", "more than 100 entities"),
        ("xml", "<a>" * 100_000, "in:1: elements nested more than 1000 deep"),
        ("html", "\n\n" + "<div>" * 100_000, "in:3: elements nested more than 1000 deep"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_markup_is_refused(sh, format, source, message):
    sh.write("in", source)
    sh.write("secret", "password")
    sh.write("own.dtd", '<!ENTITY x "password">')
    assert message in sh.fails(f"tokenize --format {format} in > out")
    assert "password" not in (sh.folder / "out").read_text()


def test_a_page_that_ends_inside_a_comment_gets_a_warning(sh):
    output, warning = sh.noted("tokenize --format html", "<p>one\n" + "<!-- two " * 50_000)
    assert (output, "<stdin>:2: this tag, comment or script never ends" in warning) == ("one\n\n", True)


PIECES = [
    "Ab",
    "cd",
    "é😀",
    " ",
    " ",
    ". The",
    ",",
    "\n",
    "\r\n",
    "&amp;",
    "&lt;",
    "&#233;",
    "&#x1F600;",
    "<!-- c -->",
]
NAMES = [
    "p",
    "div",
    "hi",
    "b",
    "q",
    "s",
    "note",
    "odd",
    "l",
    "number",
    "doc",
    "seg",
    "li",
    "title",
]


def element(name, children):
    return f'<{name} n="&quot;&lt;é">{"".join(children)}</{name}>'


trees = st.recursive(
    st.sampled_from([*PIECES, "<lb/>", "<br/>", "<pb/>"]),
    lambda inner: st.builds(element, st.sampled_from(NAMES), st.lists(inner, max_size=5)),
    max_leaves=25,
)
documents = st.lists(trees, max_size=6).map(lambda children: element("text", children))
formats = st.sampled_from(["xml", "html"])


def plain(markup):
    return "".join(html.unescape(re.sub(r"<[^<>]*>", "", markup)).split())


@given(documents, formats, st.integers(1, 9))
def test_every_offset_points_at_its_tokens_source(source, format, size):
    output = tokenized(source, format, RowWriter(True))
    rows = [row.split("\t") for row in output.split("\n") if row]
    assert [plain(source[int(start) : int(end)]) for _, start, end in rows] == [form for form, _, _ in rows]
    assert "".join(form for form, _, _ in rows) == plain(source)
    assert tokenized(source, format, RowWriter(True), size) == output


@given(documents, formats, st.integers(1, 9))
def test_a_vertical_file_is_well_formed_and_has_the_same_words(source, format, size):
    output = vertical(source, format)
    root = ElementTree.fromstring(output)
    words = [line for line in output.splitlines() if not line.startswith("<")]
    assert list(map(html.unescape, words)) == tokenized(source, format, RowWriter(False)).split()
    assert all(re.fullmatch(r"<[^<>]+>|[^<>\s]+", line) for line in output.splitlines())
    in_sentences = {part for sentence in root.iter("s") for part in sentence.iter()}
    assert not any((part.text or "").strip() for part in root.iter() if part not in in_sentences)
    assert vertical(source, format, size) == output


@given(st.lists(st.sampled_from(["<b>", "</b>", "<i>", "</i>", "ab", "Cd", "é", " ", "\n", "&amp;", ". It"])))
def test_inline_elements_change_no_word(pieces):
    source = "".join(pieces)
    text = " ".join(html.unescape(re.sub("</?[bi]>", "", source)).split())
    assert tokenized(source, "html", RowWriter(False)) == tokenized(text, "text", RowWriter(False))


@given(documents)
def test_a_vertical_file_keeps_each_element_around_its_text(source):
    numbers = iter(range(1000))
    source = re.sub(r"<(\w+)", lambda tag: f'{tag[0]} k="{next(numbers)}"', source)
    parts = {}
    for part in ElementTree.fromstring(vertical(source)).iter():
        parts.setdefault((part.tag, part.get("k")), []).extend(part.itertext())
    for original in ElementTree.fromstring(source).iter():
        assert plain(html.escape("".join(original.itertext()))) in "".join(
            "".join(parts[original.tag, original.get("k")]).split()
        )


def test_an_element_that_crosses_a_sentence_end_is_opened_again():
    source = '<p>He said <q xml:id="a">Go. Now</q> and left. <q>It is. All ours.</q></p>'
    assert " ".join(vertical(source).split("\n")) == (
        '<doc id="1"> <p> <s> He said <q xml_id="a"> Go . </q> </s> <s> <q xml_id="a"> Now </q> '
        "and left . </s> <q> <s> It is . </s> <s> All ours . </s> </q> </p> </doc> "
    )


def test_names_and_empty_elements_are_written_as_the_corpus_workbench_needs():
    output = vertical('<t:a xmlns:t="u" b.c="1"><p/><pb/></t:a>')
    assert output == '<doc id="1">\n<t_a xmlns_t="u" b_c="1">\n<p>\n</p>\n<pb/>\n</t_a>\n</doc>\n'


def test_a_source_with_documents_of_its_own_gets_no_other():
    output = vertical('<all><doc id="a">one</doc><doc id="b">two</doc></all>')
    assert [document.get("id") for document in ElementTree.fromstring(output).iter("doc")] == ["a", "b"]


def test_html_that_xml_forbids_is_made_fit():
    source = f'<o:p @click=x a=1 a=2 hidden src="{"x" * 5000}" t="\n&quot;\x01">o\x02ne <s>two</s></o:p>'
    root = ElementTree.fromstring(vertical(source, "html"))
    assert root.find(".//o-p").attrib == {"a": "1", "hidden": "", "t": ' "\ufffd'}
    assert Counter(part.tag for part in root.iter()) == dict.fromkeys(["doc", "p", "s", "o-p", "strike"], 1)


@needs("xmllint")
def test_the_tools_keep_a_vertical_file_well_formed_and_its_sentences_whole(sh):
    sh.write("in", "<all><p>A &lt; <seg>cat</seg> &amp; <number>5</number> <q>ran. It</q> fell.</p></all>")
    sh.write("records", '{"id": "<\\"&>", "text": "<b> & ]]> \\u0007"}\n{"id": 2, "text": null}\n')
    pipe = "export LEXICON_MODEL=models/full; tokenize {} {} | tag | lemmatize"
    for flags in "--format xml in", "--format xml in in", "/dev/null":
        sh(pipe.format(flags, "--to vertical --glue") + " | tee out | xmllint --noout -")
        assert sh("reformat out") == sh(pipe.format(flags, ""))
    for flags in "--format jsonl --id-column id records", "--format jsonl /dev/null":
        assert sh(pipe.format(flags, "--to vertical") + " | xmllint --noout -") == ""


@pytest.mark.heavy
@pytest.mark.parametrize("format", ["xml", "html"])
def test_memory_does_not_grow_with_the_number_of_files(sh, format):
    sh.write("in", "<text><p>Word <hi>word</hi>.</p></text>")
    command = f"tokenize --format {format} --offsets --to vertical $(yes in | head -n {{}})"
    few, many = (peak(sh, ":", command.format(count)) for count in (100, 10_000))
    assert many < few + LEEWAY


@pytest.mark.heavy
@pytest.mark.parametrize("part", ["<hi>word</hi> ", "<pb/>", "<p>a</p>"])
def test_memory_is_flat(sh, part):
    command = "tokenize --format xml --offsets --to vertical"
    few, many = (
        peak(sh, f"{{ echo '<text>a'; yes '{part}' | head -n {count} || :; echo '</text>'; }}", command)
        for count in (100_000, 250_000)
    )
    assert many < few + LEEWAY
