//! Turns conditions on the arguments' strings into a hidden feature.
//!
//! A field is *tested* if a condition looks at it, or if it is part of a tested field. A phrase's *state* is
//! the emptiness of each of its category's tested fields, and the hidden feature's values are the states that
//! some phrase has. A string that may or may not be empty is split in two, so that a condition always agrees
//! with the string that the sentence holds.

use std::collections::BTreeSet;

use compa_typeck::{Program, Rule};
use idl_pmcfg::{Expr, ExprKind, Feature, FeatureValue, Requirement};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::eval::{Emptiness, Question};
use crate::instances::{Instance, Tests, TooMany, instances};
use crate::limits::{MAX_GRAMMAR_SIZE, MAX_RULES_PER_DECLARATION, with_stack};
use crate::plan::{Part, visit_parts};
use crate::shape::Cells;

/// One letter for each tested field.
pub(crate) type State = String;

/// The letters of [`Emptiness::ALL`].
const LETTERS: [char; 3] = ['0', '+', '-'];

/// The tested fields and the known states of each category.
#[derive(Default)]
pub(crate) struct Conditions {
    tested: Vec<BTreeSet<u32>>,
    states: Vec<IndexSet<State, FxBuildHasher>>,
}

/// A rule whose instances depend on states, and those that it has so far.
pub(crate) struct Conditional<'p> {
    rule: &'p Rule,
    plan: &'p [Part],
    size: Cells,
    /// The arguments whose states matter, each with the number of its hidden feature.
    observed: Vec<(u32, u32)>,
    tried: FxHashSet<Vec<u32>>,
    work: usize,
    pub(crate) instances: Vec<Instance>,
}

impl Conditions {
    pub(crate) fn new<'p>(
        program: &Program,
        plans: impl Iterator<Item = (&'p Rule, &'p [Part])> + Clone,
    ) -> Self {
        let count = program.categories.len();
        let mut conditions =
            Self { tested: vec![BTreeSet::new(); count], states: vec![IndexSet::default(); count] };
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (rule, plan) in plans.clone() {
                for (argument, field) in conditions.observed_fields(rule, plan) {
                    has_grown |=
                        conditions.tested[rule.arguments[argument as usize].category.index()].insert(field);
                }
            }
        }
        conditions
    }

    pub(crate) fn tests_anything(&self) -> bool {
        self.tested.iter().any(|fields| !fields.is_empty())
    }

    pub(crate) fn tested(&self, category: usize) -> &BTreeSet<u32> {
        &self.tested[category]
    }

    /// The value of a category's hidden feature for a state.
    pub(crate) fn number(&mut self, category: usize, state: State) -> u32 {
        self.states[category].insert_full(state).0 as u32
    }

    /// The hidden feature of a category, if it needs one. Its values are named by their states.
    pub(crate) fn feature(&self, category: usize) -> Option<Feature> {
        let mut feature = Feature::new("emptiness", &self.states[category]);
        feature.hidden = true;
        (!self.tested[category].is_empty()).then_some(feature)
    }

    /// Prepares a rule for [`Conditions::extend`], unless states mean nothing to it.
    pub(crate) fn conditional<'p>(
        &self,
        rule: &'p Rule,
        plan: &'p [Part],
        size_of: impl Fn(usize) -> Cells,
    ) -> Option<Conditional<'p>> {
        let arguments: BTreeSet<u32> =
            self.observed_fields(rule, plan).into_iter().map(|field| field.0).collect();
        let hidden_feature =
            |argument: u32| size_of(rule.arguments[argument as usize].category.index()).features;
        let observed: Vec<_> =
            arguments.into_iter().map(|argument| (argument, hidden_feature(argument))).collect();
        let (size, tried) = (size_of(rule.category.index()), FxHashSet::default());
        let is_plain = observed.is_empty() && self.tested[rule.category.index()].is_empty();
        (!is_plain).then_some(Conditional {
            rule,
            plan,
            size,
            observed,
            tried,
            work: 0,
            instances: Vec::new(),
        })
    }

    /// Adds the rule's instances for the combinations of states that are new to it. Returns whether any is.
    pub(crate) fn extend(&mut self, conditional: &mut Conditional) -> Result<bool, TooMany> {
        let category_of = |argument: u32| conditional.rule.arguments[argument as usize].category.index();
        let counts: Vec<usize> =
            conditional.observed.iter().map(|each| self.states[category_of(each.0)].len()).collect();
        let combinations = counts.iter().copied().fold(1, usize::saturating_mul);
        if combinations == conditional.tried.len() {
            return Ok(false);
        }
        if combinations > MAX_RULES_PER_DECLARATION {
            return Err(TooMany);
        }
        for mut rest in 0..combinations {
            let digits = counts.iter().map(|count| {
                let digit = rest % count;
                rest /= count;
                digit as u32
            });
            let states: Vec<u32> = digits.collect();
            if conditional.tried.insert(states.clone()) {
                self.add_instances(conditional, &states)?;
            }
        }
        Ok(true)
    }

    fn add_instances(&mut self, conditional: &mut Conditional, states: &[u32]) -> Result<(), TooMany> {
        let Conditional { rule, observed, .. } = &*conditional;
        let category = rule.category.index();
        let tests = |argument: u32, field: u32| {
            let category = rule.arguments[argument as usize].category.index();
            let state = states[observed.partition_point(|each| each.0 < argument)];
            let place = self.tested[category].range(..field).count();
            let letter = self.states[category][state as usize].as_bytes()[place];
            Emptiness::ALL[LETTERS.iter().position(|&known| known == char::from(letter)).unwrap_or(0)]
        };
        let found = split_all(
            instances(conditional.plan, conditional.size, &tests, MAX_GRAMMAR_SIZE)?,
            &self.tested[category],
            &tests,
        )?;
        let requirements = observed.iter().zip(states).map(|(&(argument, feature), &value)| Requirement {
            argument,
            feature,
            value,
        });
        let requirements: Vec<Requirement> = requirements.collect();
        for (mut instance, state) in found {
            instance.requirements.extend(&requirements);
            instance.features.extend(state.map(|state| FeatureValue::Fixed(self.number(category, state))));
            conditional.work += instance.size();
            conditional.instances.push(instance);
        }
        let is_too_many =
            conditional.instances.len() > MAX_RULES_PER_DECLARATION || conditional.work > MAX_GRAMMAR_SIZE;
        if is_too_many { Err(TooMany) } else { Ok(()) }
    }

    /// The arguments' fields that a rule tests, or puts into a tested field.
    fn observed_fields(&self, rule: &Rule, plan: &[Part]) -> BTreeSet<(u32, u32)> {
        let (tested, mut observed) = (&self.tested[rule.category.index()], BTreeSet::new());
        visit_parts(plan, &mut |part| match part {
            &Part::Branch(Question::Emptiness { argument, field }, _) => {
                _ = observed.insert((argument, field))
            }
            Part::Field(field, string) if tested.contains(field) => collect_fields(string, &mut observed),
            _ => {}
        });
        observed
    }
}

fn collect_fields(string: &Expr, fields: &mut BTreeSet<(u32, u32)>) {
    if let &ExprKind::Argument { argument, field } = string.kind() {
        fields.insert((argument, field));
    }
    string.parts().for_each(|part| with_stack(|| collect_fields(part, fields)));
}

/// Splits instances until each has one state. There is no state if no field is tested.
pub(crate) fn split_all(
    instances: Vec<Instance>,
    tested: &BTreeSet<u32>,
    tests: Tests,
) -> Result<Vec<(Instance, Option<State>)>, TooMany> {
    let mut split: Vec<_> = instances.into_iter().map(|instance| (instance, State::new())).collect();
    for field in tested.iter().map(|&field| field as usize) {
        let mut empty_halves = Vec::new();
        for (instance, state) in &mut split {
            let Halves { words, empty } = halves(&instance.fields[field], tests);
            let emptiness = match (exists(&words), exists(&empty)) {
                (true, true) => {
                    let mut other = instance.clone();
                    (instance.fields[field], other.fields[field]) = (words, empty);
                    empty_halves.push((other, format!("{state}{}", LETTERS[Emptiness::Empty as usize])));
                    Emptiness::Words
                }
                (true, false) => Emptiness::Words,
                (false, true) => Emptiness::Empty,
                (false, false) => Emptiness::Missing,
            };
            state.push(LETTERS[emptiness as usize]);
        }
        split.append(&mut empty_halves);
        let size = split.first().map_or(0, |first| first.0.size()) * split.len();
        if split.len() > MAX_RULES_PER_DECLARATION || size > MAX_GRAMMAR_SIZE {
            return Err(TooMany);
        }
    }
    Ok(split
        .into_iter()
        .map(|(instance, state)| (instance, Some(state).filter(|_| !tested.is_empty())))
        .collect())
}

/// The strings of an expression that have words, and those that have none.
struct Halves {
    words: Expr,
    empty: Expr,
}

fn exists(string: &Expr) -> bool {
    *string.kind() != ExprKind::Nothing
}

fn halves(string: &Expr, tests: Tests) -> Halves {
    let whole = |emptiness| {
        let half = |wanted| if emptiness == wanted { string.clone() } else { Expr::nothing() };
        Halves { words: half(Emptiness::Words), empty: half(Emptiness::Empty) }
    };
    let of_parts =
        || -> Vec<Halves> { with_stack(|| string.parts().map(|part| halves(part, tests)).collect()) };
    let each_half = |build: fn(Vec<Expr>) -> Expr| {
        let (words, empty) = of_parts().into_iter().map(|part| (part.words, part.empty)).unzip();
        Halves { words: build(words), empty: build(empty) }
    };
    match string.kind() {
        ExprKind::Nothing => whole(Emptiness::Missing),
        ExprKind::Empty | ExprKind::Spacing(_) | ExprKind::Mark(_) | ExprKind::Punctuation(_) => {
            whole(Emptiness::Empty)
        }
        &ExprKind::Argument { argument, field } => whole(tests(argument, field)),
        ExprKind::Choice(_) => each_half(Expr::choice),
        ExprKind::Lock(_) => each_half(|body| Expr::lock(Expr::concat(body))),
        ExprKind::Concat(parts) => halves_of_product(parts, &of_parts(), Expr::concat),
        ExprKind::Interleave(parts) => halves_of_product(parts, &of_parts(), Expr::interleave),
        ExprKind::Pre { otherwise, .. } if !exists(&halves(otherwise, tests).words) => {
            whole(Emptiness::Empty)
        }
        _ => whole(Emptiness::Words),
    }
}

fn halves_of_product(parts: &[Expr], halves: &[Halves], build: fn(Vec<Expr>) -> Expr) -> Halves {
    let empty_before = |place: usize| halves[..place].iter().map(|part| part.empty.clone());
    let empty = build(empty_before(parts.len()).collect());
    let words = if halves.iter().any(|part| !exists(&part.words) && !exists(&part.empty)) {
        Expr::nothing()
    } else if !exists(&empty) {
        build(parts.to_vec())
    } else {
        // One alternative for each part that may be the first to have words.
        Expr::choice((0..parts.len()).filter(|&first| exists(&halves[first].words)).map(|first| {
            let rest = parts[first + 1..].iter().cloned();
            build(empty_before(first).chain([halves[first].words.clone()]).chain(rest).collect())
        }))
    };
    Halves { words, empty }
}
