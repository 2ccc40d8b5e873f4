"""Opening grammars, and what they answer."""

import itertools
import math
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

import compa

BRACKETS = """concrete Brackets = {
  lincat S = { s : Set };
  lin word : S = { s = "a" };  both (left : S) (right : S) : S = { s = left.s ++ right.s };
}"""


def test_words_are_those_of_conllu() -> None:
    parse = compa.latin().parse("Arma virumque cano.")
    rows = [line.split("\t") for line in parse.conllu().splitlines() if line.split("\t")[0].isdigit()]
    assert [(w.id, w.form, w.lemma, w.upos, w.head, w.deprel) for w in parse.words] == [
        (int(row[0]), row[1], row[2], row[3], int(row[6]), row[7]) for row in rows
    ]
    assert [word.lemma for word in parse.words] == ["arma", "vir", "que", "cano", "."]
    assert parse.words[1].feats == {"Case": "Acc", "Gender": "Masc", "Number": "Sing"}
    assert parse.words[4].feats == {}
    assert parse.notes[0] == compa.Note(
        "Arma", "arma, armorum, n.", "arms, weapons", "accusative plural", "object of `cano`"
    )


def test_a_rejection_is_an_answer_with_its_cause() -> None:
    parse = compa.example("starter").parse("poeta ad amico cantat")
    assert (parse.parsed, parse.status, parse.count, parse.trees) == (False, "rejected", 0, [])
    assert parse.message == "no parse: `ad` needs Acc, `amico` is Abl"


def test_trees_and_counts() -> None:
    grammar = compa.from_source(BRACKETS)
    assert grammar.parse("a " * 41, count=True).count == math.comb(80, 40) // 41
    terms = {tree.term for tree in grammar.parse("a a a", trees="all", timeout=None).trees}
    assert terms == {"both (both word word) word", "both word (both word word)"}
    endless = compa.from_source(BRACKETS.replace("lin ", "lin again (x : S) : S = x; "))
    assert endless.parse("a", count=True).count == math.inf


def test_faults_have_their_places() -> None:
    faults = compa.latin().proofread("Puer currit. Rēx venit.\r\nVidē! Puella bonus rosam amat.")
    assert [(f.word, f.line, f.column, f.severity, f.suggestions) for f in faults] == [
        ("bonus", 2, 14, "error", ["bona"])
    ]


def test_lexicon_and_generation() -> None:
    grammar = compa.example("starter")
    (entry,) = grammar.lexicon(form="Puella")
    assert entry == compa.Entry(
        "puella", "N", {"s Sg Nom": ["puella"], "s Sg Abl": ["puella"]}, {"g": ["Fem"]}
    )
    first, again = (list(itertools.islice(grammar.generate(seed=3, max_words=6), 20)) for _ in range(2))
    assert first == again
    assert all(grammar.parse(sentence.text).parsed for sentence in first)
    assert [it.text for it in compa.from_source(BRACKETS).generate_all(2)] == ["a", "a a"]
    term = "intransitive (bare puella) canto"
    assert (
        {grammar.linearize(term)}
        < set(grammar.orders(term, category="S"))
        >= {"puella cantat", "cantat puella"}
    )


def test_a_picture_keeps_text_as_text() -> None:
    picture = ElementTree.fromstring(compa.latin().parse("Puella <script>x</script> cantat")._repr_svg_())
    assert "script" in "".join(picture.itertext())
    assert not [element for element in picture.iter() if element.tag.endswith("script")]


def test_errors_carry_their_diagnostics(tmp_path: Path) -> None:
    with pytest.raises(compa.GrammarError, match="Nope") as caught:
        compa.from_source("concrete G = { lin a : Nope = { s = [] }; }")
    assert [(it.line, it.column) for it in caught.value.diagnostics] == [(1, 24)]
    with pytest.raises(OSError, match="missing.cp"):
        compa.load(tmp_path / "missing.cp")
    starter = compa.example("starter")
    with pytest.raises(compa.RequestError, match="help: did you mean `NP`"):
        starter.parse("puella", category="Np")
    with pytest.raises(compa.RequestError) as faulty:
        starter.linearize("bare puela")
    assert faulty.value.diagnostics[0].column == 6


@pytest.mark.parametrize("options", [{"tree": 1}, {"trees": "some"}, {"trees": -1}, {"timeout": math.nan}])
def test_a_faulty_option_is_named(options: dict[str, object]) -> None:
    with pytest.raises((TypeError, ValueError), match=f"^{next(iter(options))}: "):
        compa.example("starter").parse("puella cantat", **options)


def test_a_saved_grammar_works_in_the_command(tmp_path: Path) -> None:
    compa.from_source(BRACKETS).save(tmp_path / "b.cpg")
    assert compa.load(tmp_path / "b.cpg").name == "Brackets"
    command = [Path(sys.executable).with_name("compa"), "parse", tmp_path / "b.cpg", "--format", "json"]
    done = subprocess.run(command, input="a\nb\n", capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout.count('"status":"parsed"')) == (1, 1)


def test_the_manual_runs(tmp_path: Path) -> None:
    manual = Path(__file__).parents[2] / "docs" / "python.md"
    (tmp_path / "python.txt").write_text(manual.read_text("utf-8").replace("```", ""), "utf-8")
    subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "doctest", "-o", "ELLIPSIS", "python.txt"],
        cwd=tmp_path,
        check=True,
    )
