//! Marks on rules, words and forms, and `--strict`.

use compa_tests::Folder;
use serde_json::json;

use crate::LATIN;

const GRAMMAR: &str = r#"concrete G = {
  param Case = Nom | Acc;
  lincat S, V = { s : Set };  N = { s : Case => Set };
  lin
    clause (nsubj : N) (head : V) : S = { s = nsubj.s ! Nom ++ head.s \/ @poetic head.s ++ nsubj.s ! Nom };
    list (head : S) (conj : S) : S = { s = head.s ++ (@"," ++ conj.s \/ @hasty conj.s) };
    honor : N = { s = table { Nom => "honor" \/ @archaic "honos"; Acc => "honorem" } };
    ensis : N = @poetic { s = table { Nom => "ensis"; Acc => "ensem" } };
    manet : V = { s = "manet" };
}"#;

#[test]
fn a_parse_names_its_marks_and_a_strict_one_allows_none() {
    let folder = Folder::with_grammar(GRAMMAR);
    let mark = |label, rule, tokens: &[usize]| json!([{ "label": label, "rule": rule, "tokens": tokens }]);
    for (sentence, marks) in [
        ("honor manet", json!(null)),
        ("honor manet, honor manet", json!(null)),
        ("manet honor", mark("poetic", "clause", &[0, 1])),
        ("honos manet", mark("archaic", "honor", &[0])),
        ("ensis manet", mark("poetic", "ensis", &[0])),
        ("honor manet honor manet", mark("hasty", "list", &[0, 1, 2, 3])),
    ] {
        let answer =
            &folder.run(&["parse", "g.cp", "--format", "json", "--count", sentence]).exits(0).json()[0];
        assert_eq!((&answer["trees"][0]["marks"], &answer["count"]), (&marks, &json!("1")), "{sentence}");
        let strict = &folder.run(&["parse", "g.cp", "--format", "json", "--strict", sentence]).json()[0];
        assert_eq!(strict["status"], if marks.is_null() { "parsed" } else { "rejected" }, "{sentence}");
    }
}

#[test]
fn marks_are_kept_in_a_compiled_grammar_and_shown_in_each_format() {
    let folder = Folder::with_grammar(GRAMMAR);
    folder.run(&["build", "g.cp"]).exits(0);
    folder.run(&["parse", "g.cpg", "manet honos"]).exits(0).prints("marks: poetic");
    folder.run(&["parse", "g.cpg", "--format", "conllu", "honos manet"]).exits(0).prints("# marks = archaic");
    folder.run(&["parse", "g.cpg", "--strict", "honor manet honor manet"]).exits(1);
    folder.run(&["parse", "g.cpg", "--strict", "honos manet"]).exits(1).prints("this parses: honor manet");
}

#[test]
fn a_test_can_state_a_strict_verdict() {
    let with = |comment: &str| Folder::with_grammar(&format!("{comment}\n{GRAMMAR}")).run(&["test", "g.cp"]);
    with("-- accept: manet honor\n-- reject strict: manet honor\n-- accept strict 1: honor manet").exits(0);
    with("-- accept strict: manet honor").exits(1);
    with("-- reject strict: honor manet").exits(1);
}

#[test]
fn a_strict_parse_guesses_only_names() {
    let folder = Folder::default();
    folder.run(&["parse", LATIN, "Puella Zorbulum amat.", "--strict"]).exits(0);
    folder.run(&["parse", LATIN, "Puella zorbulum amat."]).exits(0);
    folder.run(&["parse", LATIN, "Puella zorbulum amat.", "--strict"]).exits(1).prints("unknown word");
}

#[test]
fn a_mark_or_a_sign_in_the_wrong_place_is_a_located_error() {
    let seven: String = (1..=7).map(|number| format!("(@m{number} \"a\") \\/ ")).collect();
    for (text, message) in [
        ("@\",\" ++ \"a\"", "must be joined by `++` to a string of an argument"),
        ("@\"poetic\" ++ x.s", "the label of a mark has no quotes"),
        ("(@rare \\w -> w : Str -> Str) \"a\"", "g.cp:2:"),
        (&format!("{seven} x.s"), "marks and signs"),
    ] {
        let source = format!(
            "concrete G = {{ lincat S = {{ s : Set }}; lin a : S = {{ s = \"a\" }};\nr (x : S) : S = {{ s = {text} }}; }}"
        );
        let run = Folder::with_grammar(&source).run(&["check", "g.cp", "--message-format", "short"]);
        run.exits(1).notes("g.cp:2:").notes(message);
    }
}

#[test]
fn a_table_of_forms_needs_no_line_for_a_feature_that_has_a_default() {
    let folder =
        Folder::with_grammar("concrete G = { include \"examples/latin.cp\"; include \"more.tsv\"; }");
    folder.write("more.tsv", "birota\tN\tg\tFem\nbirota\tN\ts Sg Acc\tbirotam\n");
    folder.run(&["lexicon", "g.cp", "birota", "--features"]).exits(0).prints("birota\tN\tsort\tThing\n");
}
