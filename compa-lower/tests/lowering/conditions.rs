//! Strings as conditions.

use crate::support::build;

#[track_caller]
fn check(rules: &str, expected: &[(&str, usize)]) {
    let built = build(&format!(
        r#"lincat S, A = {{ s : Set }};
           lin test (a : A) : S = {{ s = if a.s then "full" ++ a.s else "empty" ++ a.s }}; {rules}"#
    ));
    let counts: Vec<_> = expected.iter().map(|&(sentence, _)| (sentence, built.count(sentence))).collect();
    assert_eq!(counts, expected);
}

#[test]
fn a_condition_agrees_with_the_alternative_that_is_used() {
    check(r#"a : A = { s = "x" \/ [] };"#, &[("full x", 1), ("empty", 1), ("full", 0), ("empty x", 0)]);
    check(
        r#"a : A = { s = ("x" \/ []) || `("y" ++ "z" \/ []) };"#,
        &[("full x", 1), ("full y z x", 1), ("full y z", 1), ("full y x z", 0), ("full", 0), ("empty", 1)],
    );
}

#[test]
fn emptiness_is_passed_up_through_other_rules() {
    check(
        r#"lincat B = { s : Set }; lin x : B = { s = "x" }; none : B = { s = [] }; both (l : B) (r : B) : A = { s = l.s ++ r.s };"#,
        &[("full x x", 1), ("full x", 2), ("empty", 1), ("full", 0), ("empty x", 0)],
    );
}

#[test]
fn a_missing_string_does_not_hold() {
    let built = build(
        r#"lincat S = { s : Set }; A = { s, rare : Set };
           lin a : A = { s = "a"; rare = variants {} }; b : A = { s = "b"; rare = "bb" };
               longer (x : A) : A = { s = "+" ++ x.s; rare = "+" ++ x.rare };
               best (x : A) : S = { s = if x.rare then x.rare else x.s };"#,
    );
    assert_eq!(
        ["a", "b", "bb", "+ a", "+ b", "+ bb"].map(|sentence| built.count(sentence)),
        [1, 0, 1, 1, 0, 1]
    );
}

#[test]
fn rules_grow_with_the_states_that_exist_not_with_the_tested_fields() {
    let built = build(
        r#"lincat S, A = { s : Predef.Ints 39 => Set };
           lin x : A = { s = \\_ => "x" }; none : A = { s = \\_ => [] };
               both (l : A) (r : A) : A = { s = \\i => l.s ! i || r.s ! i };
               test (a : A) : S = { s = \\i => if a.s ! i then a.s ! i else "nothing" };"#,
    );
    assert_eq!((built.rules("both").len(), built.rules("test").len()), (4, 2));
}

#[test]
fn a_known_string_needs_no_hidden_feature() {
    let built = build(
        r#"lincat S = { s : Set }; lin w : S = { s = if "a" and not ([] ++ "") then "yes" else "no" };"#,
    );
    assert_eq!(built.entries("w"), ["yes"]);
    assert_eq!(built.grammar().categories()[0].features, []);
}
