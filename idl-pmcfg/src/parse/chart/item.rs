//! Items, which are what the search knows, and edges, which say how it came to know them.

use smallvec::SmallVec;

use crate::ids::id;
use crate::parse::outline::ReadingId;
use crate::parse::plan::{BindingId, DemandId, FeaturesId, StateId};
use crate::{Cost, EntryId, RuleId};

id! {
    /// Names an [`Item`]. Older items have lesser ids.
    ItemId for Item
}

id! {
    /// Names an [`EntryUse`].
    EntryUseId for EntryUse
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    /// A rule that is partly matched. The position sets are the registers of its term.
    Active(StateId, BindingId),
    /// A whole phrase. The position sets are those of the demanded fields.
    Passive(DemandId, FeaturesId),
}

/// All that tells items apart, besides their position sets. History is left to the edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Label {
    pub(crate) stage: Stage,
    /// The head word, in a ranked search.
    pub(crate) head: Option<ReadingId>,
}

/// What the search reads of an item again and again. Its positions and derivations are kept apart.
#[derive(Clone, Copy)]
pub(crate) struct Item {
    pub(crate) label: Label,
    /// The cost of the best derivation so far.
    pub(crate) cost: u64,
    /// Where its position sets start in the chart's list, unless it has only the set that it covers.
    pub(super) first_set: u32,
    pub(crate) set_count: u16,
    /// Mostly its only set is the one that it covers, which is then not stored twice.
    pub(super) has_own_sets: bool,
    /// It has left the agenda.
    pub(super) is_used: bool,
}

/// One way to derive an item.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// The active item that took a step, or the head that a pair table joined to the child. There is
    /// none for a rule that has just been started, or for an entry.
    pub(crate) previous: Option<ItemId>,
    /// The passive item that the step matched, if it matched an argument.
    pub(crate) child: Option<ItemId>,
    /// The argument that the child fills.
    pub(crate) argument: u32,
    /// Only of a passive item.
    pub(crate) source: Source,
    /// The cost of attaching the child.
    pub(crate) attachment: Cost,
    /// The cost of the rule or the entry.
    pub(crate) own: Cost,
}

/// What built a passive item.
#[derive(Clone, Copy)]
pub(crate) enum Builder {
    Rule(RuleId),
    Entry(EntryUseId),
}

/// A [`Builder`] in four bytes, because edges are most of a chart. The rest of its edge tells its kind.
#[derive(Clone, Copy)]
pub(crate) struct Source(u32);

impl Source {
    pub(crate) fn rule(rule: RuleId) -> Self {
        Self(rule.0)
    }

    pub(crate) fn entry(entry: EntryUseId) -> Self {
        Self(entry.index() as u32)
    }
}

impl Edge {
    pub(crate) const BARE: Self =
        Self { previous: None, child: None, argument: 0, source: Source(0), attachment: 0, own: 0 };

    /// What built the passive item that this edge leads to.
    pub(crate) fn builder(&self) -> Builder {
        match self.previous {
            Some(_) => Builder::Rule(RuleId(self.source.0)),
            None => Builder::Entry(EntryUseId::new(self.source.0 as usize)),
        }
    }
}

/// An item that has just been derived, but for its positions, which are in a
/// [`Draft`](super::registers::Draft).
pub(crate) struct Derived {
    pub(crate) label: Label,
    pub(crate) cost: u64,
    /// Its place in the agenda, or `None` if nothing cheaper can lead to it any more.
    pub(crate) priority: Option<u64>,
    pub(crate) edge: Edge,
}

/// An entry of the lexicon with the readings that filled its fields.
pub(crate) struct EntryUse {
    pub(crate) entry: EntryId,
    pub(crate) readings: SmallVec<[ReadingId; 2]>,
}
