//! Which two feature values can be found together on a tree.
//!
//! Most demands that cannot be met have two values that cannot, such as an infinitive in the first
//! person. Seeing that here spares a search through every rule that could lead to them.

use smallvec::SmallVec;

use crate::{CategoryId, FeatureValue, Grammar, RuleId};

/// Values of a category's features, numbered through all the features.
type ValueSet = u128;

struct PartnerTable {
    /// The number of each feature's first value.
    firsts: Vec<u32>,
    /// For each value, those that may be found with it, itself included.
    partners: Vec<ValueSet>,
}

impl PartnerTable {
    fn number(&self, (feature, value): (u32, u32)) -> u32 {
        self.firsts[feature as usize] + value
    }

    fn go_together(&self, one: u32, other: u32) -> bool {
        self.partners[one as usize] >> other & 1 == 1
    }

    /// The values that may be found with all of `values`, unless those do not go together.
    fn partners_of(&self, values: impl Iterator<Item = (u32, u32)>) -> Option<ValueSet> {
        let (given, partners) =
            values.map(|value| self.number(value)).fold((0, ValueSet::MAX), |(given, partners), number| {
                (given | 1 << number, partners & self.partners[number as usize])
            });
        (partners & given == given).then_some(partners)
    }
}

/// A value that a rule's result may have.
#[derive(Clone, Copy)]
struct Possible {
    feature: u32,
    number: u32,
    /// The argument that passes it on, its category, and the value's number there.
    origin: Option<(u32, CategoryId, u32)>,
}

/// A table for each category, but for those with too many values, of which nothing is known.
pub(super) struct Pairs(Vec<Option<PartnerTable>>);

impl Pairs {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let tables = grammar.categories().iter().map(|category| {
            let sizes = category.features.iter().map(|feature| feature.values.len());
            let values = Some(sizes.clone().sum()).filter(|&values| values <= ValueSet::BITS as usize)?;
            let firsts = sizes.scan(0, |next, size| Some(std::mem::replace(next, *next + size as u32)));
            Some(PartnerTable { firsts: firsts.collect(), partners: vec![0; values] })
        });
        let mut pairs = Self(tables.collect());
        for (category, features, ..) in grammar.lexicon().shapes() {
            let Some(table) = &mut pairs.0[category.index()] else { continue };
            let numbers: Vec<u32> =
                (0..).zip(features).map(|(feature, &value)| table.number((feature, value))).collect();
            let all = numbers.iter().fold(0, |all: ValueSet, number| all | 1 << number);
            numbers.into_iter().for_each(|number| table.partners[number as usize] |= all);
        }
        while grammar.rule_ids().filter(|&rule| pairs.add_rule(grammar, rule) == Some(true)).count() > 0 {}
        pairs
    }

    /// Whether a tree of `category` may have all these features and values.
    pub(super) fn allows(&self, category: CategoryId, values: &[(u32, u32)]) -> bool {
        self.0[category.index()]
            .as_ref()
            .is_none_or(|table| table.partners_of(values.iter().copied()).is_some())
    }

    /// Tells whether the rule gave a new pair, if it applies at all.
    fn add_rule(&mut self, grammar: &Grammar, rule: RuleId) -> Option<bool> {
        let category = grammar.declaration_of(rule).category.index();
        let possible = self.possible_values(grammar, rule)?;
        let all = possible.iter().fold(0, |all: ValueSet, value| all | 1 << value.number);
        let mut is_new = false;
        for one in &possible {
            let known = self.0[category].as_ref()?.partners[one.number as usize];
            let missing = all & !known;
            let new = possible
                .iter()
                .filter(|other| missing >> other.number & 1 == 1 && self.go_together(one, other));
            let partners = new.fold(known, |partners, other| partners | 1 << other.number);
            is_new |= partners != known;
            self.0[category].as_mut()?.partners[one.number as usize] = partners;
        }
        Some(is_new)
    }

    fn possible_values(&self, grammar: &Grammar, rule: RuleId) -> Option<Vec<Possible>> {
        let declaration = grammar.declaration_of(rule);
        let own = self.0[declaration.category.index()].as_ref()?;
        let partners = (0..).zip(&declaration.arguments).map(|(index, argument)| {
            let required = grammar.table.requirements(rule, index);
            let values = required.map(|required| (required.feature, required.value));
            self.0[argument.category.index()]
                .as_ref()
                .map_or(Some(ValueSet::MAX), |table| table.partners_of(values))
        });
        let partners: SmallVec<[ValueSet; 4]> = partners.collect::<Option<_>>()?;
        let mut possible = Vec::new();
        for ((index, source), feature) in
            (0..).zip(grammar.table.features(rule)).zip(&grammar.category(declaration.category).features)
        {
            let with =
                |value, origin| Possible { feature: index, number: own.number((index, value)), origin };
            possible.extend((0..feature.values.len() as u32).filter_map(|value| match *source {
                FeatureValue::Fixed(fixed) => (value == fixed).then(|| with(value, None)),
                FeatureValue::Inherited { argument, feature } => {
                    let category = declaration.arguments[argument as usize].category;
                    let Some(table) = &self.0[category.index()] else { return Some(with(value, None)) };
                    let number = table.number((feature, value));
                    let is_found =
                        partners[argument as usize] >> number & 1 == 1 && table.go_together(number, number);
                    is_found.then(|| with(value, Some((argument, category, number))))
                }
            }));
        }
        Some(possible)
    }

    fn go_together(&self, one: &Possible, other: &Possible) -> bool {
        match (one.origin, other.origin) {
            _ if one.feature == other.feature => one.number == other.number,
            (Some((argument, category, first)), Some((same, _, second))) if argument == same => {
                self.0[category.index()].as_ref().is_none_or(|table| table.go_together(first, second))
            }
            _ => true,
        }
    }
}
