//! `generate` and `linearize`.

use compa_tests::{Folder, Run, files_under};

use crate::{BRACKETS, LATIN};

const PASTURE: &str = "examples/pasture.cp";

pub(crate) const SPELLING: &str = r#"concrete Spelling = {
  lincat S = { s : Set }; N = { s : Set };
  lin
    one (n : N) : S = { s = pre { "a" | "e" => "an"; _ => "a" } ++ n.s };
    many (n : N) : S = { s = Predef.CAPIT ++ n.s ++ Predef.BIND ++ "s" || "too" };
    old (n : N) : N = { s = "aged" ++ n.s };
    egg : N = { s = "egg" };
    hen : N = { s = "hen" };
}"#;

const COPIES: &str = r#"concrete Copies = {
  lincat S = { s : Set }; W = { s : Set };
  lin
    twice (w : W) (unused : W) : S = { s = w.s ++ "-" ++ w.s };
    pair : W = { s = "a" || "b" };
    crowd : W = { s = "a" || "b" || "c" || "d" || "e" || "f" || "g" || "h" || "i" || "j" || "k" || "l" || "m" };
    lacking : W = { s = variants {} };
}"#;

fn lines(run: &Run) -> Vec<&str> {
    run.stdout.lines().collect()
}

#[track_caller]
fn check_orders(source: &str, term: &str, expected: &[&str]) {
    let folder = Folder::with_grammar(source);
    let run = |flags: &[&str]| folder.run(&[&["linearize", "g.cp", term], flags].concat()).exits(0);
    assert_eq!(lines(&run(&[])), expected[..1]);
    assert_eq!(lines(&run(&["--all"])), expected);
    assert_eq!(run(&["--count"]).stdout.trim(), expected.len().to_string());
    folder.feed(&["parse", "g.cp"], expected.join("\n")).exits(0);
}

#[test]
fn every_example_parses_what_it_generates() {
    let folder = Folder::default();
    let grammars = files_under("examples", &["cp", "idlp"])
        .into_iter()
        .filter(|path| path.iter().count() == 2 || path.starts_with("examples/formal"));
    for grammar in grammars {
        let grammar = grammar.to_str().unwrap();
        let generated = folder.run(&["generate", grammar, "-n", "12", "--seed", "5"]).exits(0);
        assert_eq!(lines(&generated).len(), 12, "{grammar}");
        folder.feed(&["parse", grammar, "--timeout", "60"], &generated.stdout).exits(0);
    }
}

#[test]
fn the_seed_decides_the_sentences() {
    let folder = Folder::default();
    let run = |seed| folder.run(&["generate", LATIN, "--seed", seed, "--max-length", "6"]).exits(0);
    assert_eq!(run("1"), run("1"));
    assert_ne!(run("1"), run("2"));
    assert!(lines(&run("3")).iter().all(|line| (1..=6).contains(&line.split_whitespace().count())));
}

#[test]
fn all_sentences_come_shortest_first() {
    let run =
        Folder::with_grammar(SPELLING).run(&["generate", "g.cp", "--all", "--max-length", "2", "--terms"]);
    assert_eq!(lines(&run.exits(0)), ["a hen\tone hen", "an egg\tone egg"]);
}

#[test]
fn neighbours_decide_the_spelling() {
    check_orders(SPELLING, "one hen", &["a hen"]);
    check_orders(SPELLING, "one (old hen)", &["an aged hen"]);
    let run = Folder::with_grammar(SPELLING).run(&["linearize", "g.cp", "many (old hen)"]);
    assert_eq!(run.exits(0).stdout, "Aged hens too\n");
}

#[test]
fn copies_are_equal_and_unused_arguments_may_be_anything() {
    check_orders(COPIES, "twice pair ?", &["a b - a b", "b a - b a"]);
    check_orders(COPIES, "(twice (pair) lacking)", &["a b - a b", "b a - b a"]);
    let folder = Folder::with_grammar(COPIES);
    assert_eq!(lines(&folder.run(&["linearize", "g.cp", "twice crowd ?", "-n", "300"]).exits(0)).len(), 300);
    folder
        .run(&["linearize", "g.cp", "twice crowd ?", "--count", "--max-memory", "4M"])
        .exits(2)
        .notes("memory limit");
}

#[test]
fn a_bad_term_is_pointed_at() {
    let folder = Folder::with_grammar(COPIES);
    for (grammar, term, place, words) in [
        (PASTURE, "clause (plain agnus", "1:19", "expected `)`"),
        (PASTURE, "clause (plain agnas) dormit", "1:15", "did you mean `agna`?"),
        (PASTURE, "clause agnus dormit", "1:1", "`NP -> V -> S`"),
        (PASTURE, "clause (plain ?) dormit", "1:15", "cannot be `?`"),
        ("g.cp", "twice lacking ?", "1:1", "a form that does not exist"),
        ("examples/attribute-value.cp", "sentence (nounPhrase men) (verbPhrase sleeps)", "1:1", "features"),
    ] {
        folder.run(&["linearize", grammar, term]).exits(2).notes(&format!("<term>:{place}")).notes(words);
    }
}

#[test]
fn deep_terms_are_linearized_or_refused() {
    let folder = Folder::with_grammar(BRACKETS);
    let nested = |depth| format!("{}word{}", "(both word ".repeat(depth), ")".repeat(depth));
    let run = folder.feed(&["linearize", "g.cp", "-"], nested(2000)).exits(0);
    assert_eq!(run.stdout.split_whitespace().count(), 2001);
    folder.feed(&["linearize", "g.cp", "-"], nested(50_000)).exits(2).notes("at most 4096 deep");
}

#[test]
fn a_grammar_without_sentences_is_named_as_such() {
    let source = "concrete Void = { lincat S = { s : Set }; lin more (s : S) : S = { s = \"a\" ++ s.s }; }";
    Folder::with_grammar(source).run(&["generate", "g.cp"]).exits(2).notes("`S` has no sentence");
}
