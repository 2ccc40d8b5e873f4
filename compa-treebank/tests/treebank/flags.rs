use idl_pmcfg::{Category, GrammarBuilder, Setting};

fn check(name: &str, value: &str, expected: &[&str]) {
    let mut builder = GrammarBuilder::new("Flags");
    builder.add_category(Category::new("Noun", ["s Sg Nom", "s (Pl Nom)"]));
    builder.add_setting(Setting::new(name, value, None));
    let errors = compa_treebank::check_settings(&builder.build().unwrap());
    let found: Vec<String> =
        errors.into_iter().flat_map(|error| [error.message, error.help.unwrap()]).collect();
    assert_eq!(found[..expected.len()], *expected);
    assert_eq!(found.is_empty(), expected.is_empty(), "{found:?}");
}

#[test]
fn sound_flags_pass() {
    check("tag", "Noun Pl : NOUN Gender=Fem,Masc|Number[psor]=Plur Person=3", &[]);
    check("lemma", "Noun : s Pl Nom", &[]);
}

#[test]
fn faults_are_named_with_a_likely_mend() {
    check("tag", "Noun NOUN", &["this flag needs two sides with a colon between"]);
    check(
        "tag",
        "Nuon : NOUN",
        &["`Nuon` is no category, field, parameter value or word's name", "did you mean `Noun`?"],
    );
    check("tag", "Noun : Noun", &["`Noun` is not a universal part of speech", "did you mean `NOUN`?"]);
    check("tag", "Noun : case=Nom", &["`case=Nom` is not a feature as CoNLL-U spells them"]);
    check("tag", "Noun : Gender=Masc,Fem", &["`Gender=Masc,Fem` is not a feature as CoNLL-U spells them"]);
    check("lemma", "Nun : s", &["there is no category `Nun`", "did you mean `Noun`?"]);
    check("lemma", "Noun : s Sg Nim", &["`Noun` has no field `s Sg Nim`", "did you mean `s Sg Nom`?"]);
}
