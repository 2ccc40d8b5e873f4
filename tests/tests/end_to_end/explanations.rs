//! Why a sentence was rejected.

use compa_tests::Folder;
use serde_json::json;

use crate::{LATIN, STARTER};

#[track_caller]
fn check(grammar: &str, cases: &[(&str, &str)]) {
    let folder = Folder::default();
    let input: String = cases.iter().map(|(sentence, _)| format!("{sentence}\n")).collect();
    let arguments = ["parse", grammar, "--format", "json", "--timeout", "none"];
    let results = folder.feed(&[&arguments[..], &["--explain"]].concat(), input).exits(1).json();
    let found: Vec<&str> =
        results.iter().map(|result| result["causes"][0]["message"].as_str().unwrap_or("")).collect();
    assert_eq!(found, cases.iter().map(|case| case.1).collect::<Vec<_>>());
    let repairs: Vec<&str> =
        results.iter().filter_map(|result| result["causes"][0]["repair"].as_str()).collect();
    folder.feed(&arguments, repairs.join("\n")).exits(0);
}

#[test]
fn a_near_miss_names_both_words_and_the_feature() {
    check(
        STARTER,
        &[
            ("puella cantant", "`puella` needs Sg, `cantant` is Pl"),
            ("parvus puella cantat", "`puella` needs Fem, `parvus` is Masc"),
            ("poeta ad amico cantat", "`ad` needs Acc, `amico` is Abl"),
            ("amicum cantat", "the rule `intransitive` needs Nom, `amicum` is Acc"),
        ],
    );
}

#[test]
fn a_forbidden_order_names_the_words_that_belong_together() {
    check(
        STARTER,
        &[
            ("poeta cantat amico cum", "`cum` stands last, but must come before `amico`"),
            (
                "poeta cum cantat amico",
                "`cum` must be directly followed by `amico`, but `cantat` comes between",
            ),
        ],
    );
    check("examples/formal/anbncn.cp", &[("a c b", "`b` stands last, but must come before `c`")]);
}

#[test]
fn a_word_too_many_is_found_and_nothing_is_made_up() {
    check(STARTER, &[("poeta cantat ad", "no rule finds a place for `ad`"), ("ad cum ad", "")]);
}

#[test]
fn latin_faults_get_their_real_cause() {
    check(
        LATIN,
        &[
            ("Ego currunt.", "`Ego` needs Sg First, `currunt` is Pl Third"),
            ("Per silva currunt.", "`Per` needs Acc, `silva` is Nom or Abl or Voc"),
            ("De montem descendit.", "`De` needs Abl, `montem` is Acc"),
            ("Nauta urbe discedit ex.", "`ex` stands last, but must come before `urbe`"),
            (
                "Ex servus discedit urbe.",
                "`Ex` must be directly followed by `urbe`, but `servus discedit` comes between",
            ),
            ("Puer currit videat ut.", "`ut` stands last, but must come before `videat`"),
            ("Tu cum nautis in silva curro.", "`Tu` needs Second, `curro` is First"),
            ("Autem nauta cantat.", "`Autem` stands first, but must come after `nauta`"),
        ],
    );
}

#[test]
fn the_cause_is_underlined_with_the_rule_s_place() {
    let folder = Folder::default();
    let source = String::from_utf8(folder.read(STARTER)).unwrap();
    let line = source.lines().position(|line| line.trim_start().starts_with("governed ")).unwrap() + 1;
    let expected = format!(
        "\
Poeta, ad amico, cantat.
       -- ^^^^^
no parse: `ad` needs Acc, `amico` is Abl
  rule: governed, at examples/starter.cp:{line}:5
  this parses: Poeta, ad amicum, cantat.
  fragments: [N Poeta] [Prep ad] [N amico] [V cantat]

"
    );
    assert_eq!(folder.run(&["parse", STARTER, "Poeta, ad amico, cantat."]).exits(1).stdout, expected);
    let cause = &folder.run(&["parse", STARTER, "Poeta, ad amico, cantat.", "--format", "json"]).json()[0]["causes"]
        [0];
    assert_eq!(
        json!([cause["culprits"], cause["partners"], cause["place"]["line"]]),
        json!([[3], [2], line])
    );
}

#[test]
fn a_repair_keeps_a_capital() {
    Folder::default()
        .run(&["parse", STARTER, "Parvus puella cantat."])
        .exits(1)
        .prints("this parses: Parva puella cantat.");
}

#[test]
fn input_of_another_kind_gets_a_hint() {
    let folder = Folder::default();
    folder
        .feed(&["parse", STARTER], "1\tpuella\t_\t_\t_\t_\t_\t_\t_\t_\n")
        .exits(1)
        .prints("--input-format conllu");
    folder.run(&["parse", LATIN, "Ex urbem. Ex urbem."]).exits(1).prints("--split");
}

#[test]
fn an_unknown_word_comes_with_the_nearest_known() {
    let run = Folder::default().run(&["parse", STARTER, "puella canntat"]).exits(1);
    run.prints("       ^^^^^^^\nunknown word: `canntat`\n  help: did you mean `cantat`");
}

#[test]
fn streams_of_json_are_not_slowed_by_explanations() {
    let run = Folder::default().feed(&["parse", STARTER, "--format", "json"], "puella cantant\n").exits(1);
    assert!(run.json()[0].get("causes").is_none());
}
