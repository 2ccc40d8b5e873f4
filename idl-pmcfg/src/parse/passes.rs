//! From a narrow search to a wide one, until the sentence is decided or a limit is reached.

use super::chart::{Aim, Context, Goal, Pass};
use super::harvest::harvest;
use super::outcome::Stats;
use super::plan::DemandId;
use super::strategy::Strategy;
use crate::{Forest, Limit, Status};

/// Runs the passes of a strategy over one sentence.
pub(crate) struct Driver<'d, 'a> {
    pub(crate) cx: &'d mut Context<'a>,
    pub(crate) strategy: &'d mut dyn Strategy,
    pub(crate) stats: Stats,
}

/// The analyses that a search has found.
pub(crate) struct Found {
    pub(crate) forest: Forest,
    /// The forest is known to be whole or, if one tree was wanted, to hold the best.
    pub(crate) is_exact: bool,
}

impl Driver<'_, '_> {
    /// Tries ever wider passes. If none finds a tree, the error says why.
    pub(crate) fn widen(&mut self, aim: Aim, roots: &[DemandId]) -> Result<Found, Status> {
        let mut limit = Limit::Beam;
        for pass in self.strategy.passes(self.cx, aim) {
            let ended = self.run(pass, roots);
            let work = &*self.cx.work;
            let (cut_by_gaps, least_dropped) = (work.gap_limit.was_reached, work.pruning.least_dropped);
            match (ended, work.goals.first()) {
                // A forest starts with the widest pass. For one tree, the next would run out of work too.
                (Err(Limit::Beam), _) if aim == Aim::Forest => limit = Limit::Beam,
                (Err(limit), _) => return Err(Status::Undecided(limit)),
                (Ok(()), Some(&best)) => {
                    let cost = work.chart.items[best.item].cost + best.root_cost;
                    let (goals, is_exact) = match aim {
                        Aim::Forest => (work.goals.clone(), !cut_by_gaps && least_dropped.is_none()),
                        _ => (vec![best], least_dropped.is_none_or(|dropped| dropped >= cost)),
                    };
                    let forest = self.forest(&goals).map_err(Status::Undecided)?;
                    return Ok(Found { forest, is_exact });
                }
                (Ok(()), None) if least_dropped.is_some() => {
                    limit =
                        if self.cx.options.max_ambiguity.is_some() { Limit::Ambiguity } else { Limit::Beam };
                }
                (Ok(()), None) if cut_by_gaps => limit = Limit::Gaps,
                (Ok(()), None) => return Err(Status::Rejected),
            }
        }
        Err(Status::Undecided(limit))
    }

    /// Runs one pass, within the caller's limits on gaps and ambiguity.
    pub(crate) fn run(&mut self, mut pass: Pass, roots: &[DemandId]) -> Result<(), Limit> {
        let (cx, stats) = (&mut *self.cx, &mut self.stats);
        pass.max_gaps = pass.max_gaps.min(cx.options.max_gaps.unwrap_or(usize::MAX));
        pass.beam.max_phrases = pass.beam.max_phrases.min(cx.options.max_ambiguity.unwrap_or(usize::MAX));
        cx.begin(pass);
        let ended = self.strategy.fill_chart(cx, pass.aim, roots).and_then(|()| cx.spend(0));
        cx.budget.allow(u64::MAX);
        stats.passes += 1;
        stats.items += cx.work.chart.items.len();
        stats.edges += cx.work.chart.edge_count;
        stats.bytes = stats.bytes.max(cx.work.bytes());
        ended
    }

    /// The forest below some items of the last pass.
    pub(crate) fn forest(&mut self, goals: &[Goal]) -> Result<Forest, Limit> {
        harvest(self.cx, &|field| self.strategy.gap_cost(field), goals)
    }
}
