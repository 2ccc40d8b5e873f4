//! Building, indexing and storing grammars.

mod building;
mod files;
mod inhabitants;
mod lexicon;

use idl_pmcfg::{
    Category, Declaration, Expr, Feature, FeatureValue, Grammar, GrammarBuilder, Literal, NewEntry, Origin,
    PreCase, Requirement, Rule, Setting, Source, Spacing, Spelling,
};

/// A grammar with some of everything that a file can hold.
fn sample() -> Grammar {
    let mut builder = GrammarBuilder::new("Sample");
    let source = builder.add_source(Source::new("sample.cp", "concrete Sample = { lin rēs : N = … }"));
    builder.add_source(Source::new("empty.cp", ""));
    let origin = Some(Origin { source, start: 24, end: 28 });
    let mut noun = Category::new("N", ["s Nom", "s Acc"]);
    noun.features.push(Feature::new("g", ["Masc", "Fem"]));
    let noun = builder.add_category(noun);
    let arguments = [("head", noun), ("conj", noun)];
    let mut rule = Rule::new(builder.declare(Declaration::new("and", arguments, noun)), {
        let case = PreCase { prefixes: ["a".into(), "e".into()].into(), form: Expr::words("atque") };
        let bound = Expr::concat([Expr::argument(1, 0), Expr::spacing(Spacing::Bind), Expr::words("que")]);
        let parts = [Expr::argument(0, 1), Expr::pre([case], Expr::words("ac")), Expr::literal(Literal::Int)];
        [
            Expr::interleave([Expr::argument(0, 0), Expr::lock(Expr::choice([bound, Expr::empty()]))]),
            Expr::ordered(parts, |left, right| (left, right) == (0, 2)),
        ]
    });
    rule.requirements.push(Requirement { argument: 1, feature: 0, value: 1 });
    rule.features.push(FeatureValue::Inherited { argument: 0, feature: 0 });
    builder.add_rule(rule);
    for (name, gender, forms) in [("rēs", 1, ["rēs", "rem"]), ("servus", 0, ["servus", "servum"])] {
        builder.add_entry(NewEntry::prepare(name, noun, &[gender], &forms.map(Expr::words), origin).unwrap());
    }
    builder.set_start(noun);
    builder.set_spelling(Spelling::default().with_same_letters("uv").ignoring('\u{304}'));
    builder.add_setting(Setting::new("guess", "N", origin));
    builder.build().unwrap()
}
