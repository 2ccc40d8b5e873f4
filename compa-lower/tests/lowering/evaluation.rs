//! GF's expressions, patterns and `Predef`.

use crate::support::{build, build_files};

const DECLARATIONS: &str = r#"
    param Number = Sg | Pl; Person = P1 | P2 | P3; Agr = Ag Number Person | Impersonal; Boxed = Box { n : Number; p : Person };
    lincat S = { s : Set };
    oper vowel : pattern Str = #("a" | "e" | "i");
         yes : Predef.PBool -> Str = \b -> case b of { Predef.PTrue => "yes"; _ => "no" };
         twice : (A : Type) -> (A -> A) -> A -> A = \_, f, x -> f (f x);"#;

#[track_caller]
fn check(expression: &str, expected: &str) {
    let built = build(&format!("{DECLARATIONS} lin w : S = {{ s = {expression} }};"));
    assert_eq!(built.entries("w"), [expected], "{expression}");
}

#[test]
fn gluing_joins_the_touching_words() {
    check(r#"("a" ++ "b") + "c" + ("d" ++ "e")"#, "a bcd e");
    check(r#""am" + ("erunt" \/ "ere") + "que""#, "ameruntque/amereque");
    check(r#"("a" ++ Predef.BIND ++ "b") + "c" + []"#, "a <Bind> bc");
    check(r#""a" + Predef.nonExist"#, "-");
}

#[test]
fn functions_are_curried_and_lazy() {
    check(r#"twice Str (\s -> s + "x") "a""#, "axx");
    check(
        r#"let join : Str -> Str -> Str = \a, b -> a + b; half = join "a" in half "b" ++ half "c""#,
        "ab ac",
    );
    check(r#"let never : Str = Predef.error "no" in { a = "a"; b = never }.a"#, "a");
    check(r#"twice Str (Predef.tk 1) "abc""#, "a");
}

#[test]
fn an_extension_takes_only_the_fields_of_its_type() {
    check(
        r#"let wide : { b : Str } = { a = "hidden"; b = "new" }; r = { a = "a"; b = "b" } ** wide in r.a ++ r.b"#,
        "a new",
    );
}

#[test]
fn parameters_are_numbered_in_gf_order() {
    let rows = r#"["a"; "b"; "c"; "d"; "e"; "f""#;
    check(&format!(r#"table Agr {rows}; "g"] ! Ag Pl P2"#), "e");
    check(&format!("table {{ n : Number; p : Person }} {rows}] ! {{ p = P3; n = Sg; extra = Pl }}"), "c");
    check(
        r#"case Box { n = Pl; p = P2 } of { Box { p = P1 } => "a"; Box r => Predef.show Person r.p }"#,
        "P2",
    );
    check(
        r#"case Ag Pl P3 of { Ag Sg _ | Impersonal => "a"; Ag n (-P1) => Predef.show Number n; _ => "c" }"#,
        "Pl",
    );
}

#[test]
fn string_patterns_cut_as_early_as_they_can() {
    check(r#"case "banana" of { x + "an" + y => x ++ y; _ => [] }"#, "b ana");
    check(r#"case "rēgis" of { stem@(? + ?) + _ + v@#vowel + ["st"] => stem ++ v; _ => [] }"#, "rē i");
    check(r#"case "ababc" of { start@("ab"*) + "c" => start; _ => [] }"#, "abab");
    check(r#"case "ice" ++ "cream" of { x + "cream" => x + "berg"; _ => [] }"#, "iceberg");
    check(r#"case Predef.nonExist of { _ + _ => "letters"; _ => "none" }"#, "none");
}

#[test]
fn each_alternative_is_matched_by_itself() {
    check(r#"case "rosa" \/ "rex" of { stem + "a" => stem + "ae"; other => other }"#, "rosae/rex");
    check(
        r#"let w = "a" ++ ("rosa" \/ "rex") in case w of { stem + "a" => stem; _ => w + "que" }"#,
        "a ros/a rexque",
    );
    check(r#"let w = "a" \/ [] in if w then w ++ "b" else "c""#, "a b/c");
}

#[test]
fn predef_counts_letters_not_bytes() {
    check(
        r#"Predef.take 2 "ἄλφα" ++ Predef.drop 3 "ἄλφα" ++ Predef.tk 1 "ἄλφα" ++ Predef.dp 2 "ἄλφα""#,
        "ἄλ α ἄλφ φα",
    );
    check(r#"Predef.take 9 "ab" ++ Predef.drop 9 "ab" ++ Predef.tk 9 "ab" ++ Predef.dp 9 "cd""#, "ab cd");
    check(r#"Predef.show Predef.Int (Predef.plus 1 (Predef.length "ἄλφα"))"#, "5");
    check(r#"Predef.toUpper "straße" ++ Predef.toLower "ΟΔΟΣ""#, "STRAßE οδοσ");
    check("Predef.tk 1 Predef.nonExist", "-");
}

#[test]
fn predef_compares() {
    check(
        r#"yes (Predef.occur "an" "bank") ++ yes (Predef.occur "na" "bank") ++ yes (Predef.occurs "xk" "bank")"#,
        "yes no yes",
    );
    check(
        r#"yes (Predef.isUpper "AB") ++ yes (Predef.isUpper "Ab") ++ yes (Predef.eqStr "a b" ("a" ++ "b"))"#,
        "yes no yes",
    );
    check(
        "yes (Predef.lessInt 1 2) ++ yes (Predef.eqInt 1 2) ++ yes (Predef.eqVal Agr (Ag Sg P1) (Ag Sg P2))",
        "yes no no",
    );
}

#[test]
fn predef_works_on_any_type() {
    check(r#"Predef.show Agr (Predef.read Agr "Ag Pl P2")"#, "Ag Pl P2");
    let (ty, value) = ("{ n : Number; t : Number => Str }", r#"{ n = Pl; t = table Number ["a"; "b"] }"#);
    check(&format!("Predef.toStr {ty} {value}"), "a");
    check(&format!(r#"let r = Predef.mapStr {ty} (\s -> s + "x") {value} in r.t ! r.n"#), "bx");
}

#[test]
fn pre_is_settled_by_a_known_word_and_else_left_to_the_parser() {
    let article = r#"pre { "a" | "e" => "an"; _ => "a" }"#;
    check(&format!(r#"{article} ++ "egg" ++ {article} ++ "hen""#), "an egg a hen");
    check(&format!(r#"{article} + "egg""#), "anegg");
    check(r#"pre { "a"; "an" / strs { "a"; "e" } } ++ "egg""#, "an egg");
    let built = build(&format!(
        r#"lincat S, N = {{ s : Set }}; lin egg : N = {{ s = "egg" }}; hen : N = {{ s = "hen" }}; one (n : N) : S = {{ s = {article} ++ n.s }};"#
    ));
    assert_eq!(["an egg", "a egg", "a hen", "an hen"].map(|sentence| built.count(sentence)), [1, 0, 1, 0]);
}

#[test]
fn as_in_gf_a_tuple_hides_the_letters_of_several_words() {
    let stem = r#"case <"a" ++ "bs", "x"> of { <stem + "s", _> => stem; <whole, _> => whole }"#;
    check(stem, "a b");
    let concrete = format!("concrete C of A = {{ lincat S = Str; lin w = {stem}; }}");
    let built = build_files(&[("C.gf", &concrete), ("A.gf", "abstract A = { cat S; fun w : S; }")], None);
    assert_eq!(built.entries("w"), ["a bs"]);
}
