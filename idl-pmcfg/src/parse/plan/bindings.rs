//! The feature side of matching a rule.
//!
//! The rules of a group differ only in what they require of their arguments' features and in the
//! features of their result. A *binding* is those that still fit the arguments found so far, each with
//! what is known of its result. Every transition is computed once.

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::guards::Guard;
use crate::ids::id;
use crate::{CategoryId, FeatureValue, Grammar, RuleId};

id! {
    /// Names a binding.
    BindingId
}

id! {
    /// Names one value for each feature of a category.
    FeaturesId
}

id! {
    /// Names the list of the arguments that a finished rule has not used, and their guards.
    ErasureId
}

/// A rule, and the features of its result. Those still to be inherited are 0.
type Candidate = (RuleId, Box<[u32]>);

/// Answers as [`Inhabitants::values`](crate::Inhabitants::values) does.
pub(crate) type Erased<'a> = dyn FnMut(CategoryId, &[(u32, u32)], &[u32]) -> Option<Vec<Box<[u32]>>> + 'a;

#[derive(Default)]
pub(crate) struct Bindings {
    /// The ways in which finished rules end: a result, and a rule that gives it.
    pub(crate) results: Vec<(FeaturesId, RuleId)>,
    features: IndexSet<Box<[u32]>, FxBuildHasher>,
    bindings: IndexSet<Vec<Candidate>, FxBuildHasher>,
    erasures: IndexSet<(Vec<u32>, Vec<Guard>), FxBuildHasher>,
    advanced: FxHashMap<(BindingId, u32, FeaturesId), Option<BindingId>>,
    finished: FxHashMap<(BindingId, ErasureId), Range<usize>>,
    /// By the number of a rule's list of features, and the features of its two arguments.
    joined: FxHashMap<(u32, [FeaturesId; 2]), FeaturesId>,
    candidate_bytes: usize,
}

impl Bindings {
    pub(crate) fn features_id(&mut self, values: &[u32]) -> FeaturesId {
        FeaturesId::new(
            self.features.get_index_of(values).unwrap_or_else(|| self.features.insert_full(values.into()).0),
        )
    }

    #[inline]
    pub(crate) fn features(&self, id: FeaturesId) -> &[u32] {
        &self.features[id.index()]
    }

    pub(crate) fn rules(&self, binding: BindingId) -> impl Iterator<Item = RuleId> {
        self.bindings[binding.index()].iter().map(|&(rule, _)| rule)
    }

    pub(crate) fn erasure(&mut self, arguments: Vec<u32>, guards: Vec<Guard>) -> ErasureId {
        ErasureId::new(self.erasures.insert_full((arguments, guards)).0)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.candidate_bytes + 32 * (self.advanced.len() + self.finished.len() + self.joined.len())
    }

    pub(crate) fn start(&mut self, grammar: &Grammar, rules: &[RuleId]) -> BindingId {
        let fixed = |value: &FeatureValue| if let FeatureValue::Fixed(value) = *value { value } else { 0 };
        self.intern(
            rules
                .iter()
                .map(|&rule| (rule, grammar.table.features(rule).iter().map(fixed).collect()))
                .collect(),
        )
    }

    /// The binding once `argument` is known to have `features`, if any rule is left.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        grammar: &Grammar,
        binding: BindingId,
        argument: u32,
        features: FeaturesId,
    ) -> Option<BindingId> {
        if self.features(features).is_empty() {
            return Some(binding);
        }
        let known = self.advanced.get(&(binding, argument, features)).copied();
        known.unwrap_or_else(|| self.advance_anew(grammar, binding, argument, features))
    }

    #[cold]
    fn advance_anew(
        &mut self,
        grammar: &Grammar,
        binding: BindingId,
        argument: u32,
        features: FeaturesId,
    ) -> Option<BindingId> {
        let values = self.features(features);
        let left: Vec<_> = self.bindings[binding.index()]
            .iter()
            .filter_map(|(rule, result)| Some((*rule, bind(grammar, *rule, result, argument, values)?)))
            .collect();
        let next = (!left.is_empty()).then(|| self.intern(left));
        self.advanced.insert((binding, argument, features), next);
        next
    }

    /// The features that a rule gives to a phrase whose two arguments have these.
    #[inline]
    pub(crate) fn joined(
        &mut self,
        grammar: &Grammar,
        rule: RuleId,
        arguments: [FeaturesId; 2],
    ) -> FeaturesId {
        let key = (grammar.table.flat.rules[rule.index()].features, arguments);
        self.joined.get(&key).copied().unwrap_or_else(|| {
            let value = |value: &FeatureValue| match *value {
                FeatureValue::Fixed(value) => value,
                FeatureValue::Inherited { argument, feature } => {
                    self.features(arguments[argument as usize])[feature as usize]
                }
            };
            let values: SmallVec<[u32; 32]> = grammar.table.features(rule).iter().map(value).collect();
            let features = self.features_id(&values);
            *self.joined.entry(key).or_insert(features)
        })
    }

    /// The indices in `results` of what a finished rule yields, or `None` if that is too hard to tell.
    #[inline]
    pub(crate) fn finish(
        &mut self,
        grammar: &Grammar,
        erased: &mut Erased,
        binding: BindingId,
        erasure: ErasureId,
    ) -> Option<Range<usize>> {
        let known = self.finished.get(&(binding, erasure)).cloned();
        known.or_else(|| self.finish_anew(grammar, erased, binding, erasure))
    }

    #[cold]
    fn finish_anew(
        &mut self,
        grammar: &Grammar,
        erased: &mut Erased,
        binding: BindingId,
        erasure: ErasureId,
    ) -> Option<Range<usize>> {
        let mut distinct = IndexMap::<Box<[u32]>, RuleId, FxBuildHasher>::default();
        for (id, result) in &self.bindings[binding.index()] {
            let mut results = vec![result.clone()];
            let (arguments, guards) = &self.erasures[erasure.index()];
            for &argument in arguments {
                results = erase(grammar, erased, (*id, guards), &results, argument)?;
            }
            for result in results {
                distinct.entry(result).or_insert(*id);
            }
        }
        let first = self.results.len();
        for (values, rule) in distinct {
            let features = self.features_id(&values);
            self.results.push((features, rule));
        }
        self.finished.insert((binding, erasure), first..self.results.len());
        Some(first..self.results.len())
    }

    fn intern(&mut self, candidates: Vec<Candidate>) -> BindingId {
        let bytes =
            candidates.iter().map(|(_, result)| size_of::<Candidate>() + size_of_val(&**result)).sum();
        let (id, is_new) = self.bindings.insert_full(candidates);
        self.candidate_bytes += if is_new { bytes } else { 0 };
        BindingId::new(id)
    }
}

/// The result once `argument` has these feature values, if the rule allows them.
fn bind(
    grammar: &Grammar,
    rule: RuleId,
    result: &[u32],
    argument: u32,
    values: &[u32],
) -> Option<Box<[u32]>> {
    let mut required = grammar.table.requirements(rule, argument);
    let inherit = |(source, &known): (&FeatureValue, &u32)| match *source {
        FeatureValue::Inherited { argument: from, feature } if from == argument => values[feature as usize],
        _ => known,
    };
    required
        .all(|required| values[required.feature as usize] == required.value)
        .then(|| grammar.table.features(rule).iter().zip(result).map(inherit).collect())
}

/// The results once `argument` is erased. It may then be any tree that meets the rule's requirements and guards.
fn erase(
    grammar: &Grammar,
    erased: &mut Erased,
    (rule, guards): (RuleId, &[Guard]),
    results: &[Box<[u32]>],
    argument: u32,
) -> Option<Vec<Box<[u32]>>> {
    const MAX_RESULTS: usize = 1 << 20;
    let category = grammar.declaration_of(rule).arguments[argument as usize].category;
    let required =
        Vec::from_iter(grammar.table.requirements(rule, argument).map(|it| (it.feature, it.value)));
    let inherited =
        grammar.table.features(rule).iter().enumerate().filter_map(|(place, source)| match *source {
            FeatureValue::Inherited { argument: from, feature } if from == argument => Some((place, feature)),
            _ => None,
        });
    let (places, mut wanted): (Vec<_>, Vec<_>) = inherited.unzip();
    let guards = || guards.iter().filter(|guard| guard.argument == argument);
    wanted.extend(guards().map(|guard| guard.feature));
    let mut answers = erased(category, &required, &wanted)?;
    answers.retain(|values| {
        guards().zip(&values[places.len()..]).all(|(guard, &value)| guard.allows[value as usize])
    });
    answers.dedup_by(|one, other| one[..places.len()] == other[..places.len()]);
    (answers.len() * results.len() <= MAX_RESULTS).then_some(())?;
    let inherit = |mut result: Box<[u32]>, values: &[u32]| {
        places.iter().zip(values).for_each(|(&place, &value)| result[place] = value);
        result
    };
    Some(
        results
            .iter()
            .flat_map(|result| answers.iter().map(|values| inherit(result.clone(), values)))
            .collect(),
    )
}
