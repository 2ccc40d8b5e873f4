//! `compa proofread`. The sentences are model-written.

use compa_tests::Folder;
use serde_json::{Value, json};

use crate::{LATIN, STARTER};

fn reviews(grammar: &str, sentences: &[&str]) -> Vec<Value> {
    let arguments = ["proofread", grammar, "--format", "json", "--timeout", "none"];
    let reviews = Folder::default().feed(&arguments, sentences.join("\n")).json();
    assert_eq!(reviews.len(), sentences.len());
    reviews
}

#[test]
fn each_kind_of_latin_slip_is_mended_and_the_mended_sentence_passes() {
    let cases = [
        ("Puella bonus rosam amat.", "bonus", "bona"),
        ("Marcus est agricolam.", "agricolam", "agricola"),
        ("Miles corporem videt.", "corporem", "corpus"),
        ("Cras populum regebo.", "regebo", "regam"),
        ("Ego librum legit.", "legit", "lego"),
        ("Milites ex oppidum fugiunt.", "oppidum", "oppido"),
        ("Miles gladium utitur.", "gladium", "gladio"),
        ("Puer currit potest.", "currit", "currere"),
        ("Oro ut me adiuvas.", "adiuvas", "adiuves"),
        ("Puella qui cantat soror mea est.", "qui", "quae"),
    ];
    let found = reviews(LATIN, &cases.map(|case| case.0));
    let first = |review: &Value| json!([review["faults"][0]["word"], review["faults"][0]["suggestions"][0]]);
    assert_eq!(found.iter().map(first).collect::<Vec<_>>(), cases.map(|(_, word, form)| json!([word, form])));
    let mended = cases.map(|(sentence, word, form)| sentence.replace(word, form));
    for review in reviews(LATIN, &mended.each_ref().map(String::as_str)) {
        assert_eq!(review["faults"], json!([]), "{}", review["text"]);
    }
}

#[test]
fn a_fault_is_told_in_the_grammar_s_terms() {
    let review = &reviews(LATIN, &["Puella bonus rosam amat."])[0];
    assert_eq!(review["tokens"], json!(["Puella", "bonus", "rosam", "amat", "."]));
    let fault = &review["faults"][0];
    assert_eq!(fault["message"], "`bonus` is masculine, but `Puella` is feminine. Write `bona`.");
    assert_eq!(json!([fault["token"], fault["severity"], fault["partners"]]), json!([1, "error", [0]]));
}

#[test]
fn an_absurd_reading_is_a_doubt() {
    let fault = &reviews(LATIN, &["Pueri in horto ludit."])[0]["faults"][0];
    assert_eq!(fault["severity"], "doubt");
    let run = Folder::default().run(&["proofread", LATIN, "Pueri in horto ludit."]).exits(1);
    assert!(run.stdout.starts_with("Doubt: ") && !run.stdout.contains('\x1b'), "{}", run.stdout);
}

#[test]
fn a_sentence_that_nothing_mends_has_one_fault_without_a_word() {
    let faults = reviews(STARTER, &["ad cum ad"]).remove(0)["faults"].take();
    assert_eq!(faults.as_array().map(Vec::len), Some(1));
    assert_eq!(
        json!([faults[0]["token"], faults[0]["word"], faults[0]["suggestions"]]),
        json!([null, null, []])
    );
}

#[test]
fn a_search_that_is_cut_short_is_no_fault() {
    let too_long = "puella ".repeat(5_000);
    let arguments = ["proofread", STARTER, &too_long];
    let folder = Folder::default();
    folder.run(&arguments).exits(0).prints("not checked to the end");
    let review = &folder.run(&[&arguments[..], &["--format", "json"]].concat()).exits(0).json()[0];
    assert_eq!(
        json!([review["faults"], review["status"], review["limit"]]),
        json!([[], "undecided", "length"])
    );
}

#[test]
fn a_composition_s_faults_are_shown_on_its_own_lines() {
    let folder = Folder::default();
    folder.write(
        "essay.txt",
        "Puella cantat.\r\n\r\nPoeta cantat. Parvus\r\npuella cantat. Poeta \x1b[1m cantant.\r\n",
    );
    let run = folder.run(&["proofread", STARTER, "--split", "-i", "essay.txt"]).exits(1);
    let run = run.prints("essay.txt:3:15").prints("Write `Parva`").notes("4 sentences");
    assert!(!run.stdout.contains('\x1b'), "{}", run.stdout);
    folder.run(&["proofread", STARTER, "Puella cantat."]).exits(0).notes("no fault found");
}

#[test]
fn parse_finds_its_causes_by_the_same_search() {
    let answer =
        &Folder::default().run(&["parse", LATIN, "--format", "json", "Ego librum legit."]).exits(1).json()[0];
    assert_eq!(answer["causes"][0]["repair"], "Ego librum lego.");
}

#[test]
fn a_faulty_term_or_slip_gets_a_warning() {
    for (flag, message) in
        [("term = \"Nmo : nominative\"", "did you mean `Nom`"), ("slips = \"NOUN : Case\"", "`Case`")]
    {
        let folder =
            Folder::with_grammar(&format!("concrete G = {{ include \"{STARTER}\"; flags {flag}; }}"));
        folder.run(&["check", "g.cp"]).exits(0).notes("W0503").notes(message);
    }
}

#[test]
fn the_library_proofreads() {
    let grammar = compa::Example::named("starter").unwrap().grammar();
    let review = grammar.parser().proofread("Poeta ad amico cantat.");
    let fault = &review.faults()[0];
    assert_eq!((fault.token, &fault.suggestions[..]), (Some(2), &["amicum".to_owned()][..]));
    assert_eq!(review.bytes_of(2), Some(9..14));
}

#[test]
fn a_fault_far_into_a_long_line_has_its_own_column() {
    let lead = "Poëta cantat. ".repeat(700);
    let text = format!("{lead}\n\n{lead}Poeta ad amico cantat. Poeta ad\namico cantat.\n");
    let run = Folder::default().feed(&["proofread", STARTER, "--split"], text).exits(1);
    run.prints(&format!("standard input:3:{} ", 14 * 700 + 10)).prints("standard input:4:1 ");
}
