//! The items of one search, their derivations, and the agenda of those not yet used.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::{Hash, Hasher};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxHasher;
use smallvec::SmallVec;

use super::plans::{DemandId, StateId};
use super::positions::Positions;
pub(crate) use crate::forest::NONE;
use crate::{Cost, EntryId};

pub(crate) type ItemId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stage {
    /// A rule that is partly matched. The position sets are the registers of its term.
    Active(StateId),
    /// A whole phrase. The position sets are those of the demanded fields.
    Passive(DemandId),
}

/// All that tells items apart, besides their position sets. History is left to the edges.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    pub(crate) stage: Stage,
    /// An active item's binding, or a passive item's features.
    pub(crate) features: u32,
    /// The reading of the head word, in a ranked search.
    pub(crate) head: u32,
}

/// One way to derive an item.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// The active item that took a step, or the head that a pair table joined to the child. There is
    /// none for a prediction or an entry.
    pub(crate) previous: ItemId,
    /// The passive item that the step matched, if it matched an argument.
    pub(crate) child: ItemId,
    pub(crate) argument: u32,
    /// Of a passive item: the rule, or if there is no previous item the index in `entries`.
    pub(crate) source: u32,
    /// The cost of attaching the child.
    pub(crate) attachment: Cost,
    /// The cost of the rule or the entry.
    pub(crate) own: Cost,
}

impl Edge {
    pub(crate) const BARE: Self =
        Self { previous: NONE, child: NONE, argument: 0, source: NONE, attachment: 0, own: 0 };
}

/// What the search reads of an item again and again. Its derivations are kept apart.
#[derive(Clone, Copy)]
pub(crate) struct Item<const N: usize> {
    pub(crate) label: Label,
    pub(crate) covered: Positions<N>,
    /// The cost of the best derivation so far.
    pub(crate) cost: u64,
    /// `NONE` if `covered` is the only position set, as it mostly is.
    first_set: u32,
    pub(crate) set_count: u16,
    used: bool,
}

impl<const N: usize> Item<N> {
    #[inline]
    fn sets<'a>(&'a self, all: &'a [Positions<N>]) -> &'a [Positions<N>] {
        match self.first_set {
            NONE => std::slice::from_ref(&self.covered),
            first => &all[first as usize..][..self.set_count.into()],
        }
    }
}

/// An item that a step has just derived.
pub(crate) struct Derived<const N: usize> {
    pub(crate) label: Label,
    pub(crate) covered: Positions<N>,
    pub(crate) cost: u64,
    /// Its place in the agenda, or `None` if nothing cheaper can lead to it any more.
    pub(crate) priority: Option<u64>,
    pub(crate) edge: Edge,
}

/// An entry of the lexicon with the readings that filled its fields.
pub(crate) struct EntryUse {
    pub(crate) entry: EntryId,
    pub(crate) readings: SmallVec<[u32; 2]>,
}

/// The indices of the chart's edges, sorted by item.
pub(crate) struct Derivations {
    /// Where the edges of each item end in `order`.
    ends: Vec<u32>,
    order: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct Chart<const N: usize> {
    pub(crate) items: Vec<Item<N>>,
    pub(crate) entries: Vec<EntryUse>,
    pub(crate) edge_count: usize,
    sets: Vec<Positions<N>>,
    /// The best derivation of each item, or else all of them, each with its item.
    edges: Vec<(Edge, ItemId)>,
    keeps_edges: bool,
    /// Each item with part of its hash, so that the table grows without visiting the items.
    table: HashTable<(ItemId, u32)>,
    /// Ties go to the older item, which makes the search the same on every run.
    agenda: BinaryHeap<Reverse<(u64, ItemId)>>,
    ready: Vec<ItemId>,
}

impl<const N: usize> Chart<N> {
    pub(crate) fn reset(&mut self, keeps_edges: bool) {
        // Clearing a table takes time in its capacity, which one long sentence must not add to all others.
        if self.table.capacity() > 64 * self.items.len().max(256) {
            self.table = HashTable::new();
        }
        self.table.clear();
        self.items.clear();
        self.entries.clear();
        self.sets.clear();
        self.edges.clear();
        self.agenda.clear();
        self.ready.clear();
        self.edge_count = 0;
        self.keeps_edges = keeps_edges;
    }

    pub(crate) fn keeps_edges(&self) -> bool {
        self.keeps_edges
    }

    #[inline]
    pub(crate) fn item(&self, id: ItemId) -> &Item<N> {
        &self.items[id as usize]
    }

    #[inline]
    pub(crate) fn sets(&self, id: ItemId) -> &[Positions<N>] {
        self.item(id).sets(&self.sets)
    }

    /// Groups the derivations by item: all of them, oldest first, or only the best if edges are not kept.
    pub(crate) fn derivations(&self) -> Derivations {
        let mut ends = vec![0; if self.keeps_edges { self.items.len() } else { 0 }];
        let mut order = vec![0; if self.keeps_edges { self.edges.len() } else { 0 }];
        if self.keeps_edges {
            self.edges.iter().for_each(|&(_, item)| ends[item as usize] += 1);
            ends.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
            for (index, &(_, item)) in self.edges.iter().enumerate() {
                order[ends[item as usize] as usize] = index as u32;
                ends[item as usize] += 1;
            }
        }
        Derivations { ends, order }
    }

    pub(crate) fn edges<'a>(
        &'a self,
        derivations: &'a Derivations,
        id: &'a ItemId,
    ) -> impl Iterator<Item = Edge> + 'a {
        let indices = match derivations.ends.get(*id as usize) {
            Some(&end) => {
                &derivations.order[id.checked_sub(1).map_or(0, |before| derivations.ends[before as usize])
                    as usize..end as usize]
            }
            None => std::slice::from_ref(id),
        };
        indices.iter().map(|&index| self.edges[index as usize].0)
    }

    /// Adds an item, or one more derivation of an item that is already there.
    #[inline]
    pub(crate) fn add(&mut self, derived: &Derived<N>, sets: &[Positions<N>]) {
        let &Derived { label, covered, cost, priority, edge } = derived;
        let mut hasher = FxHasher::default();
        label.hash(&mut hasher);
        sets.iter().for_each(|set| set.hash(&mut hasher));
        let short_hash = hasher.finish() as u32;
        let spread = |short_hash: u32| u64::from(short_hash).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let is_same = |&(id, other_hash): &(ItemId, u32)| {
            other_hash == short_hash && {
                let other = &self.items[id as usize];
                other.label == label
                    && other.covered == covered
                    && other.sets(&self.sets).iter().zip(sets).all(|(a, b)| a == b)
            }
        };
        let id = match self.table.entry(spread(short_hash), is_same, |&(_, short_hash)| spread(short_hash)) {
            Entry::Occupied(known) => known.get().0,
            Entry::Vacant(place) => {
                let id = self.items.len() as ItemId;
                place.insert((id, short_hash));
                let first_set =
                    if matches!(sets, [only] if *only == covered) { NONE } else { self.sets.len() as u32 };
                self.items.push(Item {
                    label,
                    covered,
                    cost: u64::MAX,
                    first_set,
                    set_count: sets.len() as u16,
                    used: false,
                });
                if first_set != NONE {
                    self.sets.extend_from_slice(sets);
                }
                id
            }
        };
        let item = &mut self.items[id as usize];
        self.edge_count += 1;
        if self.keeps_edges || self.edges.len() == id as usize {
            self.edges.push((edge, id));
        } else if cost < item.cost {
            self.edges[id as usize].0 = edge;
        }
        if cost < item.cost {
            item.cost = cost;
            match priority {
                _ if item.used => {}
                Some(priority) => self.agenda.push(Reverse((priority, id))),
                None => self.ready.push(id),
            }
        }
    }

    /// Takes the best unused item with its priority, unless that is `bound` or more.
    #[inline]
    pub(crate) fn next(&mut self, bound: u64) -> Option<(ItemId, u64)> {
        loop {
            let (priority, id) = match self.ready.pop() {
                Some(id) => (0, id),
                None if self.agenda.peek()?.0.0 >= bound => return None,
                None => self.agenda.pop()?.0,
            };
            if !std::mem::replace(&mut self.items[id as usize].used, true) {
                return Some((id, priority));
            }
        }
    }

    /// The memory in use. Half as much again allows for the copy that a growing vector makes.
    pub(crate) fn bytes(&self) -> usize {
        let vectors =
            size_of_val(&self.items[..]) + size_of_val(&self.sets[..]) + size_of_val(&self.edges[..]);
        (vectors + size_of_val(&self.entries[..]) + 16 * (self.agenda.len() + self.table.len())) / 2 * 3
    }
}
