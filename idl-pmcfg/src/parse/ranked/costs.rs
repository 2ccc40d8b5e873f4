//! The costs of a ranked search, and the margins within which it keeps an item.

use super::estimates::Estimates;
use crate::parse::chart::{Candidate, Costs, Progress, Pruning};
use crate::parse::outline::ReadingId;
use crate::parse::plan::DemandId;
use crate::parse::positions::{Positions, Width};
use crate::search_settings::widened;
use crate::{Cost, DeclarationId, FORBIDDEN, Scorer};

pub(crate) struct RankedCosts<'s> {
    pub(crate) scorer: &'s mut dyn Scorer,
    pub(crate) estimates: Estimates,
}

impl RankedCosts<'_> {
    /// The worst priority with which a new item could still be of use. A whole phrase has a `demand`.
    #[inline(always)]
    pub(crate) fn bound(
        &self,
        pruning: &Pruning,
        demand: Option<DemandId>,
        covered: Positions,
        head: Option<usize>,
    ) -> u64 {
        let (beam, size) = (&pruning.beam, covered.len());
        let margin = widened(beam.margin) + u64::from(beam.margin_per_word) * size as u64;
        let bound = self.estimates.least_priority(size) + margin;
        match demand.and_then(|demand| pruning.contender(demand, covered, head)) {
            Some(contender) => pruning.bound(contender).min(bound),
            None => bound,
        }
    }

    /// As [`Costs::attachment`], for a phrase with so many gaps.
    #[inline]
    pub(crate) fn attachment_with_gaps(
        &mut self,
        declaration: DeclarationId,
        argument: u32,
        heads: [Option<ReadingId>; 2],
        gaps: usize,
    ) -> Cost {
        let [Some(head), Some(dependent)] = heads else { return 0 };
        let cost = self.scorer.attachment(declaration, argument as usize, head.index(), dependent.index());
        if !self.estimates.allows(dependent, Some(cost)) {
            FORBIDDEN
        } else if gaps == 0 {
            cost
        } else {
            cost.saturating_add(self.scorer.gap(declaration, argument as usize, gaps))
        }
    }
}

impl Costs for RankedCosts<'_> {
    const HAS_HEADS: bool = true;

    /// The scorer sees the readings, and can charge for their marks itself.
    const MARK_OF_READING: Cost = 0;

    fn reading(&self, reading: ReadingId) -> Cost {
        if self.estimates.allows(reading, None) { self.estimates.reading_cost(reading) } else { FORBIDDEN }
    }

    fn rule(&mut self, declaration: DeclarationId, marks: usize) -> Cost {
        let for_marks =
            if marks == 0 { 0 } else { self.scorer.mark(declaration).saturating_mul(marks as Cost) };
        self.scorer.rule(declaration).saturating_add(for_marks)
    }

    #[inline(always)]
    fn attachment(
        &mut self,
        declaration: DeclarationId,
        argument: u32,
        heads: [Option<ReadingId>; 2],
        covered: Positions,
    ) -> Cost {
        self.attachment_with_gaps(declaration, argument, heads, covered.gaps())
    }

    /// A scorer charges for gaps when the phrase is attached.
    #[inline(always)]
    fn gaps(_: Positions) -> u64 {
        0
    }

    #[inline(never)]
    fn priority<W: Width>(&mut self, width: W, pruning: &mut Pruning, item: Candidate) -> Option<u64> {
        let (covered, head) =
            (Positions(&item.covered.0[..width.words()]), self.estimates.position(item.head));
        let priority = item.cost + self.estimates.rest(width, covered, head)?;
        let demand = if let Progress::Finished(demand) = item.progress { Some(demand) } else { None };
        let bound = self.bound(pruning, demand, covered, head);
        pruning.admits(priority, bound).then_some(priority)
    }
}
