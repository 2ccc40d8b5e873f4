//! Finds the rules of a pair table that a phrase's features allow, on one side: as the head or as the dependent.
//!
//! Many rules make the same *request* of an argument, so features are matched against the distinct requests.

use rustc_hash::FxHashMap;

use crate::bits::ones;
use crate::parse::plan::FeaturesId;
use crate::{Category, Grammar, RuleId};

pub(super) struct SideIndex {
    /// The signature of each set of features, once that is known, unless it is empty.
    pub(super) signatures: Vec<Option<Option<u32>>>,
    /// The same, by the requests that are met. Features that no rule reads then make no new signature.
    by_requests: FxHashMap<Box<[u64]>, u32>,
    /// For each feature that is read: the requests that read it, and then those that want each of its values.
    readers: Vec<(usize, Vec<u64>)>,
    /// For each request the place of the last rule that makes it, and for each rule that of the one before.
    last_rules: Vec<u32>,
    earlier_rules: Vec<u32>,
}

const NONE: u32 = u32::MAX;

impl SideIndex {
    /// Each rule comes with the argument that is on this side.
    pub(super) fn new(
        grammar: &Grammar,
        category: &Category,
        rules: impl ExactSizeIterator<Item = (RuleId, u32)>,
    ) -> Self {
        let (mut numbers, mut examples) = (FxHashMap::default(), Vec::new());
        let (mut last_rules, mut earlier_rules) = (Vec::new(), Vec::with_capacity(rules.len()));
        for (place, (rule, argument)) in (0..).zip(rules) {
            let request =
                *numbers.entry(grammar.table.requirements_number(rule, argument)).or_insert_with(|| {
                    examples.push((rule, argument));
                    last_rules.push(NONE);
                    examples.len() - 1
                });
            earlier_rules.push(std::mem::replace(&mut last_rules[request], place));
        }
        let (width, mut readers) = (examples.len().div_ceil(64), vec![Vec::new(); category.features.len()]);
        for (request, (rule, argument)) in examples.into_iter().enumerate() {
            let (word, bit) = (request / 64, 1 << (request % 64));
            for required in grammar.table.requirements(rule, argument) {
                let sets = &mut readers[required.feature as usize];
                sets.resize(width * (1 + category.features[required.feature as usize].values.len()), 0);
                // A request for two values of one feature is met by none.
                match sets[word] & bit {
                    0 => sets[width * (1 + required.value as usize) + word] |= bit,
                    _ => sets[word..].iter_mut().step_by(width).for_each(|set| *set &= !bit),
                }
                sets[word] |= bit;
            }
        }
        let readers = readers.into_iter().enumerate().filter(|(_, sets)| !sets.is_empty()).collect();
        Self { signatures: Vec::new(), by_requests: FxHashMap::default(), readers, last_rules, earlier_rules }
    }

    /// Works out the signature for these `values`. If it is a new one, `store` is given its rules and names it.
    pub(super) fn signature(
        &mut self,
        features: FeaturesId,
        values: &[u32],
        store: impl FnOnce(&mut dyn Iterator<Item = usize>) -> u32,
    ) -> Option<u32> {
        let (count, width) = (self.last_rules.len(), self.last_rules.len().div_ceil(64));
        let mut met: Box<[u64]> =
            (0..width).map(|word| u64::MAX >> (64 * (word + 1)).saturating_sub(count)).collect();
        for (feature, sets) in &self.readers {
            let wanting = &sets[width * (1 + values[*feature] as usize)..];
            met.iter_mut()
                .zip(sets)
                .zip(wanting)
                .for_each(|((met, reading), wanting)| *met &= !reading | wanting);
        }
        let signature = met.iter().any(|&word| word != 0).then(|| {
            *self.by_requests.entry(met).or_insert_with_key(|met| {
                let requests = met
                    .iter()
                    .enumerate()
                    .flat_map(|(word, &bits)| ones(bits).map(move |bit| 64 * word + bit));
                let before =
                    |&rule: &u32| Some(self.earlier_rules[rule as usize]).filter(|&rule| rule != NONE);
                let rules = requests
                    .flat_map(|request| std::iter::successors(Some(self.last_rules[request]), before));
                store(&mut rules.map(|rule| rule as usize))
            })
        });
        self.signatures.resize(self.signatures.len().max(features.index() + 1), None);
        *self.signatures[features.index()].insert(signature)
    }

    /// The memory that grows with use.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.signatures[..]) + self.by_requests.len() * (32 + self.last_rules.len() / 8)
    }
}
