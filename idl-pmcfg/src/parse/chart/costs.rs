//! How exact and ranked search differ in deriving an item: in what it costs, and in how soon it is used.

use super::pruning::Pruning;
use crate::parse::outline::ReadingId;
use crate::parse::plan::{DemandId, Extent};
use crate::parse::positions::{Positions, Width};
use crate::{Cost, DeclarationId};

/// Any [`Cost`] may be [`FORBIDDEN`](crate::FORBIDDEN). Each node also costs 1, so that a cycle is not free.
pub(crate) trait Costs {
    /// Whether items know their head words, and rules match their heads first.
    const HAS_HEADS: bool;

    /// What each mark of a reading adds to its cost.
    const MARK_OF_READING: Cost;

    fn reading(&self, reading: ReadingId) -> Cost;

    /// The cost of a rule that has so many marks.
    fn rule(&mut self, declaration: DeclarationId, marks: usize) -> Cost;

    /// The cost of a phrase over `covered` as a rule's argument. `heads` are those of the rule and the phrase.
    fn attachment(
        &mut self,
        declaration: DeclarationId,
        argument: u32,
        heads: [Option<ReadingId>; 2],
        covered: Positions,
    ) -> Cost;

    /// What a phrase pays for the gaps in one of its fields.
    fn gaps(field: Positions) -> u64;

    /// The place of a new item in the agenda, least first, or `None` if it is dropped.
    fn priority<W: Width>(&mut self, width: W, pruning: &mut Pruning, item: Candidate) -> Option<u64>;
}

/// An item that has been derived, and has yet to be given a priority.
#[derive(Clone, Copy)]
pub(crate) struct Candidate<'a> {
    pub(crate) progress: Progress,
    pub(crate) head: Option<ReadingId>,
    pub(crate) covered: Positions<'a>,
    pub(crate) cost: u64,
}

#[derive(Clone, Copy)]
pub(crate) enum Progress {
    /// An active item, whose rule may still match this much.
    Unfinished(Extent),
    /// A phrase that meets this demand.
    Finished(DemandId),
}
