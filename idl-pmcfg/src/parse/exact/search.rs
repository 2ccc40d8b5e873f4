//! The passes of an exact search, and the loop of one: predict, wait and supply, cheapest item first.

use rustc_hash::{FxHashMap, FxHashSet};

use super::costs::{ExactCosts, extents};
use super::forecast::forecast;
use crate::parse::chart::{Aim, Context, Costs, Deducer, Goal, ItemId, Pass, Side, Stage, VenueId};
use crate::parse::count::has_one_path_for_each_analysis;
use crate::parse::outline::NodeId;
use crate::parse::plan::{DemandId, Extent, Matcher, StepId};
use crate::parse::positions::{Positions, Width};
use crate::parse::strategy::Strategy;
use crate::{Beam, CategoryId, Limit};

/// Most sentences need few gaps, and a search that allows few is polynomial.
const GAP_LIMITS: [usize; 3] = [0, 1, 2];

/// A chart with so many items and demands is worth a forecast, which may take so much work for each of its items.
const ITEMS_FOR_A_FORECAST: usize = 2_000;
const DEMANDS_FOR_A_FORECAST: usize = 32;
const FORECAST_WORK_FOR_AN_ITEM: usize = 500;

/// More than any one fragment costs, so that the fewest fragments win.
const FRAGMENT: u64 = 1 << 46;

/// What exact search keeps between sentences: the [`extents`] from each start category.
#[derive(Default)]
pub(crate) struct ExactMemory(FxHashMap<CategoryId, Option<Vec<Extent>>>);

/// The exact search of one sentence.
pub(crate) struct ExactSearch(ExactCosts);

impl ExactSearch {
    pub(crate) fn new(cx: &Context, memory: &mut ExactMemory, start: CategoryId, roots: &[NodeId]) -> Self {
        let extents = memory.0.entry(start).or_insert_with(|| extents(cx.grammar, &cx.plans.outline, roots));
        Self(ExactCosts::new(extents.as_deref(), cx.grammar, cx.lattice))
    }
}

impl Strategy for ExactSearch {
    fn passes(&self, cx: &Context, aim: Aim) -> Vec<Pass> {
        let pass = |max_gaps| Pass { max_gaps, beam: Beam::KEEP_ALL, aim };
        match aim {
            Aim::Forest | Aim::Count => vec![pass(usize::MAX)],
            Aim::BestTree => {
                let most = cx.options.max_gaps.unwrap_or(usize::MAX);
                GAP_LIMITS.into_iter().filter(|&limit| limit < most).chain([most]).map(pass).collect()
            }
            // Without a scorer, fragments only help to explain, so the search for them is kept short.
            Aim::Phrases => {
                let max_work = 300_000 / cx.width.words() as u64;
                vec![Pass { beam: Beam { max_phrases: 16, max_work, ..Beam::KEEP_ALL }, ..pass(1) }]
            }
        }
    }

    fn fill_chart(&mut self, cx: &mut Context, aim: Aim, roots: &[DemandId]) -> Result<(), Limit> {
        let mut pass = ExactPass(Deducer::new(cx, &mut self.0, aim), aim);
        roots.iter().try_for_each(|&root| pass.predict(root).map(drop))?;
        let (mut bound, mut useful_steps) = (u64::MAX, None::<FxHashSet<_>>);
        let (first_forecast, fewest_demands) = if pass.0.cx.options.forecasts_at_once {
            (0, 0)
        } else {
            (ITEMS_FOR_A_FORECAST, DEMANDS_FOR_A_FORECAST)
        };
        let mut next_forecast = if aim == Aim::Phrases { usize::MAX } else { first_forecast };
        while let Some((id, priority)) = pass.0.cx.work.chart.next(bound) {
            pass.0.cx.spend(1)?;
            let items = pass.0.cx.work.chart.items.len();
            if items >= next_forecast {
                let is_rich = pass.0.cx.work.meetings.venues.len() >= fewest_demands;
                let made = is_rich
                    .then(|| forecast(&mut pass.0, roots, items * FORECAST_WORK_FOR_AN_ITEM))
                    .flatten();
                next_forecast = if made.is_some() { usize::MAX } else { items.saturating_mul(4) };
                (pass.0.cx.work.chart.useful, useful_steps) = made.map(|it| (it.stages, it.steps)).unzip();
            }
            match pass.0.cx.work.chart.items[id].label.stage {
                stage @ Stage::Active(state, _) => {
                    let is_useful =
                        |&step: &StepId| useful_steps.as_ref().is_none_or(|all| all.contains(&(stage, step)));
                    pass.0.steps_of(id, state)?.filter(is_useful).try_for_each(|step| pass.take(id, step))?;
                    // The pass will be run again for the whole forest.
                    if aim == Aim::BestTree && pass.0.cx.work.has_stand_ins || pass.0.cx.work.may_count_twice
                    {
                        break;
                    }
                }
                Stage::Passive(demand, _) => {
                    if roots.contains(&demand) && pass.0.cx.is_whole_sentence(id) {
                        pass.0.cx.work.goals.push(Goal { item: id, root_cost: 0 });
                        // The agenda's order is exact, so nothing that is left in it can be better.
                        if aim == Aim::BestTree {
                            bound = 0;
                        }
                    }
                    if pass.0.survives(id, demand, priority) {
                        pass.supply(id, demand)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn gap_cost(&self, field: Positions) -> u64 {
        ExactCosts::gaps(field)
    }

    fn fragment_cost(&self, _: &Context, _: ItemId) -> u64 {
        FRAGMENT
    }
}

struct ExactPass<'d, 'a>(Deducer<'d, 'a, ExactCosts>, Aim);

impl ExactPass<'_, '_> {
    /// Starts the rules and entries of a demand, unless that was done.
    fn predict(&mut self, demand: DemandId) -> Result<VenueId, Limit> {
        let deducer = &mut self.0;
        if let Some(venue) = deducer.cx.work.meetings.venue(demand) {
            return Ok(venue);
        }
        let venue = deducer.cx.work.meetings.add_venue(demand);
        if let Some(mode) = deducer.mode_of(demand) {
            deducer.cx.work.may_count_twice |=
                self.1 == Aim::Count && !has_one_path_for_each_analysis(deducer.cx, demand);
            for group in deducer.cx.plans.groups_of(deducer.cx.grammar, demand) {
                if deducer.is_usable(group) {
                    deducer.start_group(demand, group, &mode)?;
                }
            }
            deducer.start_entries(demand)?;
        }
        Ok(venue)
    }

    /// Takes a step of an active item. For an argument, that means to wait for its phrases.
    fn take(&mut self, active: ItemId, step: StepId) -> Result<(), Limit> {
        let (demand, slot) = match self.0.cx.plans.steps[step].matcher {
            Matcher::Argument { demand, slot, .. } => (demand, slot),
            Matcher::StandIn { demand } => {
                let venue = self.predict(demand)?;
                return self.0.wait_for_stand_in(active, step, (demand, venue));
            }
            Matcher::Probe { demand } => (demand, 0),
            _ => return self.0.match_words(active, step),
        };
        let (venue, deducer) = (self.predict(demand)?, &mut self.0);
        let member = deducer.member(active, Some(step));
        match deducer.cx.required_start(active, step) {
            Some(start) => deducer.wait_at(member, (demand, venue), slot, start),
            None => deducer.enter(deducer.cx.work.meetings.venues[venue].general, Side::Waiting, member),
        }
    }

    /// Offers a new phrase to the items that wait for it, and to those that will.
    fn supply(&mut self, passive: ItemId, demand: DemandId) -> Result<(), Limit> {
        let (venue, deducer) = (self.predict(demand)?, &mut self.0);
        let member = deducer.member(passive, None);
        deducer.enter(deducer.cx.work.meetings.venues[venue].general, Side::Found, member)?;
        for index in 0..deducer.cx.work.meetings.venues[venue].rows.len() {
            let (key, row) = deducer.cx.work.meetings.venues[venue].rows[index];
            deducer.enter(row.bucket(deducer.position_by(key, passive)), Side::Found, member)?;
        }
        Ok(())
    }
}
