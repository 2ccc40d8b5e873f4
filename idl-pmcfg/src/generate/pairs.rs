//! Which two feature values can be found together on a tree.
//!
//! Most demands that cannot be met have two values that cannot, such as an infinitive in the first
//! person. Seeing that here spares a search through every rule that could lead to them.

use crate::{CategoryId, FeatureValue, Grammar, Rule};

/// Values of a category's features, numbered through all the features.
type Values = u128;

struct Table {
    /// The number of each feature's first value, and then the number of values.
    firsts: Vec<u32>,
    /// For each value, those that may be found with it. Empty if there are too many to tell.
    partners: Vec<Values>,
}

impl Table {
    fn number(&self, (feature, value): (u32, u32)) -> u32 {
        self.firsts[feature as usize] + value
    }

    fn allows(&self, values: impl Iterator<Item = (u32, u32)> + Clone) -> bool {
        self.partners.is_empty() || {
            let all = values.clone().fold(0, |all: Values, value| all | 1 << self.number(value));
            values.into_iter().all(|value| self.partners[self.number(value) as usize] & all == all)
        }
    }
}

pub(super) struct Pairs(Vec<Table>);

impl Pairs {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let tables = grammar.categories().iter().map(|category| {
            let sizes = category.features.iter().map(|feature| feature.values.len() as u32);
            let firsts: Vec<u32> =
                sizes.chain([0]).scan(0, |next, size| Some(std::mem::replace(next, *next + size))).collect();
            let values = firsts[category.features.len()];
            Table { partners: vec![0; if values <= Values::BITS { values as usize } else { 0 }], firsts }
        });
        let mut pairs = Self(tables.collect());
        for (category, features, ..) in grammar.lexicon().shapes() {
            let values: Vec<_> = (0..).zip(features.iter().copied()).collect();
            pairs.add(category, &values, |_, _, _| true);
        }
        while grammar.rules().iter().filter(|rule| pairs.add_rule(grammar, rule)).count() > 0 {}
        pairs
    }

    /// Whether a tree of `category` may have all these features and values.
    pub(super) fn allows(&self, category: CategoryId, values: &[(u32, u32)]) -> bool {
        self.0[category.index()].allows(values.iter().copied())
    }

    /// Tells whether the rule gave a new pair.
    fn add_rule(&mut self, grammar: &Grammar, rule: &Rule) -> bool {
        let declaration = grammar.declaration(rule.declaration);
        let argument_allows = |pairs: &Self, argument: u32, more: &[(u32, u32)]| {
            let required = rule.requirements.iter().filter(|required| required.argument == argument);
            let values =
                required.map(|required| (required.feature, required.value)).chain(more.iter().copied());
            pairs.0[declaration.arguments[argument as usize].category.index()].allows(values)
        };
        if !(0..declaration.arguments.len() as u32).all(|argument| argument_allows(self, argument, &[])) {
            return false;
        }
        let mut values = Vec::new();
        for ((index, source), own) in
            (0..).zip(&rule.features).zip(&grammar.category(declaration.category).features)
        {
            let is_possible = |&value: &u32| match *source {
                FeatureValue::Fixed(fixed) => value == fixed,
                FeatureValue::Inherited { argument, feature } => {
                    argument_allows(self, argument, &[(feature, value)])
                }
            };
            values.extend((0..own.values.len() as u32).filter(is_possible).map(|value| (index, value)));
        }
        self.add(declaration.category, &values, |pairs, one, other| {
            match [one, other].map(|(feature, _)| rule.features[feature as usize]) {
                [
                    FeatureValue::Inherited { argument, feature },
                    FeatureValue::Inherited { argument: same, feature: second },
                ] if argument == same => {
                    argument_allows(pairs, argument, &[(feature, one.1), (second, other.1)])
                }
                _ => true,
            }
        })
    }

    /// Adds the pairs among `values` that go together, and tells whether any was new.
    fn add(
        &mut self,
        category: CategoryId,
        values: &[(u32, u32)],
        go_together: impl Fn(&Self, (u32, u32), (u32, u32)) -> bool,
    ) -> bool {
        let mut is_new = false;
        for &one in values {
            let table = &self.0[category.index()];
            let row = table.number(one) as usize;
            let Some(&known) = table.partners.get(row) else { break };
            let others = values.iter().copied().filter(|&other| other.0 != one.0 || other == one);
            let new = others
                .filter(|&other| known >> table.number(other) & 1 == 0 && go_together(self, one, other));
            let partners = new.fold(known, |all, other| all | 1 << table.number(other));
            is_new |= partners != known;
            self.0[category.index()].partners[row] = partners;
        }
        is_new
    }
}
