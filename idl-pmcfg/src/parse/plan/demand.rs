//! What is asked of a category.

use std::sync::Arc;

use crate::CategoryId;
use crate::ids::id;
use crate::parse::outline::NodeId;

id! {
    /// Names a [`Demand`].
    DemandId
}

/// A category with the fields that are used together. The chart holds phrases only for demands that some
/// rule has made, never for all the subsets of an inflection table.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Demand {
    pub(crate) category: CategoryId,
    /// The used fields, ascending, each with its node in the outline.
    pub(crate) fields: Arc<[(u32, NodeId)]>,
    /// A field may be copied, so items have one more set: the positions that are locked to the next.
    pub(crate) with_locks: bool,
}

impl Demand {
    pub(crate) fn of_one_field(category: CategoryId, field: (u32, NodeId)) -> Self {
        Self { category, fields: Arc::new([field]), with_locks: false }
    }
}

/// How the rules of a demand are to be matched in one pass over one sentence.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Mode {
    /// For each field, whether it must be one interval.
    pub(crate) tight_fields: smallvec::SmallVec<[bool; 16]>,
    pub(crate) unordered: bool,
    /// Marked rules are left out.
    pub(crate) strict: bool,
    /// A `BIND` may go without a joint of its own. The sieve sees to it that it shares one.
    pub(crate) shares_joints: bool,
    /// A ranked search matches the head first, because the other arguments' costs depend on it.
    pub(crate) head_first: bool,
}
