//! The items of one pass, their derivations, and the agenda of those not yet used.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::{FxHashSet, FxHasher};

use super::item::{Builder, Derived, Edge, EntryUse, Item, ItemId, Label, Stage};
use super::links::{Link, Links};
use super::registers::Draft;
use crate::parse::positions::{Positions, SetList, Sets, Width};

#[derive(Default)]
pub(crate) struct Chart {
    pub(crate) items: Vec<Item>,
    pub(crate) entries: Vec<EntryUse>,
    pub(crate) edge_count: usize,
    /// For each item, all the positions that it has matched.
    covered: SetList,
    sets: SetList,
    set_count: u32,
    /// The best derivation of each item, or else all of them, each with its item.
    edges: Vec<(Edge, ItemId)>,
    pub(crate) keeps_edges: bool,
    pub(crate) links: Links,
    keeps_links: bool,
    /// Each item with part of its hash, so that the table grows without visiting the items.
    table: HashTable<(ItemId, u32)>,
    /// Ties go to the older item, which makes the search the same on every run.
    agenda: BinaryHeap<Reverse<(u64, ItemId)>>,
    /// The items that need no place in the agenda.
    ready: Vec<ItemId>,
    /// If it is known which stages can lead to a sentence, items of others are turned away.
    pub(crate) useful: Option<FxHashSet<Stage>>,
}

/// The indices of the chart's edges, sorted by item.
pub(crate) struct Derivations {
    /// Where the edges of each item end in `order`.
    ends: Vec<u32>,
    order: Vec<u32>,
}

impl Chart {
    pub(crate) fn reset(&mut self, keeps_edges: bool, keeps_links: bool) {
        // Clearing a table takes time in its capacity, which one long sentence must not add to all others.
        if self.table.capacity() > 64 * self.items.len().max(256) {
            self.table = HashTable::new();
        }
        self.table.clear();
        self.items.clear();
        self.entries.clear();
        self.covered.clear();
        self.sets.clear();
        self.edges.clear();
        self.agenda.clear();
        self.ready.clear();
        self.links.clear();
        self.useful = None;
        (self.edge_count, self.set_count, self.keeps_edges, self.keeps_links) =
            (0, 0, keeps_edges, keeps_links);
    }

    #[inline(always)]
    pub(crate) fn covered(&self, width: impl Width, id: ItemId) -> Positions<'_> {
        self.covered.get(width, id.index())
    }

    #[inline(always)]
    pub(crate) fn sets(&self, width: impl Width, id: ItemId) -> Sets<'_> {
        let item = &self.items[id];
        if item.has_own_sets {
            self.sets.all().slice(width, item.first_set as usize, item.set_count.into())
        } else {
            Sets(self.covered(width, id).0)
        }
    }

    /// Groups the derivations by item, for [`Chart::edges`].
    pub(crate) fn derivations(&self) -> Derivations {
        if !self.keeps_edges {
            return Derivations { ends: Vec::new(), order: Vec::new() };
        }
        let (mut ends, mut order) = (vec![0; self.items.len()], vec![0; self.edges.len()]);
        self.edges.iter().for_each(|&(_, item)| ends[item.index()] += 1);
        ends.iter_mut().fold(0, |start, count| start + std::mem::replace(count, start));
        for (index, &(_, item)) in self.edges.iter().enumerate() {
            order[ends[item.index()] as usize] = index as u32;
            ends[item.index()] += 1;
        }
        Derivations { ends, order }
    }

    /// The derivations of an item: all of them, oldest first, or only the best if edges are not kept.
    pub(crate) fn edges<'a>(&'a self, all: &'a Derivations, id: ItemId) -> impl Iterator<Item = Edge> + 'a {
        let index = id.index();
        let places = match index.checked_sub(1) {
            _ if !self.keeps_edges => index..index + 1,
            Some(before) => all.ends[before] as usize..all.ends[index] as usize,
            None => 0..all.ends[index] as usize,
        };
        places.map(|place| self.edges[all.order.get(place).map_or(place, |&edge| edge as usize)].0)
    }

    #[inline]
    fn add_link(&mut self, id: ItemId, edge: &Edge) {
        let link = match edge.previous.is_none().then(|| (self.items[id].label.stage, edge.builder())) {
            Some((Stage::Passive(..), Builder::Entry(used))) => Link::Entry(self.entries[used].entry),
            _ => Link::Step(edge.previous, edge.child),
        };
        self.links.add(id, link);
    }

    /// Adds an item, or one more derivation of an item that is already there.
    pub(crate) fn add<W: Width>(&mut self, width: W, derived: &Derived, draft: &Draft) {
        let (label, covered, sets) = (derived.label, draft.covered(width), draft.sets(width));
        if self.useful.as_ref().is_some_and(|useful| !useful.contains(&label.stage)) {
            return;
        }
        let hash = short_hash(label, sets);
        let is_same = |&(id, other_hash): &(ItemId, u32)| {
            other_hash == hash
                && self.items[id].label == label
                && self.covered(width, id).equals(covered)
                && Positions(self.sets(width, id).0).equals(Positions(sets.0))
        };
        let id = match self.table.find(spread(hash), is_same) {
            Some(&(known, _)) => known,
            None => {
                let has_own_sets = draft.set_count != 1 || !sets.get(width, 0).equals(covered);
                let (first_set, set_count) = (self.set_count, draft.set_count as u16);
                self.covered.push(covered);
                if has_own_sets {
                    self.sets.extend(sets);
                    self.set_count += u32::from(set_count);
                }
                self.insert(
                    hash,
                    Item { label, cost: u64::MAX, first_set, set_count, has_own_sets, is_used: false },
                )
            }
        };
        self.add_edge(id, derived);
    }

    fn insert(&mut self, hash: u32, item: Item) -> ItemId {
        let id = ItemId::new(self.items.len());
        self.items.push(item);
        self.table.insert_unique(spread(hash), (id, hash), |&(_, hash)| spread(hash));
        id
    }

    #[inline]
    fn add_edge(&mut self, id: ItemId, &Derived { cost, priority, edge, .. }: &Derived) {
        if self.keeps_links {
            self.add_link(id, &edge);
        }
        let item = &mut self.items[id];
        self.edge_count += 1;
        if self.keeps_edges || self.edges.len() == id.index() {
            self.edges.push((edge, id));
        } else if cost < item.cost {
            self.edges[id.index()].0 = edge;
        }
        if cost < item.cost {
            item.cost = cost;
            if !item.is_used {
                self.schedule(id, priority);
            }
        }
    }

    fn schedule(&mut self, id: ItemId, priority: Option<u64>) {
        match priority {
            Some(priority) => self.agenda.push(Reverse((priority, id))),
            None => self.ready.push(id),
        }
    }

    /// Takes the best unused item with its priority, unless that is `bound` or more.
    pub(crate) fn next(&mut self, bound: u64) -> Option<(ItemId, u64)> {
        loop {
            let (priority, id) = match self.ready.pop() {
                Some(id) => (0, id),
                None if self.agenda.peek()?.0.0 >= bound => return None,
                None => self.agenda.pop()?.0,
            };
            if !std::mem::replace(&mut self.items[id].is_used, true) {
                return Some((id, priority));
            }
        }
    }

    /// The memory in use. Half as much again allows for the copy that a growing vector makes.
    pub(crate) fn bytes(&self) -> usize {
        let items = size_of_val(&self.items[..]) + self.covered.bytes() + self.sets.bytes();
        let history = size_of_val(&self.edges[..]) + size_of_val(&self.entries[..]);
        (items + history + 16 * (self.agenda.len() + self.table.len())) / 2 * 3 + self.links.bytes()
    }
}

#[inline(always)]
fn short_hash(label: Label, sets: Sets) -> u32 {
    let (kind, first, second) = match label.stage {
        Stage::Active(state, binding) => (0, state.index(), binding.index()),
        Stage::Passive(demand, features) => (1, demand.index(), features.index()),
    };
    let mut hasher = FxHasher::default();
    hasher.write_u64((first as u64) << 32 | second as u64);
    hasher.write_usize(2 * label.head.map_or(0, |head| head.index() + 1) + kind);
    for &word in sets.0 {
        // A product passes a word's high bits only upwards, and long stretches differ in little else.
        hasher.write_u64(word ^ (word >> 32).wrapping_mul(0x9E37_79B9));
    }
    hasher.finish() as u32
}

/// The table wants 64 bits, and reads both ends of them.
#[inline]
fn spread(short_hash: u32) -> u64 {
    u64::from(short_hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
