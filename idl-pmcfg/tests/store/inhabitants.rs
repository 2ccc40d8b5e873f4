use std::collections::BTreeSet;

use fastrand::Rng;
use idl_pmcfg::{
    Category, CategoryId, Declaration, Expr, Feature, FeatureValue, Grammar, GrammarBuilder, Inhabitants,
    NewEntry, Requirement, Rule,
};

fn category(builder: &mut GrammarBuilder, features: usize) -> CategoryId {
    let mut category = Category::new("C", ["s"]);
    category.features = vec![Feature::new("f", ["A", "B", "C"]); features];
    builder.add_category(category)
}

fn random_grammar(rng: &mut Rng) -> Grammar {
    let mut builder = GrammarBuilder::new("Random");
    let categories = [(); 3].map(|()| category(&mut builder, 2));
    for _ in 0..rng.u8(1..4) {
        let features = [rng.u32(..3), rng.u32(..3)];
        let entry = NewEntry::prepare("w", categories[rng.usize(..3)], &features, &[Expr::empty()], None);
        builder.add_entry(entry.unwrap());
    }
    for _ in 0..rng.u8(..10) {
        let count = rng.u32(..3);
        let arguments: Vec<_> = (0..count).map(|_| ("x", categories[rng.usize(..3)])).collect();
        let declaration = builder.declare(Declaration::new("r", arguments, categories[rng.usize(..3)]));
        let mut rule = Rule::new(declaration, [Expr::empty()]);
        for _ in 0..rng.u32(..=count) {
            rule.requirements.push(Requirement {
                argument: rng.u32(..count),
                feature: rng.u32(..2),
                value: rng.u32(..3),
            });
        }
        rule.features.extend([(); 2].map(|()| match rng.u32(..=count) {
            0 => FeatureValue::Fixed(rng.u32(..3)),
            place => FeatureValue::Inherited { argument: place - 1, feature: rng.u32(..2) },
        }));
        builder.add_rule(rule);
    }
    builder.build().unwrap()
}

/// Applies every rule to every pair of inhabitants until nothing is new.
fn brute_force(grammar: &Grammar) -> BTreeSet<(CategoryId, Vec<u32>)> {
    let entries = grammar.lexicon().entries();
    let mut found: BTreeSet<_> = entries.map(|entry| (entry.category(), entry.features().to_vec())).collect();
    loop {
        let known = found.clone();
        for pair in known.iter().flat_map(|left| known.iter().map(move |right| [left, right])) {
            let value = |argument: u32, feature: u32| pair[argument as usize].1[feature as usize];
            for rule in grammar.rules() {
                let declaration = grammar.declaration(rule.declaration);
                if declaration
                    .arguments
                    .iter()
                    .zip(pair)
                    .all(|(argument, child)| argument.category == child.0)
                    && rule.requirements.iter().all(|each| value(each.argument, each.feature) == each.value)
                {
                    let values = rule.features.iter().map(|own| match *own {
                        FeatureValue::Inherited { argument, feature } => value(argument, feature),
                        FeatureValue::Fixed(value) => value,
                        _ => unreachable!(),
                    });
                    found.insert((declaration.category, values.collect()));
                }
            }
        }
        if found == known {
            return found;
        }
    }
}

#[test]
fn answers_agree_with_brute_force() {
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = random_grammar(rng);
        let (all, mut inhabitants) = (brute_force(&grammar), Inhabitants::new(&grammar));
        for _ in 0..20 {
            let category = grammar.category_ids().nth(rng.usize(..3)).unwrap();
            let required: Vec<_> = (0..rng.u8(..3)).map(|_| (rng.u32(..2), rng.u32(..3))).collect();
            let wanted: Vec<_> = (0..rng.u8(..3)).map(|_| rng.u32(..2)).collect();
            let fitting = all.iter().filter(|(own, values)| {
                *own == category && required.iter().all(|&(feature, value)| values[feature as usize] == value)
            });
            let expected: BTreeSet<Box<[u32]>> = fitting
                .map(|(_, values)| wanted.iter().map(|&feature| values[feature as usize]).collect())
                .collect();
            assert_eq!(
                inhabitants.values(category, &required, &wanted),
                Some(Vec::from_iter(expected)),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn many_features_are_asked_about_without_being_listed() {
    let mut builder = GrammarBuilder::new("Wide");
    let (narrow, wide) = (category(&mut builder, 1), category(&mut builder, 30));
    for value in 0..3 {
        builder.add_entry(NewEntry::prepare("w", narrow, &[value], &[Expr::empty()], None).unwrap());
    }
    let mut rule =
        Rule::new(builder.declare(Declaration::new("r", [("x", narrow); 30], wide)), [Expr::empty()]);
    rule.features.extend((0..30).map(|argument| FeatureValue::Inherited { argument, feature: 0 }));
    builder.add_rule(rule);
    let grammar = builder.build().unwrap();
    let mut inhabitants = Inhabitants::new(&grammar);
    assert_eq!(inhabitants.has_tree(wide, &[(7, 2), (29, 1)]), Some(true));
    assert_eq!(inhabitants.values(wide, &[], &Vec::from_iter(0..30)), None);
}
