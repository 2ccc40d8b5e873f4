//! A step that cannot be written until the features of its phrase are known.

use rustc_hash::FxHashMap;

use super::guards::Guard;
use super::order::Move;
use super::step::{StateId, StepId};
use super::term::Op;

pub(super) struct OpenStep {
    pub(super) from: StateId,
    /// How many position sets the items that take it hold.
    pub(super) held: usize,
    pub(super) argument: u32,
    pub(super) next: Move,
    /// The argument's features that the cases which are left go by, each with its number of values.
    read: Vec<(u32, usize)>,
    /// The steps that it has become, by the values of those.
    pub(super) finished: FxHashMap<Box<[u32]>, StepId>,
}

impl Move {
    /// The argument that it matches or probes.
    pub(super) fn argument(&self) -> Option<u32> {
        match self.leaf.as_ref().map(|path| &self.term.at(path).op) {
            Some(&Op::Argument { argument, .. }) => Some(argument),
            _ => self.probe.as_ref().map(|probe| probe.0),
        }
    }

    pub(super) fn reads_features_of(&self, argument: u32) -> bool {
        self.guards.iter().any(|guard| guard.argument == argument)
            || self.term.any(&mut |op| matches!(op, Op::Case(case) if case.argument == argument))
    }
}

impl OpenStep {
    pub(super) fn new(from: StateId, held: usize, argument: u32, next: Move) -> Self {
        let mut read = Vec::new();
        next.term.walk(&mut |op| match op {
            Op::Case(case)
                if case.argument == argument && read.iter().all(|&(known, _)| known != case.feature) =>
            {
                read.push((case.feature, case.side_of_value.len()));
            }
            _ => {}
        });
        Self { from, held, argument, next, read, finished: FxHashMap::default() }
    }

    /// Those of a phrase's values that tell what the step becomes, unless a guard refuses the phrase.
    pub(super) fn values_read(&self, values: &[u32]) -> Option<Box<[u32]>> {
        let mut guards = self.next.guards.iter().filter(|guard| guard.argument == self.argument);
        let passes = guards.all(|guard| guard.allows[values[guard.feature as usize] as usize]);
        passes.then(|| self.read.iter().map(|&(feature, _)| values[feature as usize]).collect())
    }

    /// Its move, for a phrase that has passed.
    pub(super) fn with_features(&self, values: &[u32]) -> Move {
        let (Move { term, leaf, guards, probe }, argument) = (&self.next, self.argument);
        let term = term.decided(&|case| (case.argument == argument).then(|| values[case.feature as usize]));
        let only = |&(feature, count): &(u32, usize)| {
            let allows = (0..count as u32).map(|value| value == values[feature as usize]).collect();
            Guard { argument, feature, allows }
        };
        let guards = match probe {
            Some(_) => guards.iter().cloned().chain(self.read.iter().map(only)).collect(),
            None => guards.iter().filter(|guard| guard.argument != argument).cloned().collect(),
        };
        Move { term, leaf: leaf.clone(), guards, probe: None }
    }
}
