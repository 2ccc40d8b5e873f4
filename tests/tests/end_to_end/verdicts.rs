//! Verdicts and counts where the features of the language meet.

use compa_tests::Folder;

use crate::term;

fn with_rules(rules: &str) -> Folder {
    Folder::with_grammar(&format!("concrete G = {{ lincat S, W = {{ s : Set }}; {rules} }}"))
}

/// `G.gf` has these functions, and a category `S`.
fn with_gf(functions: &str, concrete: &str) -> Folder {
    let folder = Folder::default();
    folder.write("A.gf", format!("abstract A = {{ cat S; fun {functions} }}"));
    folder.write("G.gf", format!("concrete G of A = open Predef in {{ {concrete} }}"));
    folder
}

#[track_caller]
fn decides(folder: &Folder, grammar: &str, accepted: &[&str], rejected: &[&str]) {
    for sentence in accepted.iter().chain(rejected) {
        assert_eq!(term(folder, grammar, sentence) != "-", accepted.contains(sentence), "{sentence}");
    }
}

#[track_caller]
fn count(folder: &Folder, sentence: &str) -> String {
    let answer = folder.run(&["parse", "g.cp", "--count", "--format", "json", sentence]).json().remove(0);
    answer["count"].to_string().replace('"', "")
}

#[test]
fn a_lock_holds_only_the_copy_that_it_is_round() {
    let folder =
        with_rules(r#"lin echo (w : W) : S = { s = `(w.s) ++ (w.s || "c") }; two : W = { s = "a b" };"#);
    decides(&folder, "g.cp", &["a b a c b", "a b c a b"], &["a c b a b"]);
}

#[test]
fn an_empty_form_of_pre_still_looks_at_the_next_word() {
    let folder = with_rules(
        r#"lin some (w : W) : S = { s = w.s ++ ("eau" | "vin") }; of_W : W = { s = pre { "e" => ""; _ => "de" } };"#,
    );
    decides(&folder, "g.cp", &["eau", "de vin"], &["vin", "de eau"]);
}

#[test]
fn each_copy_of_a_pre_takes_its_own_form() {
    let folder = with_rules(
        r#"lin both (w : W) : S = { s = w.s ++ "egg" ++ w.s ++ "pear" }; one : W = { s = pre { "e" => "an"; _ => "a" } };"#,
    );
    decides(&folder, "g.cp", &["an egg a pear"], &["an egg an pear", "a egg a pear"]);
}

#[test]
fn a_pre_looks_at_the_word_that_is_interleaved_after_it() {
    let folder = with_rules(r#"lin egg : S = { s = (pre { "e" => "an"; _ => "a" } ++ "egg") || "big" };"#);
    decides(&folder, "g.cp", &["a big egg", "big an egg"], &["an big egg", "big a egg"]);
}

#[test]
fn a_pre_sees_the_next_word_as_the_grammar_spells_it() {
    let folder = with_rules(
        r#"flags fold_case = "yes"; ignore_marks = "acute";
        lin has : W = { s = "ἔχει" }; negated (w : W) : S = { s = pre { "ἔ" => "οὐκ"; _ => "οὐ" } ++ w.s };"#,
    );
    decides(&folder, "g.cp", &["Οὐκ Ἔχει", "οὐκ ἐχει"], &["Οὐ Ἔχει", "οὐ ἐχει"]);
}

#[test]
fn a_word_with_a_pre_has_its_lemma_its_tags_and_all_its_forms() {
    let folder = Folder::with_grammar(
        r#"concrete G = { flags tag = "V : VERB"; tag = "First : Person=1"; param Person = First | Third;
        lincat S = { s : Set }; V = { s : Person => Set };
        lin εἰμί : V = { s = table { First => "εἰμι"; Third => pre { "ἀ" => "ἐστιν"; _ => "ἐστι" } } };
            alone (head : V) : S = for person : Person do { s = head.s ! person }; }"#,
    );
    folder.run(&["parse", "g.cp", "-f", "conllu", "εἰμι"]).prints("1\tεἰμι\tεἰμί\tVERB\tV\tPerson=1\t");
    folder.run(&["lexicon", "g.cp", "--word", "ἐστιν"]).exits(0).prints("εἰμί\tV\ts Third\tἐστιν\n");
}

#[test]
fn a_literal_can_be_bound_on_either_side() {
    let folder = with_gf(
        "nth : Int -> S; price : Float -> S; whose : String -> S;",
        r#"lin nth n = { s = n.s ++ BIND ++ "th" }; price n = { s = "$" ++ BIND ++ n.s };
        whose name = { s = name.s ++ BIND ++ "'s" };"#,
    );
    let terms =
        ["4th", "$2.50", "Bob's", "C++'s", "4 th", "xth"].map(|sentence| term(&folder, "G.gf", sentence));
    assert_eq!(terms, ["nth 4", "price 2.50", r#"whose "Bob""#, r#"whose "C++""#, "-", "-"]);
}

#[test]
fn a_literal_keeps_its_signs() {
    let folder = with_gf(
        "name : String -> S; mass : Float -> S;",
        r#"lin name x = { s = "I am" ++ x.s }; mass x = { s = x.s ++ "kg" };"#,
    );
    for name in ["O'Neil", "C++", "#1", "AT&T", "f(x)", "U.S.", "I-am", "a@b.org"] {
        assert_eq!(term(&folder, "G.gf", &format!("I am {name}")), format!("name \"{name}\""));
    }
    assert_eq!(term(&folder, "G.gf", "\"I am Bob.\""), "name \"Bob\"");
    decides(&folder, "G.gf", &["1.0e-3 kg", "-2.5E+10 kg"], &["1.0e kg"]);
}

#[test]
fn linref_holds_for_a_category_that_has_only_words() {
    let folder = with_gf(
        "off : S;",
        r#"lincat S = { s, p : Str }; linref S = \x -> x.s ++ x.p; lin off = { s = "turn"; p = "off" };"#,
    );
    decides(&folder, "G.gf", &["turn off"], &["turn"]);
    assert_eq!(folder.run(&["lexicon", "G.gf"]).stdout, "off\tS\ts\tturn\noff\tS\tp\toff\n");
    folder.write("more.tsv", "on\tS\ts\tput\non\tS\tp\ton\n");
    folder.write(
        "g.cp",
        r#"concrete H = { include "G.gf"; include "more.tsv"; lincat S = { p, s : Set }; linref S = \x -> x.p ++ x.s; }"#,
    );
    decides(&folder, "g.cp", &["off turn", "on put"], &["turn off", "put"]);
}

#[test]
fn trees_that_differ_only_in_their_locks_are_one() {
    let folder = with_rules(
        r#"lin echo (w : W) : S = { s = w.s ++ w.s }; pair (v : V) : W = { s = (v.s ++ "b") \/ `(v.s ++ "b") };
        one : V = { s = "a" }; lincat V = { s : Set };"#,
    );
    assert_eq!(count(&folder, "a b a b"), "1");
}

#[test]
fn a_tested_field_that_may_be_empty_does_not_double_a_tree() {
    let folder = Folder::with_grammar(
        r#"concrete G = { lincat S = { s : Set }; W = { s, t : Set };
        lin test (w : W) : S = { s = if w.t then w.s else w.s }; word : W = { s = "a"; t = [] \/ "b" }; }"#,
    );
    assert_eq!(count(&folder, "a"), "1");
}
