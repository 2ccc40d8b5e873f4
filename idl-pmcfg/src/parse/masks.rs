//! Where, in one sentence, each node of the outline may lie.
//!
//! A pass from the words up finds the positions that each node can start at, end at and cover. A pass
//! from the start fields down narrows them by what must stand beside the node, and finds the positions
//! that may fill its gaps. A field that nothing can interrupt is *tight*: it is always one interval.

use std::collections::VecDeque;
use std::ops::Range;

use super::outline::{Kind, NodeId, Outline, Token};
use super::positions::Positions;
use crate::{Grammar, Lattice};

/// What the words allow.
#[derive(Clone, Copy, Default, PartialEq)]
struct Supply<const N: usize> {
    first: Positions<N>,
    last: Positions<N>,
    cover: Positions<N>,
    may_gap: bool,
}

/// What the contexts allow.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Room<const N: usize> {
    pub(crate) starts: Positions<N>,
    pub(crate) ends: Positions<N>,
    pub(crate) fillers: Positions<N>,
    reached: bool,
}

#[derive(Clone, Copy, Default)]
struct Mask<const N: usize> {
    supply: Supply<N>,
    room: Room<N>,
    queued: bool,
}

/// A place where a token occurs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Occurrence {
    token: NodeId,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

#[derive(Default)]
pub(crate) struct Masks<const N: usize> {
    /// For each node, its index in `masks`. Index 0 is the blank mask of all untouched nodes.
    index: Vec<u32>,
    masks: Vec<(NodeId, Mask<N>)>,
    queue: VecDeque<NodeId>,
    unordered: bool,
    pub(crate) occurrences: Vec<Occurrence>,
    /// Each reading's index in the lattice, sorted by the node of its field.
    readings: Vec<(NodeId, u32)>,
}

impl<const N: usize> Supply<N> {
    fn word(span: Range<usize>) -> Self {
        let (first, last) = (Positions::only(span.start), Positions::only(span.end - 1));
        Self { first, last, cover: Positions::span(span), may_gap: false }
    }

    fn or(self, other: Self) -> Self {
        Self {
            first: self.first | other.first,
            last: self.last | other.last,
            cover: self.cover | other.cover,
            may_gap: self.may_gap || other.may_gap,
        }
    }
}

impl<const N: usize> Room<N> {
    pub(crate) fn new(starts: Positions<N>, ends: Positions<N>, fillers: Positions<N>) -> Self {
        Self { starts, ends, fillers, reached: true }
    }
}

impl<const N: usize> Masks<N> {
    /// The pass from the words up.
    pub(crate) fn read_words(
        &mut self,
        grammar: &Grammar,
        outline: &Outline,
        lattice: &Lattice,
        unordered: bool,
    ) {
        self.reset(outline, unordered);
        self.find_occurrences(outline, lattice);
        for index in 0..self.occurrences.len() {
            let Occurrence { token, start, end } = self.occurrences[index];
            self.add_supply(token, Supply::word(start..end));
        }

        let joints = (0..lattice.len()).filter(|&position| lattice.is_joint(position));
        let joints = joints.fold(Supply::default(), |all, joint| all.or(Supply::word(joint..joint + 1)));
        let several_tokens = Supply { may_gap: true, ..joints };
        if !joints.cover.is_empty() {
            outline.wordless_fields.iter().for_each(|&field| self.add_supply(field, several_tokens));
        }
        for (index, reading) in lattice.readings().iter().enumerate() {
            if let Some(field) =
                outline.field(grammar.lexicon().entry(reading.entry).category(), reading.field)
            {
                let word = Supply::word(reading.span.clone());
                self.add_supply(field, if reading.whole { word } else { word.or(several_tokens) });
                self.readings.push((field, index as u32));
            }
        }
        self.readings.sort_unstable();

        while let Some(node) = self.dequeue() {
            for &parent in &outline.node(node).parents {
                let supply = match outline.node(parent).kind {
                    Kind::Concat | Kind::Mix => self.supply_of_product(outline, parent),
                    Kind::Lock => {
                        let supply = self.mask(node).supply;
                        Supply { may_gap: supply.may_gap && unordered, ..supply }
                    }
                    Kind::Field(..) | Kind::Choice | Kind::Token => self.mask(node).supply,
                };
                self.add_supply(parent, supply);
            }
        }
    }

    /// The pass from the roots down. A later call only widens what an earlier one allowed.
    pub(crate) fn make_room(&mut self, outline: &Outline, roots: &[NodeId], room: Room<N>) {
        roots.iter().for_each(|&root| self.add_room(outline, root, room));
        while let Some(id) = self.dequeue() {
            let (node, room) = (outline.node(id), self.mask(id).room);
            match node.kind {
                Kind::Concat if !self.unordered && room.fillers.is_empty() => {
                    self.share_in_order(outline, id, room)
                }
                Kind::Concat | Kind::Mix => self.share_freely(outline, id, room),
                Kind::Lock if !self.unordered => {
                    self.add_room(outline, node.parts[0], Room { fillers: Positions::NONE, ..room });
                }
                _ => node.parts.iter().for_each(|&part| self.add_room(outline, part, room)),
            }
        }
    }

    /// Whether the node can be part of an analysis.
    #[inline]
    pub(crate) fn is_usable(&self, node: NodeId) -> bool {
        self.mask(node).room.reached
    }

    #[inline]
    pub(crate) fn room(&self, node: NodeId) -> &Room<N> {
        &self.mask(node).room
    }

    pub(crate) fn cover(&self, node: NodeId) -> Positions<N> {
        self.mask(node).supply.cover
    }

    pub(crate) fn is_tight(&self, node: NodeId) -> bool {
        let mask = self.mask(node);
        mask.room.fillers.is_empty() || !mask.supply.may_gap
    }

    /// The indices in `occurrences` of a token, optionally only where it has a given start.
    pub(crate) fn occurrences_of(&self, token: NodeId, start: Option<usize>) -> Range<usize> {
        let (low, high) = start.map_or((0, usize::MAX), |start| (start, start));
        let from = self.occurrences.partition_point(|found| (found.token, found.start) < (token, low));
        from..from
            + self.occurrences[from..].partition_point(|found| (found.token, found.start) <= (token, high))
    }

    /// The indices in the lattice of a field's readings.
    pub(crate) fn readings_of(&self, field: NodeId) -> impl Iterator<Item = u32> {
        let from = self.readings.partition_point(|&(node, _)| node < field);
        self.readings[from..].iter().take_while(move |&&(node, _)| node == field).map(|&(_, reading)| reading)
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.masks[..])
    }

    fn reset(&mut self, outline: &Outline, unordered: bool) {
        self.masks.drain(..).for_each(|(node, _)| self.index[node as usize] = 0);
        self.index.resize(outline.nodes.len().max(1), 0);
        self.masks.push((0, Mask::default()));
        self.occurrences.clear();
        self.readings.clear();
        self.unordered = unordered;
    }

    fn find_occurrences(&mut self, outline: &Outline, lattice: &Lattice) {
        for (span, word) in lattice.words() {
            self.occurrences.extend(outline.word(word).map(|token| Occurrence {
                token,
                start: span.start,
                end: span.end,
            }));
        }
        for &(ref kind, token) in &outline.special_tokens {
            for start in 0..lattice.len() {
                let end = match kind {
                    Token::Literal(literal) => {
                        lattice.token_at(start).filter(|(_, text)| literal.accepts(text)).map(|(end, _)| end)
                    }
                    _ => lattice.is_joint(start).then_some(start + 1),
                };
                self.occurrences.extend(end.map(|end| Occurrence { token, start, end }));
            }
        }
        self.occurrences.sort_unstable();
        self.occurrences.dedup();
    }

    #[inline]
    fn mask(&self, node: NodeId) -> &Mask<N> {
        &self.masks[self.index[node as usize] as usize].1
    }

    /// The mask of a node that is about to change, whose change must then be passed on.
    fn enqueue(&mut self, node: NodeId) -> &mut Mask<N> {
        let index = &mut self.index[node as usize];
        if *index == 0 {
            *index = self.masks.len() as u32;
            self.masks.push((node, Mask::default()));
        }
        let mask = &mut self.masks[*index as usize].1;
        if !std::mem::replace(&mut mask.queued, true) {
            self.queue.push_back(node);
        }
        mask
    }

    fn dequeue(&mut self) -> Option<NodeId> {
        let node = self.queue.pop_front()?;
        self.masks[self.index[node as usize] as usize].1.queued = false;
        Some(node)
    }

    fn add_supply(&mut self, node: NodeId, supply: Supply<N>) {
        let old = self.mask(node).supply;
        let new = old.or(supply);
        if new != old {
            self.enqueue(node).supply = new;
        }
    }

    fn supply_of_product(&self, outline: &Outline, id: NodeId) -> Supply<N> {
        let node = outline.node(id);
        let in_order = node.kind == Kind::Concat && !self.unordered;
        let (mut whole, mut may_lead) = (Supply::default(), true);
        for &part in &node.parts {
            let (supply, nullable) = (self.mask(part).supply, outline.node(part).nullable);
            if supply.cover.is_empty() {
                if nullable {
                    continue;
                }
                return Supply::default();
            }
            whole.may_gap |= supply.may_gap || !whole.cover.is_empty();
            whole.cover |= supply.cover;
            if may_lead {
                whole.first |= supply.first;
            }
            if in_order && !nullable {
                (whole.last, may_lead) = (Positions::NONE, false);
            }
            whole.last |= supply.last;
        }
        whole
    }

    fn add_room(&mut self, outline: &Outline, node: NodeId, room: Room<N>) {
        let Mask { supply, room: old, .. } = self.mask(node);
        let (starts, ends) = (room.starts & supply.first, room.ends & supply.last);
        let new = if !starts.is_empty() && !ends.is_empty() {
            Room::new(old.starts | starts, old.ends | ends, old.fillers | room.fillers)
        } else {
            Room { reached: old.reached || outline.node(node).nullable, ..*old }
        };
        if new != *old {
            self.enqueue(node).room = new;
        }
    }

    /// Each part of a tight concatenation starts where the one before it ends.
    fn share_in_order(&mut self, outline: &Outline, id: NodeId, room: Room<N>) {
        let parts = &outline.node(id).parts;
        let onward = |part: NodeId, beside: Positions<N>, own: Positions<N>| {
            if outline.node(part).nullable { beside | own } else { beside }
        };
        let mut ends = smallvec::SmallVec::<[_; 8]>::from_elem(room.ends, parts.len());
        for index in (1..parts.len()).rev() {
            let before = self.mask(parts[index]).supply.first.predecessors();
            ends[index - 1] = onward(parts[index], before, ends[index]);
        }
        let mut starts = room.starts;
        for (&part, ends) in parts.iter().zip(ends) {
            self.add_room(outline, part, Room::new(starts, ends, Positions::NONE));
            starts = onward(part, self.mask(part).supply.last.successors(), starts);
        }
    }

    /// The parts may lie anywhere. Those of an interleave may also fill each other's gaps.
    fn share_freely(&mut self, outline: &Outline, id: NodeId, room: Room<N>) {
        let node = outline.node(id);
        let (mut once, mut twice) = (Positions::NONE, Positions::NONE);
        if node.kind == Kind::Mix || self.unordered {
            for &part in &node.parts {
                twice |= once & self.cover(part);
                once |= self.cover(part);
            }
        }
        for &part in &node.parts {
            let of_siblings = (once - self.cover(part)) | twice;
            self.add_room(
                outline,
                part,
                Room::new(Positions::ALL, Positions::ALL, room.fillers | of_siblings),
            );
        }
    }
}
