//! What is asked of a category.

use std::sync::Arc;

use super::term::{Op, Path, Term};
use crate::CategoryId;
use crate::ids::id;
use crate::parse::outline::NodeId;

/// Fewer fields can lie in so few orders that a demand for each would gain nothing.
const FEWEST_ORDERED_FIELDS: usize = 4;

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
    /// The places of the fields, in the order that the sentence must have them in. Empty if any order may do.
    pub(crate) order: Arc<[u32]>,
}

impl Demand {
    /// What a rule that is to meet this demand asks of the argument at `path`. Its choices about that are made.
    /// With it comes whether the rule copies one of those fields.
    pub(crate) fn on_argument(&self, term: &Term, path: &Path, category: CategoryId) -> (Self, bool) {
        let matched = term.at(path);
        let Op::Argument { argument, field: own, .. } = matched.op else {
            unreachable!("the path leads to an argument")
        };
        let mut uses = Vec::new();
        for (slot, field) in (0..).zip(&term.parts) {
            find_uses(field, argument, (slot, true), &mut uses);
        }
        let count = uses.len();
        // Of a field that is copied, the phrase fills the use that is matched, or else the first.
        uses.retain(|used| used.field.0 != own || std::ptr::eq(used.leaf, matched));
        crate::sort::sort_by(&mut uses, |one, other| {
            (one.field, one.number).cmp(&(other.field, other.number))
        });
        uses.dedup_by_key(|used| used.field);

        let is_ordered = uses.len() >= FEWEST_ORDERED_FIELDS
            && uses
                .iter()
                .all(|used| used.is_in_a_row && (!self.order.is_empty() || used.slot == uses[0].slot));
        let turn = |used: &Use| (self.order.iter().position(|&slot| slot == used.slot), used.number);
        let mut order = Vec::from_iter(uses.iter().filter(|_| is_ordered).map(turn).zip(0..));
        crate::sort::sort(&mut order);
        let (fields, order) = (uses.iter().map(|used| used.field), order.into_iter().map(|(_, slot)| slot));
        let demand =
            Self { category, fields: fields.collect(), with_locks: self.with_locks, order: order.collect() };
        (demand, count > uses.len())
    }

    /// The place of a field among those that are demanded.
    pub(crate) fn slot_of(&self, field: u32) -> usize {
        self.fields.partition_point(|&(other, _)| other < field)
    }

    pub(crate) fn of_one_field(category: CategoryId, field: (u32, NodeId)) -> Self {
        Self { category, fields: Arc::new([field]), with_locks: false, order: Arc::default() }
    }
}

/// A leaf of a term that is a field of one argument.
struct Use<'t> {
    leaf: &'t Term,
    field: (u32, NodeId),
    /// How many were found before it.
    number: usize,
    /// The place of the rule's own field that holds it.
    slot: u32,
    /// Within that field, nothing can reorder it.
    is_in_a_row: bool,
}

fn find_uses<'t>(term: &'t Term, wanted: u32, (slot, is_in_a_row): (u32, bool), uses: &mut Vec<Use<'t>>) {
    match term.op {
        Op::Argument { argument, field, node } if argument == wanted => {
            uses.push(Use { leaf: term, field: (field, node), number: uses.len(), slot, is_in_a_row });
        }
        ref op => {
            let keeps_order = is_in_a_row && matches!(op, Op::Field(_) | Op::Concat | Op::Lock | Op::Tight);
            term.parts.iter().for_each(|part| find_uses(part, wanted, (slot, keeps_order), uses));
        }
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
