//! Input far past each limit is refused, under caps on memory and on processor time.

#![cfg(target_os = "linux")]

use compa_tests::{Folder, Run};

use crate::BRACKETS;

/// The cap is on address space, of which the allocator and the threads' stacks reserve a few gigabytes.
const CAPPED: &str = "ulimit -v 6000000 && ulimit -t 30 && exec compa \"$@\"";

fn run_capped(folder: &Folder, arguments: &[&str], input: &str) -> Run {
    let mut command = folder.program("sh");
    command.args(["-c", CAPPED, "sh"]).args(arguments).env("RAYON_NUM_THREADS", "2");
    Run::of(command, input.as_bytes())
}

#[test]
fn absurd_grammars_get_a_located_error() {
    let grammar =
        |body: String| format!("concrete G = {{ param P = A | B; lincat S = {{ s : Set }};\n{body} }}");
    let rule = |expression: String| grammar(format!("lin r : S = {expression};"));
    let numbered = |count: usize, each: fn(usize) -> String| (0..count).map(each).collect::<String>();
    let choices = numbered(40, |n| format!("table P [\"a{n}\"; \"b{n}\"] ! p{n} ++ "));
    let cases = [
        ("g.cp", rule(format!("{{ s = {}\"a\"{} }}", "(".repeat(200_000), ")".repeat(200_000))), "E0105"),
        ("g.cp", rule(format!("{{ s = {}\"a\" }}", "`".repeat(200_000))), "E0105"),
        ("g.cp", grammar(format!("lincat T = {}Set;", "P => ".repeat(100_000))), "E0105"),
        (
            "g.cp",
            grammar(format!("lin r {} : S = {{ s = [] }};", numbered(5000, |n| format!("(x{n} : S)")))),
            "E0310",
        ),
        (
            "g.cp",
            grammar("oper f : Str -> Str = \\x -> f (x + x); lin r : S = { s = f \"a\" };".to_owned()),
            "E0405",
        ),
        (
            "g.cp",
            rule(format!("{}{{ s = {choices}[] }}", numbered(40, |n| format!("for p{n} : P do ")))),
            "E0406",
        ),
        (
            "g.cp",
            grammar(format!(
                "lincat T = {{ s : {}Set }}; lin r (t : T) : S = {{ s = [] }};",
                "P => ".repeat(60)
            )),
            "E0407",
        ),
        ("g.idlp", format!("S -> \"a\"\nS -> {}S", "S, ".repeat(10_000)), "E0704"),
    ];
    for (name, source, code) in cases {
        let folder = Folder::default();
        folder.write(name, source);
        let errors = run_capped(&folder, &["check", name, "--message-format", "json"], "").exits(1).json();
        let error = errors.iter().find(|found| found["severity"] == "error").unwrap();
        assert_eq!((error["code"].as_str(), error["line"].as_u64()), (Some(code), Some(2)), "{error}");
    }
}

#[test]
fn absurd_sentences_do_not_end_the_batch() {
    let lines = ["a ".repeat(100_000), "a".repeat(2 << 20), "a,".repeat(200_000), "a a".to_owned()];
    let arguments = ["parse", "g.cp", "--format", "json", "-j", "2"];
    let results = run_capped(&Folder::with_grammar(BRACKETS), &arguments, &lines.join("\n")).json();
    let statuses: Vec<_> = results.iter().map(|result| result["status"].as_str().unwrap()).collect();
    assert_eq!(statuses, ["undecided", "undecided", "undecided", "parsed"]);
}

#[test]
fn a_deep_tree_is_printed_without_being_held_as_text() {
    // The text has a gigabyte, which the cap on written memory leaves no room for beside the threads' stacks.
    let folder = Folder::with_grammar(&crate::chain(20_000));
    let mut command = folder.program("sh");
    command
        .args(["-c", "ulimit -d 1300000 && compa parse g.cp -j 1 a | tail -c 30"])
        .env("RAYON_NUM_THREADS", "1");
    Run::of(command, b"").prints("head: a : C20000    a\n");
}

#[test]
fn a_sentence_that_doubles_at_each_step_ends_at_the_limit() {
    let term = "twice (".repeat(40) + "a" + &")".repeat(40);
    for operator in ["++", "||", "++ BIND ++", r#"++ pre { "a" => "an"; _ => [] } ++"#] {
        let folder = Folder::with_grammar(&format!(
            r#"concrete G = {{ lincat S = {{ s : Set }};
            lin a : S = {{ s = "a" }}; twice (x : S) : S = {{ s = x.s {operator} x.s }}; }}"#
        ));
        for flags in [
            &["--timeout", "0.1"][..],
            &["--timeout", "0.1", "--count"],
            &["--timeout", "none", "--max-memory", "5M"],
        ] {
            run_capped(&folder, &[&["linearize", "g.cp", &term], flags].concat(), "").exits(2).notes("limit");
        }
    }
}

#[test]
fn a_tree_that_doubles_without_words_ends_at_the_limit() {
    let doubling = crate::chain(40).replace("= head;", "= { s = head.s ++ other.s };").replace("\"a\"", "[]");
    let folder = Folder::with_grammar(&(1..=40).fold(doubling, |source, level| {
        source.replace(&format!("(head : C{level})"), &format!("(head : C{level}) (other : C{level})"))
    }));
    run_capped(&folder, &["parse", "g.cp", "!", "--max-memory", "10M"], "").exits(1).prints("undecided");
    for flags in [&["--timeout", "0.1"][..], &["--all", "--max-length", "9", "--max-memory", "10M"]] {
        run_capped(&folder, &[&["generate", "g.cp"], flags].concat(), "").exits(2).notes("limit");
    }
}

#[test]
fn lengths_without_a_sentence_do_not_renew_the_time() {
    let folder = Folder::with_grammar(&crate::chain(40).replace("= head;", "= { s = head.s ++ head.s };"));
    let arguments = ["generate", "g.cp", "--all", "--max-length", "4096", "--timeout", "0.1"];
    run_capped(&folder, &arguments, "").exits(2).notes("time limit");
}
