//! Finds the combinations of features with which each category has a tree.
//!
//! A rule sees little of an argument: it requires some features and passes some on. Rules that see the
//! same share a *view*, and are tried again only when something new appears in it.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::nodes::FlatRule;
use super::{GrammarError, Outline};
use crate::{CategoryId, FeatureValue, Lexicon};

/// How many combinations of feature values may have a tree, in all categories together.
pub const MAX_INHABITANTS: usize = 1_000_000;

/// How many feature values may be tried in finding them.
const MAX_STEPS: usize = 200 * MAX_INHABITANTS;

type Values = Box<[u32]>;

/// The features that are required of an argument, and those that are passed on.
type Pattern = (Vec<u32>, Vec<u32>);

#[derive(Default)]
struct View {
    /// The values of the passed features, in each inhabitant that meets the requirements.
    passed: IndexSet<Values, FxBuildHasher>,
    /// Rules and arguments.
    users: Vec<(usize, usize)>,
}

#[derive(Default)]
struct Views {
    all: Vec<View>,
    /// For each category and pattern, the view for each list of required values.
    by_category: Vec<IndexMap<Pattern, FxHashMap<Values, usize>, FxBuildHasher>>,
    /// For each rule and argument, its view and the features of the result that it fills.
    by_rule: Vec<Vec<(usize, Vec<usize>)>>,
}

struct Found<'a> {
    outline: &'a Outline,
    by_category: Vec<IndexSet<Values, FxBuildHasher>>,
    in_order: Vec<(CategoryId, usize)>,
    steps: usize,
}

pub(super) fn inhabitants(
    outline: &Outline,
    rules: &[FlatRule],
    lexicon: &Lexicon,
) -> Result<Vec<Vec<Values>>, GrammarError> {
    let mut views = Views::new(outline, rules);
    let by_category = vec![IndexSet::default(); outline.categories.len()];
    let mut found = Found { outline, by_category, in_order: Vec::new(), steps: 0 };
    lexicon.shapes().for_each(|(category, features, ..)| found.add(category, features));
    for (rule, _) in rules.iter().zip(&views.by_rule).filter(|(_, arguments)| arguments.is_empty()) {
        found.apply(rule, &[], &views.all, None)?;
    }
    let mut next = 0;
    while let Some(&(category, index)) = found.in_order.get(next) {
        next += 1;
        let values = found.by_category[category.index()][index].clone();
        let pick = |features: &[u32]| features.iter().map(|&at| values[at as usize]).collect::<Values>();
        for ((required, passed), by_values) in &views.by_category[category.index()] {
            let Some(&view) = by_values.get(&pick(required)) else { continue };
            if views.all[view].passed.insert(pick(passed)) {
                for &(rule, argument) in &views.all[view].users {
                    found.apply(&rules[rule], &views.by_rule[rule], &views.all, Some(argument))?;
                }
            }
        }
    }
    let sorted = |mut set: IndexSet<Values, _>| {
        set.sort_unstable();
        set.into_iter().collect()
    };
    Ok(found.by_category.into_iter().map(sorted).collect())
}

impl Views {
    fn new(outline: &Outline, rules: &[FlatRule]) -> Self {
        let mut views =
            Self { by_category: vec![IndexMap::default(); outline.categories.len()], ..Self::default() };
        for (number, rule) in rules.iter().enumerate() {
            let arguments = outline.declarations[rule.declaration.index()].arguments.iter().enumerate();
            let own = arguments.map(|(place, argument)| views.add(rule, (number, place), argument.category));
            let own = own.collect();
            views.by_rule.push(own);
        }
        views
    }

    fn add(&mut self, rule: &FlatRule, user: (usize, usize), category: CategoryId) -> (usize, Vec<usize>) {
        let place = user.1 as u32;
        let requirements = rule.requirements.iter().filter(|requirement| requirement.argument == place);
        let (required, values): (Vec<u32>, Vec<u32>) =
            requirements.map(|each| (each.feature, each.value)).unzip();
        let inherited = rule.features.iter().enumerate().filter_map(|(own, value)| match *value {
            FeatureValue::Inherited { argument, feature } if argument == place => Some((own, feature)),
            _ => None,
        });
        let (filled, passed) = inherited.unzip();
        let by_values = self.by_category[category.index()].entry((required, passed)).or_default();
        let view = *by_values.entry(values.into()).or_insert_with(|| {
            self.all.push(View::default());
            self.all.len() - 1
        });
        self.all[view].users.push(user);
        (view, filled)
    }
}

impl Found<'_> {
    fn add(&mut self, category: CategoryId, values: &[u32]) {
        let known = &mut self.by_category[category.index()];
        if !known.contains(values) {
            self.in_order.push((category, known.len()));
            known.insert(values.into());
        }
    }

    /// Applies a rule to all that its arguments' views hold, but for `renewed` only to the latest.
    fn apply(
        &mut self,
        rule: &FlatRule,
        arguments: &[(usize, Vec<usize>)],
        views: &[View],
        renewed: Option<usize>,
    ) -> Result<(), GrammarError> {
        let declaration = &self.outline.declarations[rule.declaration.index()];
        let seen = |place: usize| &views[arguments[place].0].passed;
        let choices = |place: usize| if renewed == Some(place) { 1 } else { seen(place).len() };
        let combinations = (0..arguments.len()).map(choices).fold(1, usize::saturating_mul);
        self.steps = self.steps.saturating_add(combinations.saturating_mul(rule.features.len()));
        let fixed = |value: &FeatureValue| if let FeatureValue::Fixed(value) = *value { value } else { 0 };
        let mut values: Vec<u32> = rule.features.iter().map(fixed).collect();
        for mut combination in 0..combinations {
            for (place, (_, filled)) in arguments.iter().enumerate() {
                let passed = &seen(place)[seen(place).len() - 1 - combination % choices(place)];
                filled.iter().zip(passed).for_each(|(&own, &value)| values[own] = value);
                combination /= choices(place);
            }
            self.add(declaration.category, &values);
            if self.in_order.len() > MAX_INHABITANTS || self.steps > MAX_STEPS {
                let (name, origin) = (declaration.name.clone(), declaration.origin);
                let what = "combinations of inherent features";
                return Err(GrammarError::TooLarge { name, origin, what, limit: MAX_INHABITANTS });
            }
        }
        Ok(())
    }
}
