//! From a narrow search to a wide one, until the sentence is decided or a limit is reached.

use super::chart::{Aim, Context, Goal, Pass};
use super::count::{count_paths, has_plain_words};
use super::harvest::harvest;
use super::outcome::Stats;
use super::plan::DemandId;
use super::sieve::{Sifted, may_need_check, sift};
use super::strategy::Strategy;
use crate::{Count, Forest, Limit, Status};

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
        let (mut limit, mut exhausted) = (Limit::Beam, None);
        for pass in self.strategy.passes(self.cx, aim) {
            // After one pass has run out of work, so would any that allows as many gaps.
            if exhausted.is_some_and(|loose| pass.beam.max_loose_words >= loose) {
                continue;
            }
            let found = self.search(pass, roots);
            let work = &*self.cx.work;
            match found {
                // A forest starts with the widest pass.
                Err(Limit::Beam) if aim == Aim::Forest => limit = Limit::Beam,
                Err(Limit::Beam) => (limit, exhausted) = (Limit::Beam, Some(pass.beam.max_loose_words)),
                Err(limit) => return Err(Status::Undecided(limit)),
                Ok(Some(found)) if aim == Aim::BestTree && found.is_exact && self.strategy.drop_hunches() => {
                    return Ok(self.confirm(found, pass, roots));
                }
                Ok(Some(found)) => return Ok(found),
                Ok(None) if work.pruning.least_dropped.is_some() => {
                    limit =
                        if self.cx.options.max_ambiguity.is_some() { Limit::Ambiguity } else { Limit::Beam };
                }
                Ok(None) if work.gap_limit.was_reached => limit = Limit::Gaps,
                Ok(None) => return Err(Status::Rejected),
            }
        }
        Err(Status::Undecided(limit))
    }

    /// The best tree and the number of analyses, unless a forest is needed to tell them apart. Only an exact search can do this.
    pub(crate) fn count_without_forest(
        &mut self,
        roots: &[DemandId],
    ) -> Option<Result<(Found, Count), Status>> {
        let options = self.cx.options;
        if options.max_gaps.is_some() || options.max_ambiguity.is_some() || !has_plain_words(self.cx) {
            return None;
        }
        let pass = *self.strategy.passes(self.cx, Aim::Count).first()?;
        let (ended, goals) = (self.run(pass, roots), self.cx.work.goals.clone());
        if self.cx.work.may_count_twice || may_need_check(self.cx, &goals) {
            return None;
        }
        let counted = ended.map_err(Status::Undecided).and_then(|()| {
            let best = goals.first().ok_or(Status::Rejected)?;
            let count = count_paths(self.cx, &goals).map_err(Status::Undecided)?;
            let forest = self.forest(&[*best]).map_err(Status::Undecided)?.forest;
            Ok((Found { forest, is_exact: true }, count))
        });
        Some(counted)
    }

    /// Searches again for a tree that is cheaper than the one that was `found`.
    fn confirm(&mut self, found: Found, pass: Pass, roots: &[DemandId]) -> Found {
        match self.search(pass, roots) {
            Ok(Some(again)) if again.forest.least_cost() < found.forest.least_cost() => again,
            Ok(Some(again)) => Found { is_exact: again.is_exact, ..found },
            _ => Found { is_exact: false, ..found },
        }
    }

    /// The right analyses that are within the bounds of one pass, if there are any.
    fn search(&mut self, pass: Pass, roots: &[DemandId]) -> Result<Option<Found>, Limit> {
        self.run(pass, roots)?;
        if pass.aim == Aim::BestTree {
            // A stand-in is found at a cost that the tree does not pay, so the first tree need not be the best.
            if !self.cx.work.has_stand_ins {
                let Some(&best) = self.cx.work.goals.first() else { return Ok(None) };
                let (forest, work) = (self.forest(&[best])?.forest, &*self.cx.work);
                let cost = work.chart.items[best.item].cost + best.root_cost;
                if !forest.is_empty() {
                    let is_exact = work.pruning.least_dropped.is_none_or(|dropped| dropped >= cost);
                    return Ok(Some(Found { forest, is_exact }));
                }
            }
            self.run(Pass { aim: Aim::Forest, ..pass }, roots)?;
        }
        if self.cx.work.goals.is_empty() {
            return Ok(None);
        }
        let Sifted { forest, is_whole } = self.forest(&self.cx.work.goals.clone())?;
        if forest.is_empty() {
            return if is_whole { Ok(None) } else { Err(Limit::Memory) };
        }
        let work = &*self.cx.work;
        // The best tree within a limit on gaps is the best of all, but a stand-in may need more gaps than it.
        let gaps_matter = pass.aim == Aim::Forest || work.has_stand_ins;
        let is_cut = work.pruning.least_dropped.is_some() || (gaps_matter && work.gap_limit.was_reached);
        Ok(Some(Found { forest, is_exact: is_whole && !is_cut }))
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

    /// The right analyses below some items of the last pass.
    pub(crate) fn forest(&mut self, goals: &[Goal]) -> Result<Sifted, Limit> {
        let needs_check = may_need_check(self.cx, goals);
        let harvested = harvest(self.cx, &|field| self.strategy.gap_cost(field), goals, needs_check)?;
        sift(self.cx, harvested, needs_check)
    }
}
