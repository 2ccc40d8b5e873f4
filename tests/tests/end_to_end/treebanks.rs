//! `train` and `eval`.

use compa_tests::Folder;
use serde_json::json;

/// Either noun may be the subject.
const GRAMMAR: &str = r#"concrete G = {
  lincat S, VERB, NOUN = { s : Set };
  lin clause (head : VERB) (nsubj : NOUN) (obj : NOUN) : S = { s = nsubj.s || head.s || obj.s };
      cats : NOUN = { s = "cats" };  dogs : NOUN = { s = "dogs" };  see : VERB = { s = "see" };
  flags weights = "data/g.weights";
}"#;

fn treebank(first: &str, last: &str) -> String {
    let word = |id, form, upos, head, relation| {
        format!("{id}\t{form}\t{form}\t{upos}\t_\t_\t{head}\t{relation}\t_\t_\n")
    };
    word(1, "cats", "NOUN", 2, first)
        + &word(2, "see", "VERB", 0, "root")
        + &word(3, "dogs", "NOUN", 2, last)
        + "\n"
}

fn folder() -> Folder {
    let folder = Folder::with_grammar(GRAMMAR);
    folder.write("data/svo.conllu", treebank("nsubj", "obj").repeat(40));
    folder.write("data/ovs.conllu", treebank("obj", "nsubj").repeat(40));
    folder
}

#[test]
fn training_writes_the_file_that_the_grammar_names_and_parsing_follows_it() {
    let folder = folder();
    for (name, term) in
        [("data/svo.conllu", "clause see dogs cats"), ("data/ovs.conllu", "clause see cats dogs")]
    {
        folder.run(&["train", "g.cp", name, "--notice", "Made up."]).exits(0).notes("g.weights");
        assert!(folder.read("data/g.weights").starts_with(b"compa weights 1\n# Made up.\n# Learned from "));
        let parsed = folder.run(&["parse", "g.cp", "--format", "json", "dogs see cats"]).exits(0).json();
        assert_eq!(parsed[0]["trees"][0]["term"], term);
    }
}

#[test]
fn eval_scores_and_lists() {
    let folder = folder();
    folder.run(&["train", "g.cp", "data/svo.conllu", "-o", "svo.weights"]).exits(0);
    folder.write("test.conllu", treebank("nsubj", "obj") + &treebank("nsubj", "obl"));
    let eval = |more: &[&str]| {
        folder.run(&[&["eval", "g.cp", "test.conllu", "--weights", "svo.weights"], more].concat()).exits(0)
    };
    let scores = &eval(&["--format", "json"]).json()[0];
    assert_eq!(
        json!([scores["parsed"], scores["gold_in_forest"], scores["UAS"], scores["LAS"]]),
        json!([100.0, 50.0, 100.0, 83.3])
    );
    assert_eq!(scores["errors"], json!([{ "kind": "obl as obj", "count": 1 }]));
    assert!(
        eval(&["--list", "underivable"])
            .stdout
            .starts_with("test.conllu:5: cats see dogs\n  3 dogs: obl of 2 see\n\nsentences")
    );
    assert!(eval(&["--list", "errors"]).stdout.contains("  3 dogs: obl of 2 see, not obj of 2 see\n"));
}

#[test]
fn a_faulty_treebank_is_located_and_nothing_is_written() {
    let folder = folder();
    folder.write("bad.conllu", treebank("nsubj", "obj") + &treebank("nsubj", "_"));
    folder.write("empty.conllu", "");
    for command in ["train", "eval"] {
        folder
            .run(&[command, "g.cp", "bad.conllu"])
            .exits(2)
            .notes("bad.conllu:7: a treebank needs a DEPREL");
        folder.run(&[command, "g.cp", "empty.conllu"]).exits(2).notes("no sentence");
    }
    folder.run(&["train", "g.cp", "data/svo.conllu", "-o", "g.cp"]).exits(2).notes(".weights");
    assert!(!folder.path("data/g.weights").exists());
}

#[test]
fn further_trees_differ_in_their_dependencies_and_words_have_a_confidence() {
    let folder = Folder::default();
    let parse = |more: &[&str]| {
        let common =
            ["parse", crate::LATIN, "Quae cum ita sint, Catilina, perge quo coepisti.", "-f", "conllu"];
        folder.run(&[&common, more].concat()).exits(0).stdout
    };
    let distinct = |conllu: String| {
        let arcs = |block: &str| {
            Vec::from_iter(block.lines().flat_map(|row| row.split('\t').skip(6).take(2)).map(str::to_owned))
        };
        conllu.trim().split("\n\n").map(arcs).collect::<std::collections::HashSet<_>>().len()
    };
    assert_eq!(distinct(parse(&["--trees", "4", "--timeout", "none"])), 4);
    assert!(distinct(parse(&["--trees", "4", "--derivations", "--timeout", "none"])) < 4);
    let sure = parse(&["--confidence"]);
    assert_eq!((sure.matches("Confidence=0.").count(), parse(&[]).matches("Confidence").count()), (11, 0));
    assert!(sure.contains("\tita\tita\tADV\t"), "{sure}");
}
