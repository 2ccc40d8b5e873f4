//! What users of GF do daily: translating, linearizing, testing and computing.

use compa_tests::Folder;

use crate::{gf_modules, term};

/// `C` is English, in which `sheep` is of both numbers, and `D` is Latin, which has no word for `tea`.
fn two_languages() -> Folder {
    let functions = "cat S; NP; N; fun see : NP -> S; one, many : N -> NP; sheep, tea : N;";
    let shared = r#"param Number = Sg | Pl; lincat N = { s : Number => Str };
        lin one n = { s = n.s ! Sg }; many n = { s = n.s ! Pl };"#;
    let english = r#"see x = { s = "see" ++ x.s }; sheep = { s = \\_ => "sheep" }; tea = noun "tea";
        oper noun : Str -> { s : Number => Str } = \w -> { s = table { Sg => w; Pl => w + "s" } };"#;
    let folder = gf_modules(functions, &format!("{shared} {english}"));
    let latin = r#"see x = { s = x.s ++ "vide" }; sheep = { s = table Number ["ovem"; "ove" ++ Predef.BIND ++ "s"] };
        lindef N = \w -> { s = table Number [w; w ++ "plures"] };"#;
    folder.write("D.gf", format!("concrete D of A = {{ {shared} {latin} }}"));
    folder
}

#[test]
fn each_sentence_gets_one_line_of_translation_or_all_that_it_has() {
    let folder = two_languages();
    let run = folder.feed(&["translate", "D.gf", "C.gf"], "oves vide\nvide\novem vide\n").exits(1);
    assert_eq!(run.notes("vide: no parse").stdout, "see sheep\n\nsee sheep\n");
    let run = folder.run(&["translate", "C.gf", "D.gf", "--all", "--terms", "see sheep"]).exits(0);
    let mut lines = Vec::from_iter(run.stdout.lines());
    lines.sort_unstable();
    assert_eq!(lines, ["", "ovem vide\tsee (one sheep)", "oves vide\tsee (many sheep)"]);
    folder
        .run(&["translate", "C.gf", "examples/starter.cp", "see sheep"])
        .exits(1)
        .notes("same abstract syntax");
}

#[test]
fn lindef_stands_in_for_missing_lins_and_metavariables_but_never_in_a_parse() {
    let folder = two_languages();
    folder.run(&["build", "D.gf"]).exits(0);
    for grammar in ["D.gf", "D.cpg"] {
        let run = folder
            .feed(&["linearize", grammar, "-i", "-"], "see (many tea)\nsee (many ?2)\nsee ?\n")
            .exits(0);
        assert_eq!(run.stdout, "[tea] plures vide\n?2 plures vide\n? vide\n");
        assert_eq!(term(&folder, grammar, "[tea] vide"), "-");
        folder.run(&["linearize", grammar, "see (one coffee)"]).exits(2).notes("`coffee`");
    }
    folder.run(&["translate", "C.gf", "D.gf", "see tea"]).exits(0).prints("[tea] vide");
}

#[test]
fn a_file_of_terms_goes_on_after_a_faulty_line_and_points_to_it() {
    let folder = two_languages();
    folder.write("terms.txt", "\u{feff}-- Terms\r\none tea\r\n\r\nmany teapot\r\nmany tea\r\n");
    let run = folder.run(&["linearize", "C.gf", "-i", "terms.txt"]).exits(1).notes("terms.txt:4:6");
    assert_eq!(run.stdout, "tea\n\nteas\n");
}

#[test]
fn a_table_has_each_field_with_its_label() {
    let run = two_languages().run(&["linearize", "D.gf", "sheep", "--table"]).exits(0);
    assert_eq!(run.stdout, "s Sg\tovem\ns Pl\toves\n");
}

#[test]
fn gftest_files_compare_sentences_by_their_terms() {
    let folder = two_languages();
    let right = "# Right\nC: see sheep\nD: oves vide\n\nA: see (many sheep)\n-- As GF prints it\nD: ove &+ s vide\n\nC: see teas\n";
    let wrong = "C: see tea\nD: ovem vide\n\nD: oves vide\nA: see (one sheep)\n\nC: tea see\n\nsee tea\n\nA: see\nC: see\n";
    folder.write("unittest/right.gftest", right);
    folder.write("unittest/wrong.gftest", wrong);
    folder.run(&["test", "unittest/right.gftest"]).exits(0).prints("3 passed, 0 failed");
    let run = folder.run(&["test", "unittest/right.gftest", "unittest/wrong.gftest"]).exits(1);
    let run = run
        .prints("line 2: it shares no term")
        .prints("line 4: D gives: ovem vide")
        .prints("line 7: no parse");
    run.prints("line 9: expected a module's name").prints("wrong.gftest:11:").prints("3 passed, 5 failed");
    folder.write("lost.gftest", "\nE: tea\n");
    folder.run(&["test", "lost.gftest"]).exits(2).notes("lost.gftest:2: cannot find the module `E`");
}

#[test]
fn an_expression_is_computed_in_the_scope_of_a_module() {
    let folder = two_languages();
    folder.run(&["build", "C.gf"]).exits(0);
    folder.write("R.gf", r#"resource R = { oper plural : Str -> Str = \w -> w + "s"; }"#);
    for (module, expression, value) in [
        ("C.gf", r#"noun "cat""#, "s Sg\tcat\ns Pl\tcats\n"),
        ("C.cpg", "(see (many tea)).s", "see teas\n"),
        ("C.gf", "tea.s", "Sg\ttea\nPl\tteas\n"),
        ("C.gf", "{ n = Pl }", "n\tPl\n"),
        ("R.gf", r#"plural ("a" | "b")"#, "as\nbs\n"),
        ("R.gf", r#"Predef.length "four""#, "4\n"),
    ] {
        assert_eq!(folder.run(&["compute", module, expression]).exits(0).stdout, value);
    }
    for (expression, fault) in
        [("plural", "give it its arguments"), ("plurl \"a\"", "<expression>:1:1"), ("(", "E0101")]
    {
        folder.run(&["compute", "R.gf", expression]).exits(2).notes(fault);
    }
}
