//! The binary rules of a demand, indexed by their features.
//!
//! A wide-coverage grammar has thousands of lowered rules that join a head and one dependent. Starting
//! each of them for each head would make most of a ranked search's work. Instead every phrase gets a
//! *signature*, the set of rules that its features allow, and two phrases combine by the rules in the
//! intersection of theirs.

use std::ops::Range;

use super::bindings::FeaturesId;
use super::plans::{DemandId, Matcher, Mode, Plans, StepId, Target};
use super::positions::ones;
use crate::{Grammar, RuleId};

/// The head's place in the arrays below. The dependent's is 1.
pub(crate) const HEAD: usize = 0;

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
    pub(crate) groups: Vec<usize>,
    sides: [Side; 2],
    /// All signatures, one after another. Each is a summary, and then a bit for each rule. Most of its
    /// words are 0, and bit `i % 64` of the summary is set if word `i` is not.
    bits: Vec<u64>,
}

#[derive(Default)]
struct Side {
    /// For each feature that a rule reads, and each of its values: the rules that allow it.
    allowing: Vec<(usize, Vec<Vec<u64>>)>,
    /// Where the signature of each set of features starts, once that is known, unless it is empty.
    signatures: Vec<Option<Option<u32>>>,
}

/// How a demand's groups are divided between tables and the general search.
#[derive(Clone)]
pub(crate) struct Division {
    pub(crate) tables: Range<usize>,
    pub(crate) other_groups: std::sync::Arc<[usize]>,
}

impl PairTable {
    fn width(&self) -> usize {
        self.rules.len().div_ceil(64)
    }

    /// The signature of a head or a dependent with these features, unless no rule allows them.
    #[inline]
    pub(crate) fn signature(&mut self, side: usize, features: FeaturesId, values: &[u32]) -> Option<u32> {
        let (width, side) = (self.width(), &mut self.sides[side]);
        if side.signatures.len() <= features as usize {
            side.signatures.resize(features as usize + 1, None);
        }
        *side.signatures[features as usize].get_or_insert_with(|| {
            let mut words: Vec<u64> = (0..width)
                .map(|word| u64::MAX >> (64 * (word + 1)).saturating_sub(self.rules.len()))
                .collect();
            for (feature, by_value) in &side.allowing {
                words
                    .iter_mut()
                    .zip(&by_value[values[*feature] as usize])
                    .for_each(|(word, allowed)| *word &= allowed);
            }
            let summary = words
                .iter()
                .enumerate()
                .fold(0, |summary, (index, &word)| summary | u64::from(word != 0) << (index % 64));
            (summary != 0).then(|| {
                self.bits.push(summary);
                self.bits.extend(words);
                (self.bits.len() - width) as u32
            })
        })
    }

    /// Appends the rules that both signatures allow.
    #[inline]
    pub(crate) fn common_rules(&self, [first, second]: [u32; 2], common: &mut Vec<PairRule>) {
        let both = |word: usize| self.bits[first as usize + word - 1] & self.bits[second as usize + word - 1];
        for marked in ones(both(0)) {
            for word in (marked..self.width()).step_by(64) {
                common.extend(ones(both(word + 1)).map(|bit| self.rules[word * 64 + bit]));
            }
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.bits[..])
            + self.sides.iter().map(|side| size_of_val(&side.signatures[..])).sum::<usize>()
    }

    fn index_side(&self, grammar: &Grammar, side: usize, value_counts: impl Iterator<Item = usize>) -> Side {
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
        Side { allowing: read.collect(), signatures: Vec::new() }
    }
}

impl Plans {
    /// Puts the binary rules of a demand into tables.
    pub(crate) fn divide(&mut self, grammar: &Grammar, demand: DemandId, mode: &Mode) -> Division {
        if let Some(known) = self.divisions.get(&(demand, mode.clone())) {
            return known.clone();
        }
        let (first, mut other_groups) = (self.pair_tables.len(), Vec::new());
        for group in self.groups_of(grammar, demand) {
            let Some(paths) = self.binary_paths(grammar, demand, group, mode) else {
                other_groups.push(group);
                continue;
            };
            for (steps, [(head, head_demand), (dependent, dependent_demand)]) in paths {
                let parts = [head_demand, dependent_demand];
                let index = self.pair_tables[first..]
                    .iter()
                    .position(|table| table.parts == parts)
                    .unwrap_or_else(|| {
                        let (rules, groups, sides, bits) = Default::default();
                        self.pair_tables.push(PairTable {
                            result: demand,
                            parts,
                            rules,
                            groups,
                            sides,
                            bits,
                        });
                        self.pair_tables.len() - 1 - first
                    });
                let (table, rules) =
                    (&mut self.pair_tables[first + index], self.bindings.rules(self.groups[group].binding));
                table.rules.extend(rules.map(|rule| PairRule { rule, steps, arguments: [head, dependent] }));
                table.groups.push(group);
            }
        }
        for index in first..self.pair_tables.len() {
            self.pair_tables[index].sides = [0, 1].map(|side| {
                let table = &self.pair_tables[index];
                let features = &grammar.category(self.demand(table.parts[side]).category).features;
                table.index_side(grammar, side, features.iter().map(|feature| feature.values.len()))
            });
        }
        let division = Division { tables: first..self.pair_tables.len(), other_groups: other_groups.into() };
        self.divisions.insert((demand, mode.clone()), division.clone());
        division
    }

    /// The paths through a group's automaton, if each matches the rule's two arguments and nothing else.
    fn binary_paths(
        &mut self,
        grammar: &Grammar,
        demand: DemandId,
        group: usize,
        mode: &Mode,
    ) -> Option<Vec<BinaryPath>> {
        let declaration = grammar.rule(self.groups[group].rule).declaration;
        if grammar.declaration(declaration).arguments.len() != 2 {
            return None;
        }
        let argument_of = |plans: &Self, step: StepId| match plans.steps[step as usize].matcher {
            Matcher::Argument { argument, demand, .. } => Some((argument, demand)),
            _ => None,
        };
        let (start, mut paths) = (self.start(grammar, demand, group, mode)?, Vec::new());
        for first in self.steps_of(grammar, start, 0)? {
            let (head, step) = (argument_of(self, first)?, &self.steps[first as usize]);
            let Target::State(halfway, _) = step.target else { return None };
            for second in self.steps_of(grammar, halfway, step.outputs.len() as u32)? {
                let Target::Complete(..) = self.steps[second as usize].target else { return None };
                paths.push(([first, second], [head, argument_of(self, second)?]));
            }
        }
        Some(paths)
    }
}

/// Two steps, and the argument and the demand that each matches.
type BinaryPath = ([StepId; 2], [(u32, DemandId); 2]);
