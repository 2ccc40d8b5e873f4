//! Errors of evaluation, and the limits.

use crate::support::{build, build_with};

#[track_caller]
fn check(declarations: &str, expected: &[&str]) {
    assert_eq!(build(&format!("lincat S = {{ s : Set }}; {declarations}")).errors(), expected);
}

#[test]
fn strings_of_arguments_cannot_be_glued_or_matched() {
    check(
        r#"lin a (x : S) : S = { s = "a" ++ x.s + "b" };
               b (x : S) : S = { s = case x.s of { "a" => "b"; _ => "c" } };
               c (x : S) : S = { s = case x.s of { any => any } };"#,
        &[
            r#"E0402 at x.s + "b": cannot glue a string that is known only at parse time"#,
            r#"E0402 at case x.s of { "a" => "b"; _ => "c" }: cannot match a string that is known only at parse time"#,
        ],
    );
}

#[test]
fn an_error_in_an_oper_points_at_the_call_however_late_it_is_found() {
    check(
        r#"oper stem : Str -> Str = \word -> case word of { x + "a" => x; _ => Predef.error ("no stem in" ++ word) };
                noun : Str -> S = \word -> { s = stem word + "ae" };
                partial : Str -> S = \word -> { s = case word of { "a" => "b" } };
           lin good : S = noun "rosa"; bad : S = { s = "a" ++ (noun "rex").s }; worse : S = partial "c";"#,
        &[r#"E0401 at (noun "rex"): no stem in rex"#, r#"E0403 at partial "c": no case fits `"c"`"#],
    );
}

#[test]
fn an_error_in_an_included_word_points_at_the_include() {
    let concrete = "concrete C of A = {\n lin w = { s = Predef.error \"broken\" }; }";
    let built = build_with(
        r#"include "C.gf";"#,
        &[("C.gf", concrete), ("A.gf", "abstract A = { cat N; fun w : N; }")],
    );
    assert_eq!(built.errors(), [r#"E0401 at "C.gf": broken (in C.gf:2:16)"#]);
}

#[test]
fn endless_recursion_is_stopped() {
    let deep = "was stopped: it nests more than 20000 levels deep";
    check(
        r#"oper loop : Str -> Str = \s -> loop s; circle : Str = circle + "a"; knot : pattern Str = #("a" | #knot);
           lin a : S = { s = loop "a" }; b : S = { s = circle }; c : S = { s = case "b" of { #knot => "a"; _ => "b" } };"#,
        &[
            &format!(r#"E0405 at loop "a": the evaluation of `a` {deep}"#),
            &format!("E0405 at b: the evaluation of `b` {deep}"),
            &format!(r#"E0405 at case "b" of {{ #knot => "a"; _ => "b" }}: the evaluation of `c` {deep}"#),
        ],
    );
}

/// Opers `f0` to `f60`, each of which is the one before applied twice.
fn doublings(first: &str) -> String {
    let later = (1..=60).map(|n| format!(r"f{n} : Set -> Set = \s -> f{0} (f{0} s);", n - 1));
    format!(r"oper f0 : Set -> Set = \s -> {first}; {}", later.collect::<String>())
}

#[test]
fn growing_strings_are_stopped() {
    let long =
        r#"E0405 at f5 "a": the evaluation of `w` was stopped: a string grows past 100000 bytes or parts"#;
    for doubling in ["s + s", "s ++ s", "s || s"] {
        check(&format!(r#"{} lin w : S = {{ s = f5 "a" }};"#, doublings(doubling)), &[long]);
    }
    check(
        &format!(r#"{} lin w : S = {{ s = f10 "a" }};"#, doublings(r#"`(s ++ "b")"#)),
        &[r#"E0405 at f10 "a": the evaluation of `w` was stopped: a string nests 1000 operators deep"#],
    );
}

#[test]
fn endless_work_is_stopped() {
    let pattern = "_ + ".repeat(12);
    let built = build(&format!(
        r#"lincat S = {{ s : Set }}; lin w : S = {{ s = case "{}" of {{ "b" + {pattern} ? => "a"; _ => "b" }} }};"#,
        "a".repeat(80)
    ));
    let [error] = &built.errors()[..] else { panic!("{:?}", built.errors()) };
    assert!(error.starts_with("E0405") && error.ends_with("it takes more than 30000000 steps"), "{error}");
}

#[test]
fn only_the_first_few_runaways_are_followed() {
    let words: String = (0..200).map(|n| format!(r#"w{n} : S = {{ s = loop "{n}" }};"#)).collect();
    let built =
        build(&format!(r"lincat S = {{ s : Set }}; oper loop : Str -> Str = \s -> loop s; lin {words}"));
    let places: Vec<_> = built.lowered.errors.iter().map(|error| built.sources.text(error.span())).collect();
    assert_eq!(places, [r#"loop "0""#, r#"loop "1""#, r#"loop "2""#]);
}

#[test]
fn too_many_rules_are_refused_by_name() {
    let fields: String = (0..20).map(|n| format!("f{n} : P;")).collect();
    let choices: String = (0..20).map(|n| format!("f{n} = A | B;")).collect();
    check(
        &format!("param P = A | B; lincat W = {{ {fields} }}; lin w : W = {{ {choices} }};"),
        &["E0406 at w: `w` lowers to too many rules"],
    );
    check(
        r#"lin w : S = for i : Predef.Ints 9999999 do { s = "a" };"#,
        &["E0406 at w: `w` lowers to too many rules"],
    );
}

#[test]
fn huge_types_are_refused() {
    check(
        "param P = A | B; lincat T = Ints 9999 => Ints 9999; U = P;",
        &["E0407 at T: the category `T` is too large"],
    );
    check(
        "lincat T = Predef.Ints 999 => Predef.Ints 999 => Set;",
        &["E0407 at T: the category `T` is too large"],
    );
    check(
        r#"param P = A | B; Q = Q1 P P P P P P P P; R = R1 Q Q Q Q Q | R0; lin w : S = { s = case R0 of { R0 => "a"; _ => "b" } };"#,
        &["E0407 at R0: `R` has too many values: the limit is 4294967294"],
    );
}

#[test]
fn the_start_category_must_exist() {
    check("flags startcat = Clause;", &["E0410 at Clause: the start category `Clause` is not declared"]);
}
