//! What a kind of search must provide.

use super::chart::{Aim, Context, ItemId, Pass};
use super::plan::DemandId;
use super::positions::Positions;
use crate::Limit;

/// A way to search one sentence. `passes` and `fragments` drive it, and do not know which it is.
pub(crate) trait Strategy {
    /// The passes to try, until one decides the sentence. The caller's limits are applied to them later.
    fn passes(&self, cx: &Context, aim: Aim) -> Vec<Pass>;

    /// Fills the emptied chart for some demands, whose items are goals if they cover the sentence.
    fn fill_chart(&mut self, cx: &mut Context, aim: Aim, roots: &[DemandId]) -> Result<(), Limit>;

    /// If the last pass put phrases off on a hunch, and so may have missed the best tree: stops doing that, and
    /// says so.
    fn drop_hunches(&mut self) -> bool {
        false
    }

    /// What a phrase has paid for the gaps in one of its fields.
    fn gap_cost(&self, field: Positions) -> u64;

    /// What a passive item costs as a fragment, besides its own cost.
    fn fragment_cost(&self, cx: &Context, item: ItemId) -> u64;
}
