//! The binary rules of a demand, indexed by their features.
//!
//! A wide-coverage grammar has thousands of lowered rules that join a head and one dependent. Starting
//! each of them for each head would make most of a ranked search's work. Instead every phrase gets a
//! *signature*, the set of rules that its features allow, and two phrases combine by the rules in the
//! intersection of theirs.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::side_index::SideIndex;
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

/// The steps that match the head and the dependent of some rules, and the arguments that those are.
#[derive(Clone, Copy)]
pub(crate) struct PairPath {
    pub(crate) steps: [StepId; 2],
    pub(crate) arguments: [u32; 2],
}

/// A rule, with the place of its path in its table.
#[derive(Clone, Copy)]
pub(crate) struct PairRule {
    pub(crate) rule: RuleId,
    pub(crate) path: u32,
}

/// The binary rules that meet one demand from the same two demands.
pub(crate) struct PairTable {
    pub(crate) result: DemandId,
    pub(crate) parts: [DemandId; 2],
    pub(crate) paths: Vec<PairPath>,
    /// The group that each path comes from.
    pub(crate) groups: Vec<GroupId>,
    rules: Vec<PairRule>,
    /// Each is made when the first phrase takes that side.
    sides: [Option<Box<SideIndex>>; 2],
    /// All signatures, one after another. Each has a bit for each rule. Most of its words are 0, so a summary comes
    /// first, with a bit for each that is not.
    bits: Vec<u64>,
}

/// How a demand's groups are divided between tables and the general search.
#[derive(Clone)]
pub(crate) struct Division {
    pub(crate) tables: Range<usize>,
    pub(crate) other_groups: Arc<[GroupId]>,
}

impl PairTable {
    /// How many words the summary of a signature has.
    #[inline]
    fn summary_width(&self) -> usize {
        self.rules.len().div_ceil(64 * 64)
    }

    /// The signature of a head or a dependent with these features, unless no rule allows them.
    #[inline]
    pub(crate) fn signature(
        &mut self,
        (grammar, plans): (&Grammar, &mut Plans),
        side: usize,
        features: FeaturesId,
    ) -> Option<Signature> {
        match self.sides[side].as_ref().and_then(|index| index.signatures.get(features.index())) {
            Some(&Some(known)) => known.map(Signature),
            _ => self.new_signature((grammar, plans), side, features),
        }
    }

    #[cold]
    fn new_signature(
        &mut self,
        (grammar, plans): (&Grammar, &mut Plans),
        side: usize,
        features: FeaturesId,
    ) -> Option<Signature> {
        let (summary, start) = (self.summary_width(), self.bits.len());
        let index = self.sides[side].get_or_insert_with(|| {
            let arguments =
                self.rules.iter().map(|pair| (pair.rule, self.paths[pair.path as usize].arguments[side]));
            Box::new(SideIndex::new(
                grammar,
                grammar.category(plans.demand(self.parts[side]).category),
                arguments,
            ))
        });
        let old_bytes = index.bytes();
        let place = index.signature(features, plans.bindings.features(features), |rules| {
            self.bits.resize(start + summary + self.rules.len().div_ceil(64), 0);
            for rule in rules {
                self.bits[start + summary + rule / 64] |= 1 << (rule % 64);
                self.bits[start + rule / (64 * 64)] |= 1 << (rule / 64 % 64);
            }
            start as u32
        });
        plans.table_bytes += index.bytes() - old_bytes + size_of_val(&self.bits[start..]);
        place.map(Signature)
    }

    /// Sets `common` to the rules that both signatures allow.
    #[inline]
    pub(crate) fn common_rules(&self, signatures: [Signature; 2], common: &mut Vec<PairRule>) {
        let ([first, second], summary) =
            (signatures.map(|it| &self.bits[it.0 as usize..]), self.summary_width());
        common.clear();
        for part in 0..summary {
            for word in ones(first[part] & second[part]).map(|bit| 64 * part + bit) {
                for bit in ones(first[summary + word] & second[summary + word]) {
                    common.push(self.rules[64 * word + bit]);
                }
            }
        }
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
                        let (paths, groups, rules, sides, bits) = Default::default();
                        self.all.push(PairTable { result: demand, parts, paths, groups, rules, sides, bits });
                        self.all.len() - 1 - first
                    });
                let table = &mut self.all[first + index];
                let path = table.paths.len() as u32;
                table.rules.extend(plans.groups[group].rules.iter().map(|&rule| PairRule { rule, path }));
                table.paths.push(PairPath { steps, arguments: [head, dependent] });
                table.groups.push(group);
            }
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
    let declaration = grammar.table.body(plans.groups[group].rules[0]).declaration;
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
