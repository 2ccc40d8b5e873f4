//! Finds out which kinds of item can lead to a sentence at all, by running the search without positions.
//!
//! A rule asks for an argument's fields, but not for its features. So a rich grammar builds the same verb phrase for
//! every person and number, and for subjects in every case, though the sentence has a use for few of them. Without
//! positions there is one item of each kind, so it is cheap to see which are in some analysis.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::costs::ExactCosts;
use crate::parse::chart::{Deducer, Stage};
use crate::parse::plan::{BindingId, DemandId, Matcher, StepId, Target};

/// What can be part of an analysis. It may allow too much, but never too little.
pub(super) struct Forecast {
    pub(super) stages: FxHashSet<Stage>,
    /// Each with the stage from which it is taken.
    pub(super) steps: FxHashSet<(Stage, StepId)>,
}

/// One way to reach a stage. Stages are named by their places in the list of all.
#[derive(Clone, Copy)]
struct Way {
    active: u32,
    step: StepId,
    child: Option<u32>,
}

#[derive(Default)]
struct Venue {
    waiting: Vec<(u32, StepId)>,
    found: Vec<u32>,
}

struct Reached {
    /// How many position sets its items hold.
    held: usize,
    ways: Vec<Way>,
}

struct Run<'r, 'd, 'a> {
    deducer: &'r mut Deducer<'d, 'a, ExactCosts>,
    stages: IndexMap<Stage, Reached, FxBuildHasher>,
    venues: FxHashMap<DemandId, Venue>,
    work_left: usize,
}

/// There is none if it would take more than so much work, or a limit is reached.
pub(super) fn forecast(
    deducer: &mut Deducer<ExactCosts>,
    roots: &[DemandId],
    most_work: usize,
) -> Option<Forecast> {
    let mut run =
        Run { deducer, stages: IndexMap::default(), venues: FxHashMap::default(), work_left: most_work };
    roots.iter().try_for_each(|&root| run.predict(root).map(drop))?;
    let mut next = 0;
    while next < run.stages.len() {
        run.follow(next as u32)?;
        next += 1;
    }
    Some(run.below(roots))
}

impl Run<'_, '_, '_> {
    fn stage(&self, place: u32) -> Stage {
        *self.stages.get_index(place as usize).expect("places come from this list").0
    }

    fn reach(&mut self, stage: Stage, held: usize, way: Option<Way>) {
        self.stages.entry(stage).or_insert(Reached { held, ways: Vec::new() }).ways.extend(way);
    }

    fn predict(&mut self, demand: DemandId) -> Option<&mut Venue> {
        if !self.venues.contains_key(&demand)
            && let Some(mode) = self.deducer.mode_of(demand)
        {
            for group in self.deducer.cx.plans.groups_of(self.deducer.cx.grammar, demand) {
                if self.deducer.is_usable(group) {
                    let first = self.deducer.first_stage(demand, group, &mode)?;
                    self.reach(first, 0, None);
                }
            }
            for features in self.deducer.features_of_entries(demand).ok()? {
                self.reach(Stage::Passive(demand, features), 0, None);
            }
        }
        Some(self.venues.entry(demand).or_default())
    }

    /// Finds all that follows from a stage and from those before it.
    fn follow(&mut self, place: u32) -> Option<()> {
        let (state, binding) = match self.stage(place) {
            Stage::Active(state, binding) => (state, binding),
            Stage::Passive(demand, _) => {
                let venue = self.predict(demand)?;
                venue.found.push(place);
                let waiting = venue.waiting.clone();
                return waiting.into_iter().try_for_each(|(active, step)| self.attach(active, step, place));
            }
        };
        let cx = &mut *self.deducer.cx;
        for step in cx.plans.steps_of(cx.grammar, state, self.stages[place as usize].held)? {
            let cx = &*self.deducer.cx;
            match cx.plans.steps[step].matcher {
                Matcher::Argument { demand, .. }
                | Matcher::StandIn { demand }
                | Matcher::Probe { demand } => {
                    let venue = self.predict(demand)?;
                    venue.waiting.push((place, step));
                    venue.found.clone().into_iter().try_for_each(|child| self.attach(place, step, child))?;
                }
                Matcher::Token(token) if cx.work.masks.occurrences_of(token, None).is_empty() => {}
                _ => self.conclude(step, binding, Way { active: place, step, child: None })?,
            }
        }
        Some(())
    }

    fn attach(&mut self, active: u32, step: StepId, child: u32) -> Option<()> {
        let (Stage::Active(_, binding), Stage::Passive(_, features)) =
            (self.stage(active), self.stage(child))
        else {
            unreachable!("a rule waits for a phrase")
        };
        self.work_left = self.work_left.checked_sub(1)?;
        let (cx, way) = (&mut *self.deducer.cx, Way { active, step, child: Some(child) });
        let binding = match cx.plans.steps[step].matcher {
            Matcher::Argument { argument, .. } => {
                cx.plans.bindings.advance(cx.grammar, binding, argument, features)
            }
            _ => Some(binding),
        };
        match binding.and_then(|binding| Some((cx.plans.step_for(step, features)?, binding))) {
            Some((taken, binding)) => self.conclude(taken, binding, way),
            None => Some(()),
        }
    }

    fn conclude(&mut self, taken: StepId, binding: BindingId, way: Way) -> Option<()> {
        self.work_left = self.work_left.checked_sub(1)?;
        let cx = &mut *self.deducer.cx;
        cx.spend(1).ok()?;
        match cx.plans.steps[taken].target {
            Target::State(state, _) => {
                let held = cx.plans.steps[taken].outputs.len();
                self.reach(Stage::Active(state, binding), held, Some(way));
            }
            Target::Complete(demand, erasure) => {
                for result in cx.plans.bindings.finish(cx.grammar, cx.erased, binding, erasure)? {
                    let (features, _) = self.deducer.cx.plans.bindings.results[result];
                    self.reach(Stage::Passive(demand, features), 0, Some(way));
                }
            }
            Target::ByFeatures(_) => unreachable!("the features of the phrase have chosen the step"),
        }
        Some(())
    }

    /// All that the phrases of some demands are made from.
    fn below(&self, roots: &[DemandId]) -> Forecast {
        let mut pending = Vec::from_iter(roots.iter().flat_map(|root| &self.venues[root].found).copied());
        let mut useful = Forecast { stages: FxHashSet::default(), steps: FxHashSet::default() };
        while let Some(place) = pending.pop() {
            if useful.stages.insert(self.stage(place)) {
                for way in &self.stages[place as usize].ways {
                    useful.steps.insert((self.stage(way.active), way.step));
                    pending.extend(way.child.into_iter().chain([way.active]));
                }
            }
        }
        useful
    }
}
