//! What the typed tree says of grammars that check.

use compa_typeck::{Checked, Program, TermKind};

use crate::{check, codes};

const LIBRARY: [(&str, &str); 3] = [
    ("Zoo.gf", "abstract Zoo = { cat N ; V ; fun lion, wolf : N ; roar : V ; big : N -> N ; }"),
    (
        "ZooLat.gf",
        r#"concrete ZooLat of Zoo = open Forms in {
             lincat N = { s : Number => Str } ; V = { s : Str } ;
             lin lion = noun "leo" ; wolf = noun "lupus" ; roar = { s = "rugit" } ; big n = n ; }"#,
    ),
    (
        "Forms.gf",
        r"resource Forms = { param Number = Sg | Pl ; oper noun : Str -> { s : Number => Str } = \w -> { s = \\_ => w } ; }",
    ),
];

fn clean(files: &[(&str, &str)]) -> Checked {
    let checked = check(&[files, &LIBRARY].concat());
    assert_eq!(checked.diagnostics, []);
    checked
}

/// Each rule as `name : Argument -> Result`, with `fitted` after those that must be.
fn rules(program: &Program) -> Vec<String> {
    let describe = |rule: &compa_typeck::Rule| {
        let arguments: String = rule
            .arguments
            .iter()
            .map(|argument| format!("{} -> ", program[argument.category].name))
            .collect();
        let fitted = if rule.fitted_from.is_some() { " fitted" } else { "" };
        format!("{} : {arguments}{}{fitted}", rule.name, program[rule.category].name)
    };
    program.rules.iter().map(describe).collect()
}

/// The string that the oper `result` comes to, if it only passes through other opers.
fn chosen(files: &[(&str, &str)]) -> String {
    let Checked { program, diagnostics, .. } = check(files);
    assert!(diagnostics.iter().all(|diagnostic| !diagnostic.is_error()), "{diagnostics:?}");
    let mut term = &program.globals.iter().find(|global| global.name.as_str() == "result").unwrap().body;
    loop {
        term = match &term.kind {
            TermKind::Global(id) => &program[*id].body,
            TermKind::Apply(inner, _) | TermKind::Lambda(_, inner) => inner,
            TermKind::String(text) => return text.to_string(),
            other => panic!("{other:?}"),
        };
    }
}

#[test]
fn an_include_adds_words_but_no_rules() {
    let checked = clean(&[(
        "a.cp",
        r#"concrete A = { include "ZooLat.gf"; lin pack (head : N) : N = { s = \\n => head.s ! n || "x" }; }"#,
    )]);
    assert_eq!(rules(&checked.program), ["lion : N", "wolf : N", "roar : V", "pack : N -> N"]);
    assert_eq!(checked.program.includes[0].module_files.len(), 3);
}

#[test]
fn own_declarations_shadow_included_ones() {
    let grammar = r#"concrete A = { include "ZooLat.gf"; param Number = Pl | Sg; lincat N = { s : Number => Set };
        lin wolf : N = { s = \\_ => "lupa" }; }"#;
    assert_eq!(rules(&clean(&[("a.cp", grammar)]).program), ["lion : N fitted", "roar : V", "wolf : N"]);
}

#[test]
fn a_file_that_is_included_twice_joins_once() {
    let checked = clean(&[
        ("a.cp", r#"concrete A = { include "b.cp"; "c.cp"; flags startcat = S; lin a : S = b; }"#),
        ("b.cp", r#"concrete B = { include "c.cp"; flags guess = "S"; lin b : S = { s = "b" }; }"#),
        ("c.cp", r#"concrete C = { lincat S = { s : Set }; lin c : S = { s = "c" }; }"#),
    ]);
    assert_eq!(rules(&checked.program), ["c : S", "b : S", "a : S"]);
    let flags: Vec<_> =
        checked.program.flags.iter().map(|flag| (flag.name.as_str(), flag.value.as_str())).collect();
    assert_eq!(flags, [("startcat", "S"), ("guess", "S")]);
}

#[test]
fn inheritance_can_leave_out_and_replace() {
    let checked = clean(&[("More.gf", r#"concrete More of Zoo = ZooLat - [wolf] ** { lin wolf = lion ; }"#)]);
    assert_eq!(rules(&checked.program), ["lion : N", "roar : V", "big : N -> N", "wolf : N"]);
}

#[test]
fn list_categories_and_literals_give_rules() {
    let checked = clean(&[
        ("C.gf", "concrete C of L = { lin BaseA x _ = x ; ConsA x _ = x ; number n = n ; }"),
        ("L.gf", "abstract L = { cat A ; [A] {2} ; fun number : Int -> A ; }"),
    ]);
    assert_eq!(
        rules(&checked.program),
        ["BaseA : A -> A -> ListA", "ConsA : A -> ListA -> ListA", "number : Int -> A"]
    );
}

#[test]
fn a_faulty_rule_leaves_the_others_whole() {
    let checked = check(&[(
        "a.cp",
        r#"concrete A = { lincat S = { s : Set }; lin bad : S = 1; good : S = { s = "a" }; }"#,
    )]);
    assert_eq!(codes(&checked), ["E0301"]);
    let is_faulty =
        |rule: &compa_typeck::Rule| matches!(checked.program[rule.definition].body.kind, TermKind::Error);
    assert_eq!(checked.program.rules.iter().map(is_faulty).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_literal_with_spaces_is_its_words() {
    assert_eq!(chosen(&[("R.gf", r#"resource R = { oper result = " res  publica " ; }"#)]), "res publica");
}

#[test]
fn overloads_go_by_arguments_then_locks_then_subtypes() {
    let result_of = |call: &str| {
        let module = format!(
            r#"resource R = {{ param P = X ; oper
                 A : Type = {{ s : Str ; lock_A : {{}} }} ; B : Type = {{ s : Str ; lock_B : {{}} }} ;
                 f = overload {{
                   f : Str -> P -> Str = \_, _ -> "two" ; f : Str -> Str = \_ -> "one" ;
                   f : A -> Str = \_ -> "A" ; f : B -> Str = \_ -> "B" ; f : (Str -> Str) -> Str = \_ -> "function" }} ;
                 result = {call} ; }}"#
        );
        chosen(&[("R.gf", &module)])
    };
    assert_eq!(result_of(r#"f "a""#), "one");
    assert_eq!(result_of(r#"(f "a") X"#), "two");
    assert_eq!(result_of(r#"<f "a" : P -> Str>"#), "two");
    assert_eq!(result_of(r#"f (lin B { s = "a" })"#), "B");
    assert_eq!(result_of(r#"f { s = "a" }"#), "A");
    assert_eq!(result_of(r#"f (lin B { s = "a" ; p = X })"#), "B");
    assert_eq!(result_of(r"f (\x -> x)"), "function");
}

#[test]
fn an_ambiguous_name_means_what_it_does_in_gf() {
    let others = [
        ("A.gf", "abstract A = { }"),
        ("First.gf", r#"resource First = { oper x = "first" ; }"#),
        ("Last.gf", r#"resource Last = { oper x = "last" ; }"#),
        ("ParamX.gf", r#"resource ParamX = { oper x = "common" ; }"#),
    ];
    let meaning = |root| chosen(&[&[("Root.gf", root)][..], &others].concat());
    assert_eq!(meaning("resource Root = open First, Last in { oper result = x ; }"), "last");
    assert_eq!(meaning("resource Root = open First, (L = Last) in { oper result = x ; }"), "first");
    assert_eq!(meaning("resource Root = open First, ParamX in { oper result = x ; }"), "first");
    assert_eq!(meaning(r#"resource Root = open Last in { oper x = "own" ; result = x ; }"#), "own");
    assert_eq!(meaning(r#"concrete Root of A = open Last in { oper x = "own" ; result = x ; }"#), "last");
}
