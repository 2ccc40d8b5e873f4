//! Absurd grammars are refused with one error, and large ones are not.

use crate::{check, codes};

fn outcome(opers: &str) -> Vec<&'static str> {
    codes(&check(&[("a.cp", &format!("concrete A = {{ param P = X | Y; oper {opers} }}"))]))
}

fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("a = {}{middle}{};", open.repeat(depth), close.repeat(depth))
}

/// `first`, then `count` declarations that each use the one before.
fn chain(first: &str, count: usize, next: impl Fn(usize, usize) -> String) -> String {
    (1..=count).rev().map(|number| next(number, number - 1)).chain([first.to_owned()]).collect()
}

#[test]
fn nesting_is_checked_up_to_the_limit_and_refused_past_it() {
    let shapes = [
        ("(", "X", ")"),
        ("{ f = ", "X", " }"),
        ("`", "\"a\"", ""),
        ("if True then X else ", "Y", ""),
        ("let x = X in ", "x", ""),
        ("case X of { _ => ", "X", " }"),
        ("P => ", "P", ""),
    ];
    for (open, middle, close) in shapes {
        assert_eq!(outcome(&nested(open, middle, close, 990)), [""; 0], "{open}");
        assert_eq!(outcome(&nested(open, middle, close, 20_000)), ["E0105"], "{open}");
    }
}

#[test]
fn long_lists_are_not_nesting() {
    for operator in ["++", "||", "\\/", "|", "+"] {
        assert_eq!(outcome(&format!("a = \"a\"{};", format!(" {operator} \"b\"").repeat(20_000))), [""; 0]);
    }
    assert_eq!(
        outcome(&format!("a = case \"a\" of {{ \"a\"{} => X }};", " | \"b\"".repeat(20_000))),
        [""; 0]
    );
}

#[test]
fn a_long_chain_of_opers_needs_no_deep_stack() {
    assert_eq!(outcome(&chain("a0 = X;", 20_000, |this, last| format!("a{this} = a{last};"))), [""; 0]);
}

#[test]
fn types_that_explode_are_refused() {
    assert_eq!(
        outcome(&chain("T0 = P;", 100, |this, last| format!("T{this} = T{last} * T{last};"))),
        ["E0310"]
    );
    assert_eq!(
        outcome(&chain("T0 = P;", 5000, |this, last| format!("T{this} = {{ f : T{last} }};"))),
        ["E0310"]
    );
    assert_eq!(
        outcome(&chain("a0 = X;", 100, |this, last| format!("a{this} = <a{last}, a{last}>;"))),
        ["E0310"]
    );
    let params = chain("P0 = C0;", 100, |this, last| format!("P{this} = C{this} P{last} P{last};"));
    assert_eq!(outcome(&format!("a = X; param {params}")), ["E0310"]);
}

#[test]
fn definitions_that_repeat_themselves_are_refused() {
    assert_eq!(outcome(&nested("let a, b = ", "X", " in a", 100)), ["E0310"]);
}

#[test]
fn too_many_fields_or_variables_are_refused() {
    let bindings: String = (0..5000).map(|number| format!("x{number} = X; ")).collect();
    assert_eq!(outcome(&format!("a = {{ {bindings} }};")), ["E0310"]);
    assert_eq!(outcome(&format!("a = let {bindings} in X;")), ["E0310"]);
}
