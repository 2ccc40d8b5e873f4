//! GF files mean what they mean to GF.

use std::collections::BTreeSet;

use crate::{gf_modules, term};

const ONE_SENTENCE: &str = "cat S; fun f : S;";

#[test]
fn present_leaves_out_the_librarys_other_tenses_and_none_of_the_users_lines() {
    let folder = gf_modules(ONE_SENTENCE, "");
    folder.write("lib/prelude/Prelude.gf", "resource Prelude = { }");
    folder.write(
        "lib/verbs/Verbs.gf",
        "resource Verbs = { oper forms : Str = \"is\"\n| \"was\" --# notpresent\n; }",
    );
    let module = |path: &str| {
        format!(
            "--# -path={path}\nconcrete C of A = open Verbs in {{ lin f = {{ s = forms\n| \"were\" --# notpresent\n}}; }}"
        )
    };
    for (path, past) in [("lib:present", "-"), ("lib:alltenses:present", "f"), ("lib", "f")] {
        folder.write("C.gf", module(path));
        folder.run(&["build", "C.gf"]).exits(0);
        folder.run(&["check", "C.cpg"]).exits(0);
        for grammar in ["C.gf", "C.cpg"] {
            assert_eq!(
                ["is", "was", "were"].map(|word| term(&folder, grammar, word)),
                ["f", past, "f"],
                "{path}"
            );
        }
    }
}

#[test]
fn a_declared_encoding_counts_unless_the_file_is_unicode() {
    let folder = gf_modules(ONE_SENTENCE, "");
    for (head, flags) in [("--# -coding=cp1250\r\n", ""), ("", "flags coding = cp1250;")] {
        for word in [&b"ma\xb3a"[..], "mała".as_bytes()] {
            let start = format!("{head}concrete C of A = {{ {flags} lin f = {{ s = \"");
            folder.write("C.gf", [start.as_bytes(), word, b"\" }; }"].concat());
            assert_eq!(term(&folder, "C.gf", "mała"), "f");
        }
    }
}

#[test]
fn a_path_may_follow_a_comment_and_end_in_a_star() {
    let folder = gf_modules(ONE_SENTENCE, "");
    folder.write("lib/one/R.gf", r#"resource R = { oper w = "word"; }"#);
    folder.write(
        "C.gf",
        "{- A licence -}\n--# -path lib/*\nconcrete C of A = open R in { lin f = { s = w }; }",
    );
    assert_eq!(term(&folder, "C.gf", "word"), "f");
}

#[test]
fn a_category_may_be_declared_again_and_a_def_may_name_several_functions() {
    let folder = gf_modules("cat S; fun f, g, h : S; def g, h = f;", "");
    folder.write("B.gf", "abstract B = A ** { cat S; }");
    folder.write("D.gf", r#"concrete D of B = { lin f = { s = "x" }; }"#);
    assert_eq!(term(&folder, "D.gf", "x"), "f");
}

#[test]
fn an_inherited_lin_of_another_lincat_is_cut_completed_or_left_out() {
    let lins =
        r#"lincat S = { s, t : Str }; lin x = { s = "x"; t = "y" }; more a = { s = a.s ++ "!"; t = "" };"#;
    let folder = gf_modules("cat S; fun x : S; more : S -> S;", lins);
    let check = |lincat: &str| {
        folder.write(
            "D.gf",
            format!("concrete D of A = C [x, more] ** {{ param P = One | Two; lincat S = {lincat}; }}"),
        );
        folder.run(&["check", "D.gf"]).exits(0)
    };
    check("{ s : Str }").notes("`more` is left out");
    assert_eq!(term(&folder, "D.gf", "x"), "x");
    check("{ s, t : Str; p : P; u : P => Str }").notes("`more` gets a default value for `p` and `u`");
    assert_eq!(term(&folder, "D.gf", "x !"), "more x");
    folder.run(&["lexicon", "D.gf", "x", "--features"]).prints("x\tS\tp\tOne");
    check("{ s : P => Str }").notes("`x` is left out");
}

#[test]
fn bound_words_may_be_typed_as_gf_prints_them() {
    let folder = gf_modules(ONE_SENTENCE, r#"lin f = { s = "iso" ++ "talo" ++ Predef.BIND ++ "ssa" };"#);
    let sentences = ["iso talossa", "iso talo &+ ssa", "iso talo ssa", "iso &+ talo &+ ssa", "iso talo &+"];
    assert_eq!(sentences.map(|sentence| term(&folder, "C.gf", sentence)), ["f", "f", "-", "-", "-"]);
}

#[test]
fn each_row_and_each_use_of_a_let_chooses_for_itself_but_an_argument_is_chosen_once() {
    let [all, alike] = [&["a a", "a b", "b a", "b b"][..], &["a a", "b b"]];
    for (string, expected) in [
        (r#"let t : P => Str = \\_ => "a" | "b" in t ! One ++ t ! Two"#, all),
        (r#"let t : P => Str = \\_ => either in t ! One ++ t ! Two"#, all),
        (r#"let x : Str = "a" | "b" in x ++ x"#, all),
        (r#"let x : Str = "a" | "b" in twice x"#, alike),
        (r#"twice ("a" | "b")"#, alike),
        (r#"let t : P => Str = \\_ => twice ("a" | "b") in t ! One"#, alike),
    ] {
        let opers =
            r#"param P = One | Two; oper twice : Str -> Str = \x -> x ++ x; either : Str = "a" | "b";"#;
        let folder = gf_modules(ONE_SENTENCE, &format!("{opers} lin f = {{ s = {string} }};"));
        let run = folder.run(&["linearize", "C.gf", "f", "--all"]).exits(0);
        assert_eq!(
            BTreeSet::from_iter(run.stdout.lines()),
            BTreeSet::from_iter(expected.iter().copied()),
            "{string}"
        );
    }
}

#[test]
fn a_rule_that_reads_many_features_stays_one_rule_and_still_checks_each() {
    let parts = Vec::from_iter((0..8).map(|place| format!("w{place}.s ! w{}.n", (place + 1) % 8)));
    let names = Vec::from_iter((0..8).map(|place| format!("w{place}")));
    let lins = format!(
        r#"param N = N0 | N1 | N2 | N3 | N4 | N5; lincat W = {{ s : N => Str; n : N }};
        lin ring {} = {{ s = {} }};
        a = {{ s = table {{ N0 => "aa"; _ => "ab" }}; n = N0 }}; b = {{ s = table {{ N0 => "ba"; _ => "bb" }}; n = N5 }};"#,
        names.join(" "),
        parts.join(" ++ ")
    );
    let folder = gf_modules(&format!("cat S; W; fun a, b : W; ring : {} S;", "W -> ".repeat(8)), &lins);
    folder.run(&["build", "C.gf"]).exits(0).notes("1 rule,");
    let (sentence, tree) = ("ab bb ba aa ab ba aa aa", "ring a b b a a b a a");
    assert_eq!(term(&folder, "C.cpg", sentence), tree);
    assert_eq!(folder.run(&["linearize", "C.cpg", tree]).stdout.trim(), sentence);
    assert_eq!(term(&folder, "C.cpg", "ab bb ba aa ab ba aa ab"), "-");
}
