//! Works out the masks of a sentence.
//!
//! A pass from the words up finds where each node can start and end, and what it can cover. A pass from
//! the start fields down narrows that by what must stand beside the node, and finds what may fill its gaps.
//! Masks only grow, and each pass ends when none does.

use std::collections::VecDeque;
use std::ops::Range;

use super::graph::{Kind, Node, NodeId, Outline, Token};
use super::masks::{Masks, Occurrence, ReadingId, SETS_IN_A_MASK, Set};
use crate::parse::positions::{AnyWidth, Fixed, Positions, PositionsMut, SetList, Width};
use crate::{Grammar, Lattice, Options};

/// Where the nodes stand from which the pass down starts.
#[derive(Clone, Copy)]
pub(crate) enum Roots {
    /// Over all of a sentence of this length.
    Sentence(usize),
    Anywhere,
}

/// The pass from the words up, which starts the masks afresh.
pub(crate) fn read_words(
    masks: &mut Masks,
    width: AnyWidth,
    (grammar, outline): (&Grammar, &Outline),
    lattice: &Lattice,
    &Options { unordered, strict, .. }: &Options,
) {
    masks.reset(width, outline.nodes.len());
    find_occurrences(&mut masks.occurrences, outline, lattice, strict);
    match width.words() {
        1 => Solver::new(masks, Fixed::<1>, outline, unordered).go_up(grammar, lattice, strict),
        _ => Solver::new(masks, width, outline, unordered).go_up(grammar, lattice, strict),
    }
    masks.readings.sort_unstable();
}

/// The pass from the roots down. A later call only widens what an earlier one allowed.
pub(crate) fn find_contexts(
    masks: &mut Masks,
    width: AnyWidth,
    outline: &Outline,
    (nodes, roots): (&[NodeId], Roots),
    unordered: bool,
) {
    match width.words() {
        1 => Solver::new(masks, Fixed::<1>, outline, unordered).go_down(nodes, roots),
        _ => Solver::new(masks, width, outline, unordered).go_down(nodes, roots),
    }
}

fn find_occurrences(occurrences: &mut Vec<Occurrence>, outline: &Outline, lattice: &Lattice, strict: bool) {
    for (Range { start, end }, word) in lattice.allowed_words(strict) {
        occurrences.extend(outline.word(word).map(|token| Occurrence { token, start, end }));
    }
    for &(ref kind, token) in &outline.special_tokens {
        let spans: Vec<Range<usize>> = match *kind {
            Token::Literal(kind) => lattice.literals(&[kind]).into_iter().map(|found| found.span).collect(),
            _ => (0..lattice.len()).filter(|&at| lattice.is_joint(at)).map(|at| at..at + 1).collect(),
        };
        occurrences.extend(spans.into_iter().map(|Range { start, end }| Occurrence { token, start, end }));
    }
    occurrences.sort_unstable();
    occurrences.dedup();
}

struct Solver<'a, W> {
    masks: &'a mut Masks,
    width: W,
    outline: &'a Outline,
    unordered: bool,
    queue: VecDeque<NodeId>,
    /// The sets that are about to be added to a node's mask, in the order of [`Set`].
    offer: SetList,
    /// Room for the sets that one node's parts need in passing.
    scratch: SetList,
}

impl<'a, W: Width> Solver<'a, W> {
    fn new(masks: &'a mut Masks, width: W, outline: &'a Outline, unordered: bool) -> Self {
        let (mut offer, scratch) = <(SetList, SetList)>::default();
        offer.grow_to(width, SETS_IN_A_MASK);
        Self { masks, width, outline, unordered, queue: VecDeque::new(), offer, scratch }
    }

    fn go_up(&mut self, grammar: &Grammar, lattice: &Lattice, strict: bool) {
        for index in 0..self.masks.occurrences.len() {
            let Occurrence { token, start, end } = self.masks.occurrences[index];
            self.add_word(token, start..end);
        }
        // A cell of several tokens may also hold a `BIND`, and so cover any joint.
        for joint in (0..lattice.len()).filter(|&position| lattice.is_joint(position)) {
            for set in [Set::First, Set::Last, Set::Cover] {
                self.offered(set).insert(joint);
            }
        }
        if !self.offer.get(self.width, Set::Cover as usize).is_empty() {
            self.outline.wordless_fields.iter().for_each(|&field| self.add_offered_words(field, true));
        }
        for (index, reading) in lattice.readings().iter().enumerate() {
            if strict && !reading.marks.is_empty() {
                continue;
            }
            let category = grammar.lexicon().entry(reading.entry).category();
            let Some(field) = self.outline.field(category, reading.field) else { continue };
            self.add_word(field, reading.span.clone());
            if !reading.whole {
                self.add_offered_words(field, true);
            }
            self.masks.readings.push((field, ReadingId::new(index)));
        }

        while let Some(id) = self.dequeue() {
            for &parent in &self.outline.node(id).parents {
                let node = self.outline.node(parent);
                let may_gap = match node.kind {
                    Kind::Concat | Kind::Mix => self.offer_product(node),
                    Kind::Lock => Some(self.offer_words_of(id) && self.unordered),
                    Kind::Field(..) | Kind::Choice | Kind::Pre | Kind::Token => Some(self.offer_words_of(id)),
                };
                if let Some(may_gap) = may_gap {
                    self.add_offered_words(parent, may_gap);
                }
            }
        }
    }

    fn go_down(&mut self, nodes: &[NodeId], roots: Roots) {
        let width = self.width;
        match roots {
            Roots::Anywhere => self.offer_any_ends(),
            Roots::Sentence(0) => {}
            Roots::Sentence(length) => {
                self.offered(Set::Starts).insert(0);
                self.offered(Set::Ends).insert(length - 1);
            }
        }
        nodes.iter().for_each(|&root| self.add_offered_context(root));
        while let Some(id) = self.dequeue() {
            let node = self.outline.node(id);
            let first = SETS_IN_A_MASK * self.masks.number(id) + Set::Starts as usize;
            self.offer.write(width, Set::Starts as usize, self.masks.sets.all().slice(width, first, 3), 3);
            match node.kind {
                Kind::Concat if !self.unordered && self.masks.get(width, id, Set::Fillers).is_empty() => {
                    self.share_in_order(&node.parts);
                }
                Kind::Concat | Kind::Mix => self.share_freely(id),
                kind => {
                    if kind == Kind::Lock && !self.unordered {
                        self.offered(Set::Fillers).clear();
                    }
                    node.parts.iter().for_each(|&part| self.add_offered_context(part));
                }
            }
        }
    }

    #[inline(always)]
    fn offered(&mut self, set: Set) -> PositionsMut<'_> {
        self.offer.get_mut(self.width, set as usize)
    }

    /// Notes that a mask has grown, so that this is passed on.
    #[inline]
    fn enqueue(&mut self, node: NodeId, number: usize) {
        if !std::mem::replace(&mut self.masks.flags[number].is_queued, true) {
            self.queue.push_back(node);
        }
    }

    fn dequeue(&mut self) -> Option<NodeId> {
        let node = self.queue.pop_front()?;
        let number = self.masks.number(node);
        self.masks.flags[number].is_queued = false;
        Some(node)
    }

    fn add_word(&mut self, node: NodeId, span: Range<usize>) {
        let number = self.masks.touch(self.width, node);
        let (sets, first) = (&mut self.masks.sets, SETS_IN_A_MASK * number);
        sets.get_mut(self.width, first + Set::First as usize).insert(span.start);
        sets.get_mut(self.width, first + Set::Last as usize).insert(span.end - 1);
        sets.get_mut(self.width, first + Set::Cover as usize).insert_span(span);
        self.enqueue(node, number);
    }

    /// Offers where a node's words may be, and returns whether they may have a gap.
    #[inline]
    fn offer_words_of(&mut self, node: NodeId) -> bool {
        let number = self.masks.number(node);
        self.offer.write(
            self.width,
            0,
            self.masks.sets.all().slice(self.width, SETS_IN_A_MASK * number, 3),
            3,
        );
        self.masks.flags[number].may_gap
    }

    /// The same for a concatenation or an interleave, from its parts. Gives `None` if it can have no words.
    #[inline]
    fn offer_product(&mut self, node: &Node) -> Option<bool> {
        let (width, masks, offer) = (self.width, &*self.masks, &mut self.offer);
        // Only the pass up has made masks so far, so a node without one has no words.
        let has_words = |part: NodeId| masks.number(part) != 0;
        if !node.parts.iter().all(|&part| has_words(part) || self.outline.node(part).nullable) {
            return None;
        }
        let in_order = node.kind == Kind::Concat && !self.unordered;
        let (mut may_gap, mut may_lead) = (None, true);
        for set in [Set::First, Set::Last, Set::Cover] {
            offer.get_mut(width, set as usize).clear();
        }
        for &part in node.parts.iter().filter(|&&part| has_words(part)) {
            may_gap = Some(may_gap.is_some() || masks.flags[masks.number(part)].may_gap);
            offer.get_mut(width, Set::Cover as usize).insert_all(masks.get(width, part, Set::Cover));
            if may_lead {
                offer.get_mut(width, Set::First as usize).insert_all(masks.get(width, part, Set::First));
            }
            let mut last = offer.get_mut(width, Set::Last as usize);
            if in_order && !self.outline.node(part).nullable {
                last.clear();
                may_lead = false;
            }
            last.insert_all(masks.get(width, part, Set::Last));
        }
        may_gap
    }

    fn add_offered_words(&mut self, node: NodeId, may_gap: bool) {
        let (width, number) = (self.width, self.masks.touch(self.width, node));
        let mut grows = may_gap && !self.masks.flags[number].may_gap;
        self.masks.flags[number].may_gap |= may_gap;
        for set in [Set::First, Set::Last, Set::Cover] {
            let own = self.masks.sets.get_mut(width, SETS_IN_A_MASK * number + set as usize);
            grows |= grow(own, self.offer.get(width, set as usize));
        }
        if grows {
            self.enqueue(node, number);
        }
    }

    /// Most parts of a large grammar's nodes have no words in the sentence, so that test is inlined.
    #[inline(always)]
    fn add_offered_context(&mut self, node: NodeId) {
        if self.masks.number(node) != 0 || self.outline.node(node).nullable {
            self.add_offered_context_if_it_fits(node);
        }
    }

    #[inline(never)]
    fn add_offered_context_if_it_fits(&mut self, node: NodeId) {
        let (width, number) = (self.width, self.masks.touch(self.width, node));
        let (sets, offer, base) = (&mut self.masks.sets, &self.offer, SETS_IN_A_MASK * number);
        let ends = [(Set::Starts, Set::First), (Set::Ends, Set::Last)];
        let meets = |(outer, inner): (Set, Set)| {
            offer.get(width, outer as usize).meets(sets.get(width, base + inner as usize))
        };
        let (fits, mut grows) = (meets(ends[0]) && meets(ends[1]), false);
        if fits {
            for (outer, inner) in ends {
                let (before, own) = sets.split_at(width, base + outer as usize);
                grows |= grow_within(
                    own,
                    offer.get(width, outer as usize),
                    before.get(width, base + inner as usize),
                );
            }
            let fillers = Set::Fillers as usize;
            grows |= grow(sets.get_mut(width, base + fillers), offer.get(width, fillers));
        }
        if fits || self.outline.node(node).nullable {
            grows |= !std::mem::replace(&mut self.masks.flags[number].is_usable, true);
        }
        if grows {
            self.enqueue(node, number);
        }
    }

    fn offer_any_ends(&mut self) {
        let all = Positions::all(self.width);
        self.offered(Set::Starts).assign(all);
        self.offered(Set::Ends).assign(all);
    }

    /// Each part of a tight concatenation starts where the one before it ends.
    fn share_in_order(&mut self, parts: &[NodeId]) {
        let width = self.width;
        // What lies beside a part that may be empty also lies beside its neighbour.
        let passes_through = |part: NodeId| if self.outline.node(part).nullable { u64::MAX } else { 0 };
        // Where each part may end, from the last part to the first.
        self.scratch.grow_to(width, parts.len() + 1);
        self.scratch.get_mut(width, 0).assign(self.offer.get(width, Set::Ends as usize));
        for (index, &part) in parts.iter().skip(1).rev().enumerate() {
            let (later, mut ends) = self.scratch.split_at(width, index + 1);
            let (own_ends, through) = (later.get(width, index), passes_through(part));
            let first = self.masks.get(width, part, Set::First);
            ends.update(|word, _| first.predecessors_word(word) | own_ends.0[word] & through);
        }
        for (index, &part) in parts.iter().enumerate() {
            let through = if self.outline.node(part).nullable { u64::MAX } else { 0 };
            let ends = self.scratch.get(width, parts.len() - 1 - index);
            self.offer.get_mut(width, Set::Ends as usize).assign(ends);
            self.add_offered_context(part);
            let last = self.masks.get(width, part, Set::Last);
            let mut starts = self.offer.get_mut(width, Set::Starts as usize);
            starts.update(|word, own_starts| last.successors_word(word) | own_starts & through);
        }
    }

    /// The parts may lie anywhere. Those of an interleave may also fill each other's gaps.
    fn share_freely(&mut self, id: NodeId) {
        let (width, node) = (self.width, self.outline.node(id));
        // The positions that at least one part may cover, and those that may fill any part's gaps.
        const OF_ONE: usize = 0;
        const FOR_ALL: usize = 1;
        self.scratch.grow_to(width, 2);
        self.scratch.get_mut(width, OF_ONE).clear();
        self.scratch.get_mut(width, FOR_ALL).assign(self.offer.get(width, Set::Fillers as usize));
        if node.kind == Kind::Mix || self.unordered {
            for &part in &node.parts {
                let cover = self.masks.get(width, part, Set::Cover);
                let (before, for_all) = self.scratch.split_at(width, FOR_ALL);
                grow_within(for_all, cover, before.get(width, OF_ONE));
                self.scratch.get_mut(width, OF_ONE).insert_all(cover);
            }
        }
        self.offer_any_ends();
        for &part in &node.parts {
            let mut fillers = self.offer.get_mut(width, Set::Fillers as usize);
            let cover = self.masks.get(width, part, Set::Cover);
            fillers.combine(self.scratch.get(width, OF_ONE), cover, |of_one, own| of_one & !own);
            fillers.insert_all(self.scratch.get(width, FOR_ALL));
            self.add_offered_context(part);
        }
    }
}

/// Adds `more` to a set, and returns whether that changed it.
#[inline(always)]
fn grow(set: PositionsMut, more: Positions) -> bool {
    grow_within(set, more, more)
}

/// The same, with only those of `more` that are among `allowed`.
#[inline(always)]
fn grow_within(mut set: PositionsMut, more: Positions, allowed: Positions) -> bool {
    let (more, allowed, mut new) = (&more.0[..set.0.len()], &allowed.0[..set.0.len()], 0);
    set.update(|index, own| {
        new |= more[index] & allowed[index] & !own;
        own | more[index] & allowed[index]
    });
    new != 0
}
