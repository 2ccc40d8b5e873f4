//! Warnings of what no sentence can use.

use crate::support::{build, build_with};

#[test]
fn useless_categories_and_rules_are_named_once() {
    let built = build(
        r#"param G = M | F; lincat S, Void, Spare = { s : Set }; N = { s : Set; g : G };
           lin noun : N = { s = "a"; g = M }; spare : Spare = { s = "b" };
               fine (n : N) : S = n;
               needy (v : Void) : S = v; needier (v : Void) (w : Void) : S = w;
               picky (n : N) : S = case n.g of { F => n; M => skip };
               gone (n : N) : S = skip;"#,
    );
    assert_eq!(
        built.warnings(),
        [
            "W0401 at Void: the category `Void` has no tree",
            "W0402 at Spare: the category `Spare` is unreachable from the start category `S`",
            "W0403 at picky: the rule `picky` can never apply: no trees of its arguments have the features that it needs",
            "W0403 at gone: the rule `gone` can never apply: it is withdrawn for all parameter values",
            "W0403 at needy: the rule `needy` can never apply: `Void` has no tree",
        ]
    );
}

#[test]
fn a_part_is_not_blamed_for_what_other_parts_supply() {
    let types = [("types.cp", "concrete Types = { lincat S, N, A = { s : Set }; }")];
    let part = r#"include "types.cp"; lin clause (n : N) : S = n;"#;
    assert_eq!(build_with(part, &types).warnings(), [""; 0]);
    assert_eq!(build_with(&format!("{part} flags startcat = S;"), &types).warnings().len(), 4);
}

#[test]
fn unused_categories_of_a_library_are_no_fault() {
    let files = [
        ("C.gf", r#"concrete C of A = { lin w = { s = "w" }; }"#),
        ("A.gf", "abstract A = { cat N; V; fun w : N; }"),
    ];
    let built = build_with(r#"include "C.gf"; lincat S = { s : Set }; lin x : S = { s = "x" };"#, &files);
    assert_eq!(built.warnings(), [""; 0]);
}
