//! The binary rules of a demand, indexed by their features.
//!
//! A wide-coverage grammar has thousands of lowered rules that join a head and one dependent. Starting
//! each of them for each head would make most of a ranked search's work. Instead every phrase gets a
//! *signature*, the set of rules that its features allow, and two phrases combine by the rules in the
//! intersection of theirs.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::bits::ones;
use crate::ids::id;
use crate::parse::plan::{DemandId, FeaturesId, GroupId, Matcher, Mode, Plans, StepId, Target};
use crate::{Grammar, RuleId};

/// The places of the two parts in the arrays below.
pub(crate) const HEAD: usize = 0;
pub(crate) const DEPENDENT: usize = 1;

id! {
    /// Names a [`PairTable`].
    PairTableId for PairTable
}

/// The rules of one table that a phrase's features allow, as a place in that table's `bits`.
#[derive(Clone, Copy)]
pub(crate) struct Signature(u32);

#[derive(Default)]
pub(crate) struct PairTables {
    pub(crate) all: Vec<PairTable>,
    divisions: FxHashMap<(DemandId, Mode), Division>,
}

/// A rule, with the steps that match its head and its dependent.
#[derive(Clone, Copy)]
pub(crate) struct PairRule {
    pub(crate) rule: RuleId,
    pub(crate) steps: [StepId; 2],
    pub(crate) arguments: [u32; 2],
}

/// The binary rules that meet one demand from the same two demands.
pub(crate) struct PairTable {
    pub(crate) result: DemandId,
    pub(crate) parts: [DemandId; 2],
    pub(crate) rules: Vec<PairRule>,
    /// The groups that the rules come from.
    pub(crate) groups: Vec<GroupId>,
    sides: [SideIndex; 2],
    /// All signatures, one after another. Each is a summary, and then a bit for each rule. Most of its
    /// words are 0, and bit `i % 64` of the summary is set if word `i` is not.
    bits: Vec<u64>,
}

#[derive(Default)]
struct SideIndex {
    /// For each feature that a rule reads, and each of its values: the rules that allow it.
    allowing: Vec<(usize, Vec<Vec<u64>>)>,
    /// The signature of each set of features, once that is known, unless it is empty.
    signatures: Vec<Option<Option<Signature>>>,
}

/// How a demand's groups are divided between tables and the general search.
#[derive(Clone)]
pub(crate) struct Division {
    pub(crate) tables: Range<usize>,
    pub(crate) other_groups: Arc<[GroupId]>,
}

impl PairTable {
    fn width(&self) -> usize {
        self.rules.len().div_ceil(64)
    }

    /// The signature of a head or a dependent with these features, unless no rule allows them.
    #[inline]
    pub(crate) fn signature(
        &mut self,
        plans: &mut Plans,
        side: usize,
        features: FeaturesId,
    ) -> Option<Signature> {
        match self.sides[side].signatures.get(features.index()) {
            Some(&Some(known)) => known,
            _ => self.new_signature(plans, side, features),
        }
    }

    #[cold]
    fn new_signature(&mut self, plans: &mut Plans, side: usize, features: FeaturesId) -> Option<Signature> {
        let (old_bytes, values) = (self.bytes(), plans.bindings.features(features));
        let all = |word: usize| u64::MAX >> (64 * (word + 1)).saturating_sub(self.rules.len());
        let mut words: Vec<u64> = (0..self.width()).map(all).collect();
        for (feature, by_value) in &self.sides[side].allowing {
            words
                .iter_mut()
                .zip(&by_value[values[*feature] as usize])
                .for_each(|(word, allowed)| *word &= allowed);
        }
        let mut summary = 0;
        words.iter().enumerate().for_each(|(index, &word)| summary |= u64::from(word != 0) << (index % 64));
        let signature = (summary != 0).then_some(Signature(self.bits.len() as u32));
        if signature.is_some() {
            self.bits.push(summary);
            self.bits.extend_from_slice(&words);
        }
        let signatures = &mut self.sides[side].signatures;
        signatures.resize(signatures.len().max(features.index() + 1), None);
        signatures[features.index()] = Some(signature);
        plans.table_bytes += self.bytes() - old_bytes;
        signature
    }

    /// Word number `index` of what two signatures share. Word 0 is the summary.
    #[inline]
    fn shared(&self, [first, second]: [Signature; 2], index: usize) -> u64 {
        self.bits[first.0 as usize + index] & self.bits[second.0 as usize + index]
    }

    /// A quick test that most pairs fail.
    #[inline]
    pub(crate) fn may_share_rules(&self, signatures: [Signature; 2]) -> bool {
        self.shared(signatures, 0) != 0
    }

    /// Sets `common` to the rules that both signatures allow.
    #[inline]
    pub(crate) fn common_rules(&self, signatures: [Signature; 2], common: &mut Vec<PairRule>) {
        common.clear();
        for mut word in ones(self.shared(signatures, 0)) {
            while word < self.width() {
                for bit in ones(self.shared(signatures, word + 1)) {
                    common.push(self.rules[word * 64 + bit]);
                }
                word += 64;
            }
        }
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.bits[..])
            + size_of_val(&self.sides[HEAD].signatures[..])
            + size_of_val(&self.sides[DEPENDENT].signatures[..])
    }

    fn index_side(
        &self,
        grammar: &Grammar,
        side: usize,
        value_counts: impl Iterator<Item = usize>,
    ) -> SideIndex {
        let mut allowing: Vec<_> = value_counts.map(|count| (count, Vec::new())).collect();
        for (index, pair) in self.rules.iter().enumerate() {
            for required in grammar
                .rule(pair.rule)
                .requirements
                .iter()
                .filter(|required| required.argument == pair.arguments[side])
            {
                let (count, by_value) = &mut allowing[required.feature as usize];
                by_value.resize_with(*count, || vec![u64::MAX; self.width()]);
                for (_, rules) in (0..).zip(by_value).filter(|&(value, _)| value != required.value) {
                    rules[index / 64] &= !(1 << (index % 64));
                }
            }
        }
        let read = allowing
            .into_iter()
            .map(|(_, by_value)| by_value)
            .enumerate()
            .filter(|(_, by_value)| !by_value.is_empty());
        SideIndex { allowing: read.collect(), signatures: Vec::new() }
    }
}

impl PairTables {
    /// Puts the binary rules of a demand into tables.
    pub(crate) fn divide(
        &mut self,
        grammar: &Grammar,
        plans: &mut Plans,
        demand: DemandId,
        mode: &Mode,
    ) -> Division {
        if let Some(known) = self.divisions.get(&(demand, mode.clone())) {
            return known.clone();
        }
        let (first, mut other_groups) = (self.all.len(), Vec::new());
        for group in plans.groups_of(grammar, demand) {
            if mode.strict && plans.groups[group].is_marked {
                continue;
            }
            let Some(paths) = binary_paths(grammar, plans, demand, group, mode) else {
                other_groups.push(group);
                continue;
            };
            for (steps, [(head, head_demand), (dependent, dependent_demand)]) in paths {
                let parts = [head_demand, dependent_demand];
                let index =
                    self.all[first..].iter().position(|table| table.parts == parts).unwrap_or_else(|| {
                        let (rules, groups, sides, bits) = Default::default();
                        self.all.push(PairTable { result: demand, parts, rules, groups, sides, bits });
                        self.all.len() - 1 - first
                    });
                let (table, rules) =
                    (&mut self.all[first + index], plans.bindings.rules(plans.groups[group].binding));
                table.rules.extend(rules.map(|rule| PairRule { rule, steps, arguments: [head, dependent] }));
                table.groups.push(group);
            }
        }
        for index in first..self.all.len() {
            self.all[index].sides = [0, 1].map(|side| {
                let table = &self.all[index];
                let features = &grammar.category(plans.demand(table.parts[side]).category).features;
                table.index_side(grammar, side, features.iter().map(|feature| feature.values.len()))
            });
        }
        let division = Division { tables: first..self.all.len(), other_groups: other_groups.into() };
        self.divisions.insert((demand, mode.clone()), division.clone());
        division
    }
}

/// The paths through a group's automaton, if each matches the rule's two arguments and nothing else.
fn binary_paths(
    grammar: &Grammar,
    plans: &mut Plans,
    demand: DemandId,
    group: GroupId,
    mode: &Mode,
) -> Option<Vec<BinaryPath>> {
    let declaration = grammar.rule(plans.groups[group].rule).declaration;
    if grammar.declaration(declaration).arguments.len() != 2 {
        return None;
    }
    let argument_of = |plans: &Plans, step: StepId| match plans.steps[step].matcher {
        Matcher::Argument { argument, demand, .. } => Some((argument, demand)),
        _ => None,
    };
    let (start, mut paths) = (plans.start(grammar, demand, group, mode)?, Vec::new());
    for first in plans.steps_of(grammar, start, 0)? {
        let (head, step) = (argument_of(plans, first)?, &plans.steps[first]);
        let Target::State(halfway, _) = step.target else { return None };
        for second in plans.steps_of(grammar, halfway, step.outputs.len())? {
            let Target::Complete(..) = plans.steps[second].target else { return None };
            paths.push(([first, second], [head, argument_of(plans, second)?]));
        }
    }
    Some(paths)
}

/// Two steps, and the argument and the demand that each matches.
type BinaryPath = ([StepId; 2], [(u32, DemandId); 2]);
