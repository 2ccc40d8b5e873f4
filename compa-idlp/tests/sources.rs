//! What sources compile to, and what is said of faulty ones.

use compa_syntax::SourceMap;
use idl_pmcfg::{Grammar, Lattice, Options, Parser};

/// The grammar, and each diagnostic as `line:column code message`.
fn compile(text: &str) -> (Option<Grammar>, Vec<String>) {
    let mut sources = SourceMap::new();
    let (grammar, diagnostics) = compa_idlp::compile(sources.add("g.idlp", text), "g.idlp", text);
    let lines = diagnostics.iter().map(|found| {
        let place = sources.position(found.span());
        format!("{}:{} {} {}", place.line, place.column, found.code, found.message)
    });
    (grammar, lines.collect())
}

#[track_caller]
fn check_diagnostics(text: &str, expected: &[&str]) {
    let (grammar, lines) = compile(text);
    assert_eq!(lines, expected);
    assert_eq!(grammar.is_none(), expected.iter().any(|line| line.contains(" E0")));
}

#[track_caller]
fn check_widths(text: &str, expected: &[usize]) {
    let grammar = compile(text).0.unwrap();
    assert_eq!(grammar.rule_ids().map(|rule| grammar.rule_width(rule)).collect::<Vec<_>>(), expected);
}

#[track_caller]
fn check_term(text: &str, sentence: &str, expected: Option<&str>) {
    let grammar = compile(text).0.unwrap();
    let lattice = Lattice::from_words(&grammar, &sentence.split(' ').collect::<Vec<_>>());
    let tree = Parser::new(&grammar).parse(&lattice, &Options::default()).best;
    assert_eq!(tree.map(|tree| tree.term(&grammar, &lattice)).as_deref(), expected);
}

#[test]
fn the_makua_rules_have_the_papers_widths() {
    let rules = "VP -> V\nVP -> V, NP\nVP -> V, S\nVP -> V, NP, NP\nVP -> V, NP, PP\nVP -> V, NP, S\nV < S";
    check_widths(rules, &[1, 2, 1, 3, 3, 2]);
    check_widths("S -> A, B, C, D; A < C; B < C, D", &[2]);
    check_widths("S -> A, A, B; A < B", &[2]);
}

#[test]
fn an_order_need_not_be_series_parallel() {
    let grammar = r#"S -> A, B, C, D; A < C; B < C, D; A -> "a"; B -> "b"; C -> "c"; D -> "d""#;
    for sentence in ["a b c d", "a b d c", "b a c d", "b a d c", "b d a c"] {
        check_term(grammar, sentence, Some("S a b c d"));
    }
    check_term(grammar, "a d b c", None);
    check_term(grammar, "b c a d", None);
}

#[test]
fn precedence_passes_through_symbols_that_are_not_sisters() {
    let grammar = r#"S -> A, C | B; A < B < C; A -> "a"; B -> "b"; C -> "c""#;
    check_term(grammar, "a c", Some("S a c"));
    check_term(grammar, "c a", None);
}

#[test]
fn rules_may_be_empty_or_hold_words() {
    let grammar = "S → \"of\", N, A -- a comment\n\"of\" ≺ N\nN -> \"New  York\"\nA -> [] | \"old\"";
    check_term(grammar, "of New York", Some("S_of New_York A"));
    check_term(grammar, "old of New York", Some("S_of New_York old"));
    check_term(grammar, "of New old York", None);
}

#[test]
fn each_faulty_line_is_reported() {
    check_diagnostics(
        "S -> NP VP\nNP -> \"she\nA, B -> C\nV <\nS = x\nV -> \"fine\"",
        &[
            "1:9 E0701 expected `,`, `|` or the end of the line, found `VP`",
            "2:7 E0701 this string is not closed",
            "3:1 E0701 the left side of `->` must be one category",
            "4:3 E0701 expected a category or a word in quotes, found the end of the line",
            "5:3 E0701 expected `->` or `<`, found `=`",
        ],
    );
    check_diagnostics("-- nothing", &["1:1 E0703 the grammar has no rules"]);
}

#[test]
fn each_cycle_is_reported_where_it_closes() {
    check_diagnostics(
        "S -> A, B, C\nA < B\nB < C\nC < A\nS < S\nA -> \"a\"; B -> \"b\"; C -> \"c\"",
        &[
            "4:1 E0702 precedence runs in a cycle: A < B < C < A",
            "5:1 E0702 precedence runs in a cycle: S < S",
        ],
    );
}

#[test]
fn doubtful_lines_are_warned_of() {
    check_diagnostics(
        "S -> Noun, Loop\nS -> Loop, Noun\nS -> Nonu\nNoun -> \"n\"\nLoop -> Loop\nIdle -> \"i\"",
        &[
            "2:1 W0702 this rule repeats an earlier one",
            "3:6 W0701 `Nonu` has no rule",
            "5:1 W0703 `Loop` has no tree: each of its rules needs a category that has none",
            "6:1 W0703 `Idle` cannot be reached from the start category `S`",
        ],
    );
}

#[test]
fn limits_are_located() {
    check_diagnostics(
        &format!("S -> {}", ["A"; 33].join(",")),
        &["1:70 E0704 a list may have at most 32 symbols"],
    );
    let chain: String = (0..2000).map(|number| format!("\"{number}\" < \"{}\"\n", number + 1)).collect();
    check_diagnostics(&(chain + "S -> \"s\""), &["2000:1 E0704 precedence may order at most 2000 symbols"]);
}

#[test]
fn every_prefix_of_a_source_is_answered() {
    let text = "S → \"ō\\\"\", A | [] ; A, \"x\" < B < C -- é\nA -> | \"\"\n";
    for (end, _) in text.char_indices() {
        let (grammar, diagnostics) = compile(&text[..end]);
        assert!(grammar.is_some() || !diagnostics.is_empty());
    }
}
