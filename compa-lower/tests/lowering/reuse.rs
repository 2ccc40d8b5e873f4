//! After an edit, only the words that it touches are evaluated again, and the grammar is as if built anew.

use crate::support::build_files;

const GRAMMAR: &str = r#"concrete Test = {
    param Case = Nom | Acc; Gender = Masc | Fem;
    lincat S = { s : Set }; N = { s : Case => Set; g : Gender };
    oper ending : Str = "m";
         even : Str -> Str = \s -> case s of { ? + rest => odd rest; _ => "even" };
         odd : Str -> Str = \s -> case s of { ? + rest => even rest; _ => "odd" };
         noun : Str -> N = \s -> { s = table Case [s; s + ending]; g = Fem };
    lin clause (n : N) : S = { s = n.s ! Nom };
        agree (n : N) (m : N) : N = case <m.g, n.g> of { <Fem, Fem> => n ** { s = \\c => m.s ! c ++ ending }; _ => skip };
        rosa : N = noun "rosa"; via : N = noun "via" | noun "uia"; parity : S = { s = even "abc" };
}"#;

#[track_caller]
fn check(old: &str, new: &str, evaluated: usize) {
    let (before, edited) = (build_files(&[("test.cp", GRAMMAR)], None), GRAMMAR.replacen(old, new, 1));
    assert_ne!(edited, GRAMMAR);
    let after = build_files(&[("test.cp", &edited)], Some(&before));
    assert_eq!(after.lowered.evaluated_words, evaluated);
    let fresh = build_files(&[("test.cp", &edited)], None).grammar().to_bytes();
    assert_eq!(after.grammar().to_bytes(), fresh);
    let again = build_files(&[("test.cp", &edited)], Some(&after));
    assert_eq!((again.lowered.evaluated_words, again.grammar().to_bytes()), (0, fresh));
}

#[test]
fn syntax_and_new_declarations_touch_no_word() {
    check("n.s ! Nom", r#"n.s ! Acc ++ "video""#, 0);
    check("param", r#"param Mood = Calm; lincat Extra = { m : Mood }; oper spare : Str = "x"; param"#, 0);
    check("rosa :", "flower :", 0);
}

#[test]
fn a_word_depends_on_its_opers_and_types() {
    check(r#""rosa""#, r#""aqua""#, 1);
    check(r#""m""#, r#""n""#, 2);
    check("Masc | Fem", "Fem | Masc", 2);
    check(r#""odd""#, r#""uneven""#, 1);
    check(r#""even""#, r#""level""#, 1);
}

#[test]
fn a_new_condition_touches_the_words_that_it_tests() {
    check("n.s ! Nom", r#"if n.s ! Acc then "a" else "b""#, 2);
}
