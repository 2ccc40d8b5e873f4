//! What all parts of the search for one sentence share.

use super::item::ItemId;
use super::meetings::Meetings;
use super::pruning::Pruning;
use super::registers::{Draft, GapLimit, Registers};
use super::table::Chart;
use crate::grammar::flat::Body;
use crate::parse::budget::Budget;
use crate::parse::outline::{Masks, ReadingId};
use crate::parse::plan::{Anchor, Erased, Plans, Register, StepId};
use crate::parse::positions::{AnyWidth, Positions, Width};
use crate::{Beam, Expr, Grammar, Lattice, Limit, Options};

/// How wide one pass is, and how far it goes.
#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub(crate) max_gaps: usize,
    pub(crate) beam: Beam,
    pub(crate) aim: Aim,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    BestTree,
    Forest,
    /// The best tree, and the number of paths through the chart.
    Count,
    /// Every phrase, with its best derivation.
    Phrases,
}

/// An item that is a whole sentence.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub(crate) item: ItemId,
    /// What its head costs as the root.
    pub(crate) root_cost: u64,
}

/// The state of a pass. A parser keeps it between sentences, for its allocations.
#[derive(Default)]
pub(crate) struct Workspace {
    pub(crate) masks: Masks,
    pub(crate) chart: Chart,
    pub(crate) meetings: Meetings,
    pub(crate) pruning: Pruning,
    pub(crate) gap_limit: GapLimit,
    pub(crate) registers: Registers,
    pub(crate) draft: Draft,
    /// The best is first.
    pub(crate) goals: Vec<Goal>,
    /// A rule has waited for a phrase to stand in for a copy.
    pub(crate) has_stand_ins: bool,
    /// A pass that was to count has given up, since one analysis may have several paths.
    pub(crate) may_count_twice: bool,
    /// What the strategy holds for this pass, besides all this.
    pub(crate) strategy_bytes: usize,
}

impl Workspace {
    pub(crate) fn bytes(&self) -> usize {
        self.masks.bytes() + self.chart.bytes() + self.meetings.buckets.bytes() + self.strategy_bytes
    }
}

pub(crate) struct Context<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) lattice: &'a Lattice,
    pub(crate) options: &'a Options,
    pub(crate) width: AnyWidth,
    pub(crate) plans: &'a mut Plans,
    pub(crate) erased: &'a mut Erased<'a>,
    pub(crate) work: &'a mut Workspace,
    pub(crate) budget: Budget,
    /// The size of the plans when this sentence began. Only what it adds counts against its limit.
    pub(crate) old_plan_bytes: usize,
}

impl Context<'_> {
    /// Empties the chart for a new pass.
    pub(crate) fn begin(&mut self, pass: Pass) {
        let work = &mut *self.work;
        work.chart.reset(pass.aim == Aim::Forest, pass.aim == Aim::Count);
        work.meetings.reset();
        work.pruning.reset(pass.beam);
        work.registers.reset();
        work.goals.clear();
        (work.has_stand_ins, work.may_count_twice) = (false, false);
        (work.gap_limit, work.strategy_bytes) = (GapLimit { most: pass.max_gaps, was_reached: false }, 0);
        self.budget.allow(pass.beam.max_work);
    }

    /// Whether a phrase has the signs around it that a rule wants for one of its arguments.
    #[inline]
    pub(crate) fn has_punctuation(&self, rule: &Body<Expr>, argument: u32, phrase: ItemId) -> bool {
        rule.punctuation.iter().filter(|wanted| wanted.argument == argument).all(|wanted| {
            let covered = self.work.chart.covered(self.width, phrase);
            let ends = covered.first().zip(covered.last()).filter(|_| !self.options.unordered);
            ends.is_none_or(|(first, last)| self.lattice.has_punctuation(wanted, first, last))
        })
    }

    /// Whether the chart lets a `BIND` go without a joint, since it may share one with another mark.
    #[inline]
    pub(crate) fn shares_joints(&self) -> bool {
        self.lattice.has_joints() && !self.options.unordered
    }

    /// Counts work, and fails if a limit has been reached.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Limit> {
        self.budget.charge(work);
        if self.budget.is_due() { self.check_limits() } else { Ok(()) }
    }

    #[cold]
    fn check_limits(&mut self) -> Result<(), Limit> {
        self.budget.check(self.work.bytes() + self.plans.bytes() - self.old_plan_bytes)
    }

    #[inline]
    pub(crate) fn is_whole_sentence(&self, item: ItemId) -> bool {
        let covered = self.work.chart.covered(self.width, item);
        covered.first().unwrap_or(0) == 0 && covered.frontier().unwrap_or(0) == self.lattice.len()
    }

    /// The position at which a reading starts.
    #[inline]
    pub(crate) fn position_of(&self, reading: Option<ReadingId>) -> Option<usize> {
        Some(self.lattice.readings()[reading?.index()].span.start)
    }

    /// What an active item has in a register.
    #[inline]
    pub(crate) fn register(&self, active: ItemId, register: Register) -> Positions<'_> {
        match register.index().checked_sub(1) {
            Some(index) => self.work.chart.sets(self.width, active).get(self.width, index),
            None => Positions::none(self.width),
        }
    }

    /// Where that which a step matches must start, if that is known. Past the end means that it has no words.
    pub(crate) fn required_start(&self, active: ItemId, step: StepId) -> Option<usize> {
        match self.plans.steps[step].anchor {
            Anchor::After(register) => self.register(active, register).frontier(),
            Anchor::Nowhere => Some(self.lattice.len()),
            Anchor::Before(_) | Anchor::Free => None,
        }
    }

    /// Where it must end, if that is known.
    pub(crate) fn required_end(&self, active: ItemId, step: StepId) -> Option<usize> {
        match self.plans.steps[step].anchor {
            Anchor::Before(register) => self.register(active, register).first(),
            _ => None,
        }
    }

    /// Runs a step whose registers are loaded. If it succeeds, the draft has the new item's sets.
    #[inline(always)]
    pub(crate) fn run_step(&mut self, width: impl Width, step: StepId) -> bool {
        let Workspace { masks, gap_limit, registers, draft, .. } = &mut *self.work;
        registers.run(width, &self.plans.steps[step], (masks, gap_limit), draft)
    }
}
