//! `check`, `build`, `lexicon`, `test` and `completions`, with their exit statuses.

use compa_tests::Folder;
use serde_json::json;

use crate::{BRACKETS, LATIN, STARTER};

const MISSPELLED: &str = r#"concrete G = {
  lincat S = { s : Set };
  lin ā (verb : S) : S = { s = vreb.s };
      b : S = { s = "b" };
}"#;

#[test]
fn check_places_an_error_in_every_format() {
    let folder = Folder::with_grammar(MISSPELLED);
    let human =
        folder.run(&["check", "g.cp"]).exits(1).notes("g.cp:3:32").notes("{ s = vreb.s }").notes("`verb`");
    assert_eq!(human.stdout, "");
    let short = folder.run(&["check", "g.cp", "--message-format", "short"]).exits(1);
    assert!(short.stderr.starts_with("g.cp:3:32: error[") && short.stderr.lines().count() == 1, "{short:?}");
    let error = &folder.run(&["check", "g.cp", "--message-format", "json"]).exits(1).json()[0];
    let place =
        json!([error["severity"], error["file"], error["line"], error["column"], error["end_column"]]);
    assert_eq!(place, json!(["error", "g.cp", 3, 32, 36]));
    assert!(error["code"].is_string() && error["help"].as_str().unwrap().contains("verb"));
}

#[test]
fn an_error_at_the_end_of_a_file_is_still_shown() {
    for source in ["", "\n\n", "concrete G = {", "concrete Gā = { -- ā\n\n"] {
        Folder::with_grammar(source).run(&["check", "g.cp"]).exits(1).notes("g.cp:");
    }
}

#[test]
fn colour_is_for_terminals_unless_asked_for() {
    let folder = Folder::with_grammar(MISSPELLED);
    for arguments in [&["check", "g.cp"][..], &["parse", STARTER, "puella cantat"]] {
        let has_colour = |extra: &[&str]| {
            let run = folder.run(&[arguments, extra].concat());
            (run.stdout + &run.stderr).contains('\u{1b}')
        };
        assert!(!has_colour(&[]) && has_colour(&["--color", "always"]));
    }
}

#[test]
fn what_keeps_a_command_from_its_job_exits_with_2() {
    let folder = Folder::with_grammar(MISSPELLED);
    let cases: [(&[&str], &str); 11] = [
        (&["check", "missing.cp"], "missing.cp"),
        (&["parse", "g.cp", "b"], "vreb"),
        (&["parse", STARTER, "-i", "missing.txt"], "cannot read missing.txt"),
        (&["parse", STARTER, "-i", "examples"], "cannot read examples"),
        (&["parse", STARTER, "--cat", "Np", "puella"], "did you mean `NP`?"),
        (&["parse", STARTER, "--trees", "some"], "expected a number"),
        (&["parse", STARTER, "--timeout", "0"], "above 0"),
        (&["parse", STARTER, "--use-tags", "puella"], "CoNLL-U"),
        (&["build", STARTER, "-o", "no/such/folder.cpg"], "cannot write no/such/folder.cpg"),
        (&["build", STARTER, "-o", "g.cp"], "source file"),
        (&["build", STARTER, "-o", "G.CP"], "source file"),
    ];
    for (arguments, message) in cases {
        assert_eq!(folder.run(arguments).exits(2).notes(message).stdout, "");
    }
}

#[test]
fn a_compiled_grammar_answers_as_its_source_does() {
    let folder = Folder::default();
    folder.run(&["build", STARTER]).exits(0).notes("examples/starter.cpg");
    let parse =
        |grammar| folder.run(&["parse", grammar, "parvam poeta laudat puellam", "puella cantant"]).exits(1);
    let from_source = parse(STARTER);
    std::fs::remove_file(folder.path(STARTER)).unwrap();
    assert_eq!(parse("examples/starter.cpg"), from_source);
    folder.run(&["test", "examples/starter.cpg"]).exits(0);
}

#[test]
fn a_failed_build_leaves_the_old_file_and_a_damaged_one_is_named() {
    let folder = Folder::with_grammar(BRACKETS);
    folder.run(&["build", "g.cp"]).exits(0);
    let mut built = folder.read("g.cpg");
    folder.write("g.cp", MISSPELLED);
    folder.run(&["build", "g.cp"]).exits(1);
    assert_eq!(folder.read("g.cpg"), built);
    built.truncate(built.len() / 2);
    folder.write("g.cpg", built);
    folder.run(&["parse", "g.cpg", "a"]).exits(2).notes("g.cpg").notes("damaged");
}

#[test]
fn emit_prints_and_writes_no_file() {
    let folder = Folder::with_grammar(BRACKETS);
    folder.run(&["build", "g.cp", "--emit", "rules"]).exits(0).prints("s = left[s] ++ right[s]");
    folder.run(&["build", "g.cp", "--emit", "stats"]).exits(0).prints("    1        1  both : S -> S -> S");
    folder.run(&["build", "g.cp", "--emit", "rules", "--rule", "bith"]).exits(2).notes("`both`");
    assert!(!folder.path("g.cpg").exists());
}

#[test]
fn lexicon_prints_variants_in_source_order_and_joins_bound_tokens() {
    let folder = Folder::with_grammar(
        r#"concrete G = {
          param Form = Full | Short | Missing;  Kind = Hard | Soft;
          lincat S = { s : Form => Set; kind : Kind };
          lin go : S = { s = table Form ["zu" \/ "ab" ++ "da"; "z" ++ BIND ++ "u"; variants {}]; kind = Soft };
              an : S = { s = \\_ => pre { "e" => "an"; _ => "a" }; kind = Hard };
        }"#,
    );
    let table = "go\tS\ts Full\tzu\ngo\tS\ts Full\tab da\ngo\tS\ts Short\tzu\n";
    assert_eq!(folder.run(&["lexicon", "g.cp", "go"]).exits(0).stdout, table);
    folder
        .run(&["lexicon", "g.cp", "--features"])
        .exits(0)
        .prints("go\tS\tkind\tSoft\n")
        .prints("an\tS\ts Full\ta\n");
    assert_eq!(
        folder.run(&["lexicon", "g.cp", "--word", "zu"]).exits(0).stdout,
        table.replace("go\tS\ts Full\tab da\n", "")
    );
}

#[test]
fn lexicon_finds_a_form_as_the_parser_would() {
    let folder = Folder::default();
    let analyses = folder.run(&["lexicon", STARTER, "--word", "Puella"]).exits(0).stdout;
    assert_eq!(analyses, "puella\tN\ts Sg Nom\tpuella\npuella\tN\ts Sg Abl\tpuella\n");
    folder.run(&["lexicon", LATIN, "--word", "VIRVMQVE"]).exits(0).prints("\tvirum\n").prints("que\n");
    folder.run(&["lexicon", STARTER, "--word", "puelam"]).exits(1).notes("`puellam`");
    folder.run(&["lexicon", STARTER, "puela"]).exits(2).notes("`puella`");
}

#[test]
fn test_reports_each_comment_that_does_not_hold() {
    let comments = "\
-- accept 2: a a a
-- accept 3: a a a
-- accept: a b
-- reject: a a
-- accept: a a  ==>  both word word
-- accept: a a a  ==>  both word (both word word) ; word
-- reject 0: b
";
    let run = Folder::with_grammar(&format!("{comments}{BRACKETS}")).run(&["test", "g.cp"]).exits(1);
    let expected = "\
g.cp:2: a a a
  expected the count 3, found 2
g.cp:3: a b
  expected a parse; unknown word: `b`
g.cp:4: a a
  expected no parse, found both word word
g.cp:6: a a a
  missing term: word
  unexpected term: both (both word word) word
3 passed, 4 failed
";
    assert_eq!(run.stdout, expected);
}

#[test]
fn test_runs_included_comments_and_does_not_pass_without_any() {
    let folder = Folder::with_grammar(r#"concrete G = { include "examples/starter.cp"; }"#);
    folder.run(&["test", "g.cp"]).exits(0).prints("6 passed");
    folder.run(&["test", "g.cp", "--no-includes"]).exits(2).notes("no examples");
}

#[test]
fn every_command_has_help_with_an_example_and_completions() {
    let folder = Folder::default();
    let help = folder.run(&["--help"]).exits(0).stdout;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .map_while(|line| line.split_whitespace().next());
    let commands: Vec<&str> = listed.filter(|&command| command != "help").collect();
    assert!(commands.len() >= 7, "{help}");
    let script = folder.run(&["completions", "bash"]).exits(0).prints("--max-gaps").stdout;
    for command in commands {
        folder.run(&[command, "--help"]).exits(0).prints(&format!("  compa {command}"));
        assert!(script.contains(command));
    }
}
