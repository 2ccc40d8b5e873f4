//! Where, in one sentence, each node of the outline may lie.
//!
//! A node's *mask* is six sets of positions. They may allow too much, but never too little.

use std::ops::Range;

use super::graph::NodeId;
use crate::ids::id;
use crate::parse::positions::{Positions, SetList, Width};

id! {
    /// A place in [`Lattice::readings`](crate::Lattice::readings).
    ReadingId
}

/// The sets of a mask. The first three follow from the words inside the node, and the others from what
/// stands around it.
#[derive(Clone, Copy)]
pub(crate) enum Set {
    /// Where its first word may be.
    First,
    /// Where its last word may be.
    Last,
    /// Where any of its words may be.
    Cover,
    /// Those of `First` that its surroundings allow.
    Starts,
    /// Those of `Last` that its surroundings allow.
    Ends,
    /// Where words of other phrases may stand in its gaps.
    Fillers,
}

pub(super) const SETS_IN_A_MASK: usize = 6;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    /// It may have two words that are not locked together.
    pub(super) may_gap: bool,
    /// Some context has a use for it.
    pub(super) is_usable: bool,
    /// Its mask has grown, and that has yet to be passed on.
    pub(super) is_queued: bool,
}

/// A place where a token occurs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Occurrence {
    pub(super) token: NodeId,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// Only the nodes that the sentence touches get a mask, so that a large grammar costs little.
#[derive(Default)]
pub(crate) struct Masks {
    /// For each node, the number of its mask. Number 0 is the blank mask of all untouched nodes.
    numbers: Vec<u32>,
    touched: Vec<NodeId>,
    pub(super) flags: Vec<Flags>,
    pub(super) sets: SetList,
    /// Sorted.
    pub(crate) occurrences: Vec<Occurrence>,
    /// Each reading with the node of its field, sorted.
    pub(super) readings: Vec<(NodeId, ReadingId)>,
}

impl Masks {
    pub(super) fn reset(&mut self, width: impl Width, nodes: usize) {
        self.touched.drain(..).for_each(|node| self.numbers[node.index()] = 0);
        self.numbers.resize(nodes, 0);
        self.flags.clear();
        self.flags.push(Flags::default());
        self.sets.clear();
        self.sets.grow_to(width, SETS_IN_A_MASK);
        self.occurrences.clear();
        self.readings.clear();
    }

    #[inline]
    pub(super) fn number(&self, node: NodeId) -> usize {
        self.numbers[node.index()] as usize
    }

    /// The number of a node's own mask, which is made if the node has none.
    #[inline]
    pub(super) fn touch(&mut self, width: impl Width, node: NodeId) -> usize {
        if self.number(node) == 0 {
            self.numbers[node.index()] = self.flags.len() as u32;
            self.touched.push(node);
            self.flags.push(Flags::default());
            self.sets.grow_to(width, SETS_IN_A_MASK * self.flags.len());
        }
        self.number(node)
    }

    #[inline(always)]
    pub(crate) fn get(&self, width: impl Width, node: NodeId, set: Set) -> Positions<'_> {
        self.sets.get(width, SETS_IN_A_MASK * self.number(node) + set as usize)
    }

    /// Whether the node can be part of an analysis.
    #[inline]
    pub(crate) fn is_usable(&self, node: NodeId) -> bool {
        self.flags[self.number(node)].is_usable
    }

    /// Whether nothing can interrupt the node, so that it is always one interval.
    pub(crate) fn is_tight(&self, width: impl Width, node: NodeId) -> bool {
        !self.flags[self.number(node)].may_gap || self.get(width, node, Set::Fillers).is_empty()
    }

    /// The indices in `occurrences` of a token, optionally only where it has a given start.
    pub(crate) fn occurrences_of(&self, token: NodeId, start: Option<usize>) -> Range<usize> {
        let (low, high) = start.map_or((0, usize::MAX), |start| (start, start));
        let from = self.occurrences.partition_point(|found| (found.token, found.start) < (token, low));
        from..from
            + self.occurrences[from..].partition_point(|found| (found.token, found.start) <= (token, high))
    }

    /// The readings of a field.
    pub(crate) fn readings_of(&self, field: NodeId) -> impl Iterator<Item = ReadingId> {
        let from = self.readings.partition_point(|&(node, _)| node < field);
        self.readings[from..].iter().take_while(move |&&(node, _)| node == field).map(|&(_, reading)| reading)
    }

    pub(crate) fn bytes(&self) -> usize {
        // A mask also has its flags and its places in three lists, which grow by doubling.
        self.sets.bytes() + 32 * self.flags.len()
    }
}
