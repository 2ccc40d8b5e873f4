//! Decides the cases of a term.
//!
//! Once an argument has been matched, its features decide the cases on them. But which of its fields are to be matched
//! may depend on those very features. The rule then first *probes* it: it looks for phrases with just one field that
//! is sure to be used, and goes on with the features that these have. If no field is, it decides the case in every
//! way. Either way it keeps a *guard*, which the argument must pass when it is matched.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::term::{Op, Term};
use crate::Selector;
use crate::parse::outline::{NodeId, Outline};

/// The values that one feature of an argument may have.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Guard {
    pub(crate) argument: u32,
    pub(crate) feature: u32,
    pub(crate) allows: Arc<[bool]>,
}

impl Guard {
    pub(crate) fn key(&self) -> (u32, u32) {
        (self.argument, self.feature)
    }
}

impl Term {
    /// This, with each case replaced by its side, as far as `value_of` knows what the case goes by.
    pub(crate) fn decided(&self, value_of: &dyn Fn(&Selector) -> Option<u32>) -> Self {
        match &self.op {
            Op::Case(case) if let Some(value) = value_of(case) => {
                self.parts[case.side_of_value[value as usize] as usize].decided(value_of)
            }
            op => {
                Self { op: op.clone(), parts: self.parts.iter().map(|part| part.decided(value_of)).collect() }
            }
        }
    }

    /// Each different term that the values of one feature leave, with the guard that allows those values.
    pub(crate) fn split_on(&self, on: &Selector) -> Vec<(Guard, Self)> {
        let (values, mut classes) = (on.side_of_value.len(), IndexMap::<_, _, FxBuildHasher>::default());
        for value in 0..values {
            let mut sides = Vec::new();
            self.sides_taken(on.key(), value, &mut sides);
            classes.entry(sides).or_insert_with(|| (value as u32, vec![false; values])).1[value] = true;
        }
        let branch = |(example, allows): (u32, Vec<bool>)| {
            let guard = Guard { argument: on.argument, feature: on.feature, allows: allows.into() };
            (guard, self.decided(&|case| (case.key() == on.key()).then_some(example)))
        };
        classes.into_values().map(branch).collect()
    }

    fn sides_taken(&self, key: (u32, u32), value: usize, sides: &mut Vec<u32>) {
        match &self.op {
            Op::Case(case) if case.key() == key => {
                sides.push(case.side_of_value[value]);
                self.parts[case.side_of_value[value] as usize].sides_taken(key, value, sides);
            }
            _ => self.parts.iter().for_each(|part| part.sides_taken(key, value, sides)),
        }
    }

    /// Some fields of an argument that are never empty, and of which one is used however the choices fall.
    pub(crate) fn fields_to_probe(&self, wanted: u32, outline: &Outline) -> Option<Vec<(u32, NodeId)>> {
        let mut of_parts = self.parts.iter().map(|part| part.fields_to_probe(wanted, outline));
        match self.op {
            Op::Argument { argument, field, node } => {
                (argument == wanted && !outline.node(node).nullable).then(|| vec![(field, node)])
            }
            _ if self.op.is_choice() => of_parts.try_fold(Vec::new(), |mut all, side| {
                all.extend(side?);
                crate::sort::sort(&mut all);
                all.dedup();
                Some(all)
            }),
            _ => of_parts.flatten().filter(|fields| !fields.is_empty()).min_by_key(Vec::len),
        }
    }

    /// In about how many ways the other arguments' features must be tried, if this argument is matched before them.
    pub(crate) fn ways_before(&self, argument: u32) -> usize {
        let mut open = Vec::new();
        self.cases_above(argument, &mut open);
        open.iter().fold(1, |ways, &(_, sides)| ways.saturating_mul(sides))
    }

    /// Whether it mentions the argument. Adds each feature on which a mention depends, with its most sides.
    fn cases_above(&self, wanted: u32, open: &mut Vec<((u32, u32), usize)>) -> bool {
        let is_below = self.parts.iter().filter(|part| part.cases_above(wanted, open)).count() > 0;
        match &self.op {
            Op::Case(selector) if is_below && selector.argument != wanted => {
                match open.iter_mut().find(|known| known.0 == selector.key()) {
                    Some(known) => known.1 = known.1.max(self.parts.len()),
                    None => open.push((selector.key(), self.parts.len())),
                }
                true
            }
            Op::Argument { argument, .. } => *argument == wanted,
            _ => is_below,
        }
    }
}
