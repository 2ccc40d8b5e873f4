//! The features that each node of a term may have, worked out from its words up.
//!
//! A term fixes nearly all of them. From the top down, each combination would have to be tried until the words refuse it.

use super::rewrite::{Interner, combinations};
use crate::{CategoryId, FeatureValue, Grammar, RuleId};

/// A node with more is taken to allow anything.
const MOST_COMBINATIONS: usize = 256;

/// A value for each feature, but for those that come from a `?`.
type Values = Box<[Option<u32>]>;

/// What one node may be, in each of its categories. `None` allows anything.
pub(super) struct NodeFeatures(Option<Interner<(CategoryId, Values)>>);

impl NodeFeatures {
    pub(super) const ANY: Self = Self(None);

    /// For a node that is one of these words, or one of these rules over the `children`.
    pub(super) fn new<'a>(
        grammar: &Grammar,
        words: impl Iterator<Item = crate::Entry<'a>>,
        rules: impl Iterator<Item = RuleId>,
        children: &[&Self],
    ) -> Self {
        let of_word =
            |word: crate::Entry<'_>| (word.category(), word.features().iter().copied().map(Some).collect());
        let mut all: Interner<_> = words.map(of_word).collect();
        for rule in rules {
            let declaration = grammar.declaration_of(rule);
            let fitting =
                (0..).zip(&declaration.arguments).zip(children).map(|((place, argument), child)| {
                    let required = Vec::from_iter(
                        grammar.table.requirements(rule, place).map(|it| (it.feature, it.value)),
                    );
                    Vec::from_iter(child.fitting(argument.category, &required))
                });
            let fitting = Vec::from_iter(fitting);
            for (count, choice) in combinations(fitting.iter().map(Vec::len).collect()).enumerate() {
                let value = |source: &FeatureValue| match *source {
                    FeatureValue::Fixed(value) => Some(value),
                    FeatureValue::Inherited { argument, feature } => {
                        fitting[argument as usize][choice[argument as usize]]?[feature as usize]
                    }
                };
                all.insert((declaration.category, grammar.table.features(rule).iter().map(value).collect()));
                if count.max(all.len()) > MOST_COMBINATIONS {
                    return Self::ANY;
                }
            }
        }
        Self(Some(all))
    }

    pub(super) fn allows(&self, category: CategoryId, required: &[(u32, u32)]) -> bool {
        self.fitting(category, required).next().is_some()
    }

    /// Its values that have the `required` ones. There is one `None` if it allows anything.
    fn fitting<'s>(
        &'s self,
        category: CategoryId,
        required: &[(u32, u32)],
    ) -> impl Iterator<Item = Option<&'s Values>> {
        let fits = move |(own, values): &&(CategoryId, Values)| {
            *own == category
                && required
                    .iter()
                    .all(|&(feature, value)| values[feature as usize].is_none_or(|own| own == value))
        };
        self.0
            .iter()
            .flatten()
            .filter(fits)
            .map(|known| Some(&known.1))
            .chain(self.0.is_none().then_some(None))
    }
}
