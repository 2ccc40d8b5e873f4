//! When a declaration is split into several rules, and when it is not.

use crate::support::{Built, build, build_files};

fn with_nouns(declarations: &str) -> Built {
    build(&format!(
        r#"param Case = Nom | Acc; Gender = Masc | Fem; Number = Sg | Pl;
           lincat S = {{ s : Set }}; NP = {{ s : Case => Set; g : Gender; n : Number }};
           {declarations}"#
    ))
}

#[track_caller]
fn check(declarations: &str, expected: &[&str]) {
    assert_eq!(with_nouns(declarations).rules("r"), expected);
}

#[test]
fn features_that_are_passed_on_split_nothing() {
    let passed = ["r : NP{g = x.g; n = x.n} <- (x : NP); s Nom = x[s Acc]; s Acc = x[s Acc]"];
    check(r"lin r (x : NP) : NP = { s = \\_ => x.s ! Acc; g = x.g; n = x.n };", &passed);
    check(r"lin r (x : NP) : NP = x ** { s = \\_ => x.s ! Acc };", &passed);
    check(
        r"oper phrase : Set -> { g : Gender; n : Number } -> NP = \s, a -> case <a.g, a> of { <g, b> => { s = \\_ => s; g = g; n = b.n } };
          lin r (x : NP) : NP = phrase (x.s ! Acc) x;",
        &passed,
    );
}

#[test]
fn only_the_features_that_are_read_split_a_rule() {
    check(
        r#"lin r (x : NP) : S = { s = case <x.n, x.g> of { <Pl, _> => "they"; <_, Masc> => "he"; _ => "she" } };"#,
        &[
            r#"r : S <- (x : NP{g = Masc; n = Sg}); s = "he""#,
            r#"r : S <- (x : NP{g = Fem; n = Sg}); s = "she""#,
            r#"r : S <- (x : NP{n = Pl}); s = "they""#,
        ],
    );
}

#[test]
fn a_feature_that_changes_nothing_is_not_required() {
    check(
        r#"lin r (x : NP) : S = { s = table Gender ["a"; "a"] ! x.g };"#,
        &[r#"r : S <- (x : NP); s = "a""#],
    );
}

#[test]
fn a_written_loop_is_one_choice_in_a_table_and_in_an_oper() {
    let built = with_nouns(
        r#"oper any : Str -> Set = \stem -> for n : Number do stem + table Number ["1"; "2"] ! n;
           lin w : NP = { s = \\c => any "a" ++ any "b"; g = Masc; n = Sg };"#,
    );
    assert_eq!(built.entries("w"), ["a1 b1, a1 b1, Masc, Sg", "a2 b2, a2 b2, Masc, Sg"]);
}

#[test]
fn a_variant_is_one_choice_but_either_is_chosen_anew() {
    let built = with_nouns(
        r#"lin linked : S = let x = "a" | "b" in { s = x ++ x };
               free : S = let x = "a" \/ "b" in { s = x ++ x };
               rows : NP = { s = \\_ => "a" | "b"; g = Masc; n = Sg };"#,
    );
    assert_eq!(built.entries("linked"), ["a a/b b"]);
    assert_eq!(built.entries("free"), ["a a/a b/b a/b b"]);
    assert_eq!(built.entries("rows"), ["a, a, Masc, Sg", "b, b, Masc, Sg"]);
}

#[test]
fn variants_of_single_cells_do_not_multiply_entries() {
    let built = with_nouns(
        r#"lin w : NP = { s = table Case ["a" | "b"; "c" | skip | "d"]; g = Fem | Masc; n = Sg };"#,
    );
    assert_eq!(built.entries("w"), ["a/b, c/d, Fem, Sg", "a/b, c/d, Masc, Sg"]);
}

#[test]
fn in_gf_each_call_of_an_oper_chooses_for_itself() {
    let concrete = r#"concrete C of A = { param G = M | F; lincat S = Str; N = { s : Str; g : G };
        oper maybe : Str -> Str = \s -> s | []; no : Str = "no" | "nay";
        lin both = maybe "a" ++ maybe "b"; twice = no ++ no; noun = { s = "f"; g = F } | { s = "m"; g = M }; }"#;
    let abstraction = "abstract A = { cat S; N; fun both, twice : S; noun : N; }";
    let built = build_files(&[("C.gf", concrete), ("A.gf", abstraction)], None);
    assert_eq!(built.entries("both"), ["a b/a/b/[]"]);
    assert_eq!(built.entries("twice"), ["no no/no nay/nay no/nay nay"]);
    assert_eq!(built.entries("noun"), ["m, M", "f, F"]);
}

#[test]
fn skip_withdraws_the_rule_wherever_it_ends_up() {
    for string in [r#""a" \/ skip"#, "variants {} ++ skip", "`skip", r#"if skip then "a" else "b""#] {
        let built =
            with_nouns(&format!(r#"lin w : NP = {{ s = table Case ["a"; {string}]; g = Fem; n = Sg }};"#));
        assert_eq!((built.entries("w"), built.rules("w")), (vec![], vec![]), "{string}");
    }
    let built = with_nouns(
        r#"lin w : S = let unused : Set = skip in { s = table Case ["a"; skip] ! Nom; extra = unused };"#,
    );
    assert_eq!(built.entries("w"), ["a"]);
}

#[test]
fn no_variants_kill_one_field_but_a_whole_feature() {
    let built = with_nouns(
        r#"lin field : NP = { s = table Case ["a" \/ variants {}; "b" ++ variants {}]; g = Fem; n = Sg };
               rows : NP = { s = variants {}; g = Fem; n = Sg };
               feature : NP = { s = \\_ => "a"; g = variants {}; n = Sg };"#,
    );
    assert_eq!(built.entries("field"), ["a, -, Fem, Sg"]);
    assert_eq!(built.entries("rows"), ["-, -, Fem, Sg"]);
    assert_eq!(built.entries("feature"), [""; 0]);
}

#[test]
fn a_word_is_all_entries_or_all_rules() {
    let built = with_nouns(r#"lin r : S = for n : Number do { s = table Number ["a"; "a" || "b"] ! n };"#);
    assert_eq!((built.entries("r").len(), built.rules("r").len()), (0, 2));
}

#[test]
fn paths_are_spelled_as_in_gf() {
    let built = build(
        "param N = Sg | Pl; A = One N | Many; F = Finite A | Bare;
         lincat S = { z : Set; s : F => Set; c : { n : N; s : { n : N } => Set }; i : Predef.Ints 1 };",
    );
    let category = &built.grammar().categories()[0];
    let fields = [
        "s (Finite (One Sg))",
        "s (Finite (One Pl))",
        "s (Finite Many)",
        "s Bare",
        "c s {n = Sg}",
        "c s {n = Pl}",
        "z",
    ];
    assert_eq!(category.fields, fields);
    assert_eq!(category.start_fields, [0, 1, 2, 3]);
    let features: Vec<_> =
        category.features.iter().map(|each| format!("{}: {}", each.name, each.values.join(" "))).collect();
    assert_eq!(features, ["c n: Sg Pl", "i: 0 1"]);
}

#[test]
fn a_linref_says_what_a_sentence_is() {
    let with = |linref: &str| {
        build(&format!(
            r#"param Side = Left | Right; lincat S = {{ a, b : Set; side : Side }}; linref S = {linref};
               lin left : S = {{ a = "a"; b = "b"; side = Left }}; right : S = {{ a = "c"; b = "d"; side = Right }};"#
        ))
    };
    let picked = with(r"\x -> x.b");
    assert_eq!(
        (picked.count("a"), picked.count("b"), picked.grammar().categories()[0].fields.len()),
        (0, 1, 2)
    );
    let computed = with(r"\x -> case x.side of { Left => x.a ++ x.b; Right => x.b ++ x.a }");
    assert_eq!(["a b", "b a", "c d", "d c"].map(|sentence| computed.count(sentence)), [1, 0, 0, 1]);
}

#[test]
fn literal_and_list_categories_parse() {
    let abstraction = "abstract A = { cat S; N; [N]{2}; fun sum : [N] -> S; number : Int -> N; }";
    let concrete = r#"concrete C of A = { lincat S, N, [N] = { s : Str };
        lin sum ns = ns; number i = i; BaseN x y = { s = x.s ++ "and" ++ y.s }; ConsN x xs = { s = x.s ++ xs.s }; }"#;
    let built = build_files(&[("C.gf", concrete), ("A.gf", abstraction)], None);
    assert_eq!(["1 22 and 3", "1 and x", "1"].map(|sentence| built.count(sentence)), [1, 0, 0]);
}
