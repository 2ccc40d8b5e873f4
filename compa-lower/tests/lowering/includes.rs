//! Words from GF modules and from tables of forms.

use crate::support::{Built, build_with};

fn with_lexicon(declarations: &str) -> Built {
    let concrete = r#"concrete Words of Abstract = {
        param Case = Nom | Gen | Acc; Gender = Masc | Fem | Neut;
        lincat N = { s : Case => Str; g : Gender; note : Str };
        lin rose = { s = table Case ["rosa"; "rosae"; "rosam"]; g = Fem; note = "flower" }; }"#;
    let files = [("Words.gf", concrete), ("Abstract.gf", "abstract Abstract = { cat N; fun rose : N; }")];
    build_with(&format!(r#"include "Words.gf"; {declarations}"#), &files)
}

#[test]
fn words_keep_their_own_type_or_are_fitted_by_name() {
    assert_eq!(with_lexicon("").entries("rose"), ["rosa, rosae, rosam, flower, Fem"]);
    let fitted = with_lexicon("param K = Acc | Nom; G = Fem | Masc; lincat N = { s : K => Set; g : G };");
    assert_eq!(fitted.entries("rose"), ["rosam, rosa, Fem"]);
}

#[test]
fn what_is_missing_is_named() {
    let misfit = r#"E0408 at "Words.gf": the included words do not fit `N`:"#;
    assert_eq!(
        with_lexicon("param K = Nom | Abl | Voc; lincat N = { s : K => Set; note : K; notes : Set };")
            .errors(),
        [
            format!("{misfit} their table `s` has no row `Abl` or `Voc`"),
            format!("{misfit} in `note` they have `Str` where the category has a parameter"),
            format!("{misfit} they have no field `notes`"),
        ]
    );
    assert_eq!(
        with_lexicon("param G = Masc | Neut; lincat N = { g : G };").errors(),
        [
            r#"E0408 at "Words.gf": `rose` has the value `Fem` of `Gender`, which this grammar's category lacks (in Words.gf:4:13)"#
        ]
    );
}

fn with_table(table: &str) -> Built {
    let declarations = r#"include "forms.tsv"; param Case = Nom | Acc; Gender = Masc | Fem; lincat N = { s : Case => Set; g : Gender };"#;
    build_with(declarations, &[("forms.tsv", &table.replace('|', "\t"))])
}

#[test]
fn a_table_gives_forms_variants_and_features() {
    let built = with_table(
        "Name|Category|Field|Form\n# citizens\ncivis|N|s Nom|civis\n\n|||\nvis|N|s Acc|\"vim\"||\nvis|N|g|Fem\n\
         civis|N|s Acc|civem\ncivis|N|s Acc| civem ipsum \ncivis|N|g|Masc\ncivis|N|g|Fem\n",
    );
    assert_eq!(built.entries("civis"), ["civis, civem/civem ipsum, Masc", "civis, civem/civem ipsum, Fem"]);
    assert_eq!(built.entries("vis"), ["-, vim, Fem"]);
}

#[test]
fn each_wrong_line_of_a_table_is_reported() {
    assert_eq!(
        with_table("a,N,s Nom,a\nb|V|s|b\nc|N|s Gen|c\nd|N|g|Neut\n").errors(),
        [
            "E0409 at a,N,s Nom,a: a line of a table of forms needs 4 columns, not 1",
            "E0409 at V: unknown category `V`",
            "E0409 at s Gen: `N` has no field `s Gen`",
            "E0409 at Neut: `Neut` is not a value of `g`",
        ]
    );
    assert_eq!(
        with_table("a|N|s Nom|a").errors(),
        ["E0409 at a\tN\ts Nom\ta: `a` has no value for the feature `g`"]
    );
}
