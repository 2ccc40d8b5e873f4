//! The third stage: each likely link scored again, among the other arcs that the sentence likely has.

use super::atom::Atom;
use super::feature::{FeatureSink, features};
use super::graph::{ArcGraph, Link};
use super::likely_tree::{LikelyArc, LikelyTree};
use super::math::{exp, normalize};
use super::scene::Bearing;
use super::sense::{Sense, WordRole};
use super::table::{ANY, LANES, Lanes, WeightTable};
use super::templates::context::*;
use super::view::NO_MARK;
use crate::ud::heads::dominates;

/// A link less likely than this is not scored again.
pub(crate) const LEAST_LINK: f32 = 0.002;

/// A link, at the senses that its words likeliest have if it holds.
#[derive(Clone, Copy)]
struct SensedLink<'a> {
    head_at: usize,
    dependent_at: usize,
    head: &'a Sense,
    dependent: &'a Sense,
    bearing: Bearing,
}

impl LikelyTree<'_> {
    /// The graph with its weights multiplied by this stage's.
    pub(crate) fn rescore(&self, table: &WeightTable<LANES>) -> ArcGraph {
        let mut graph = self.base.clone();
        for link in &graph.links {
            let scores = table.sum(Lanes::default(), |sum| self.describe(sum, link));
            let mut factors = scores.map(|score| exp(score + scores[ANY]));
            factors[ANY] = exp(scores[ANY]);
            for arc in link.arcs.clone() {
                let relations = &mut graph.relations[arc];
                relations.iter_mut().zip(factors).for_each(|(share, factor)| *share *= factor);
                graph.arcs[arc].weight = (graph.arcs[arc].weight * normalize(relations)).min(1e15);
            }
        }
        graph.propagate();
        graph
    }

    pub(crate) fn describe(&self, sink: &mut impl FeatureSink, link: &Link) {
        let &Link { head: head_at, dependent: dependent_at, probability, .. } = link;
        let (source, base) = (self.scene.view.source, self.base);
        features!(sink, probability.ln() / 4.0 => EARLIER_BELIEF(source));
        let likeliest = base.arcs[link.arcs.clone()]
            .iter()
            .max_by(|left, right| left.probability.total_cmp(&right.probability));
        let Some(likeliest) = likeliest else { return };
        let dependent = self.scene.sense(base, dependent_at, likeliest.sense.into());
        if head_at == self.heads.len() {
            return self.describe_root(sink, dependent_at, dependent);
        }
        let head = self.scene.sense(base, head_at, likeliest.head_sense.into());
        let pair = SensedLink {
            head_at,
            dependent_at,
            head,
            dependent,
            bearing: self.scene.bearing(head_at, dependent_at),
        };
        self.describe_shape(sink, pair);
        self.describe_neighbours(sink, pair);
        for arc in &self.likely {
            if arc.head == dependent_at && arc.dependent != head_at {
                self.describe_child(sink, pair, arc);
            } else if arc.head == head_at && arc.dependent != dependent_at {
                self.describe_sibling(sink, pair, arc);
            } else if arc.dependent == head_at && arc.head != dependent_at {
                describe_parent(sink, pair, arc);
            }
        }
    }

    fn describe_root(&self, sink: &mut impl FeatureSink, word: usize, root: &Sense) {
        let markers = self.markers[word];
        features!(sink, ROOT_MARKERS(root.class, markers));
        for arc in self.likely.iter().filter(|arc| arc.head == word) {
            let (child, child_side) = (self.scene.senses[arc.dependent], Atom::flag(arc.dependent < word));
            features!(
                sink,
                arc.probability =>
                ROOT_CHILD_RELATION(root.kind, arc.relation, child_side),
                ROOT_CHILD_WORD(root.upos, child.word),
            );
        }
    }

    /// The phrases at both ends of the link, and the arcs that it would cross.
    fn describe_shape(&self, sink: &mut impl FeatureSink, pair: SensedLink<'_>) {
        let SensedLink { head_at, dependent_at, head, dependent, bearing: Bearing { side, marks, .. } } =
            pair;
        let (head_markers, dependent_markers, agreement) =
            (self.markers[head_at], self.markers[dependent_at], dependent.agreement(head));
        let inside = head_at.min(dependent_at) + 1..head_at.max(dependent_at);
        let is_apart = |word| word != head_at && word != dependent_at;
        let crosses = |arc: &&LikelyArc| {
            is_apart(arc.head)
                && is_apart(arc.dependent)
                && inside.contains(&arc.head) != inside.contains(&arc.dependent)
        };
        for crossed in self.likely.iter().filter(crosses) {
            features!(
                sink,
                crossed.probability / 2.0 =>
                CROSSING_SIDE(crossed.relation, side),
                CROSSING_KIND(crossed.relation, dependent.kind),
            );
        }
        let is_outsider = |&word: &usize| {
            !dominates(&self.heads, head_at, word) && !dominates(&self.heads, dependent_at, word)
        };
        let outsiders = Atom::count(inside.clone().filter(is_outsider).count(), 3);
        let (start, end) = self.extents[dependent_at];
        let words = &self.scene.view.words;
        let (opening, closing, first) = (words[start].before, words[end].after, self.scene.word_at(start));
        let gap = Atom::count(
            if head_at < dependent_at { start.saturating_sub(head_at) } else { head_at.saturating_sub(end) },
            4,
        );
        let length = Atom::count((end - start).div_ceil(2), 3);
        features!(
            sink,
            OUTSIDERS_KINDS(dependent.kind, head.kind, side, outsiders),
            OUTSIDERS_MARKS(outsiders, marks),
            MARKERS_CLASS(dependent.class, head.kind, dependent_markers),
            MARKERS_KINDS(dependent.kind, head.kind, side, dependent_markers, head_markers),
            MARKERS_AGREEMENT(dependent.upos, agreement, side, dependent_markers, head_markers),
            PHRASE_MARKS(dependent.kind, side, opening, closing),
            PHRASE_FIRST_WORD(dependent.kind, side, first),
            PHRASE_GAP(dependent.kind, head.upos, side, gap),
            PHRASE_LENGTH(dependent.class, side, length),
        );
    }

    /// Whether the words next to the dependent belong to the head, as those of one clause do.
    fn describe_neighbours(&self, sink: &mut impl FeatureSink, pair: SensedLink<'_>) {
        let SensedLink { head_at, dependent_at, head, dependent, bearing: Bearing { side, offset, .. } } =
            pair;
        let (typed, scatter, concord) =
            (&self.scene.view.words[dependent_at], self.scatter, Atom::flag(dependent.concords(head)));
        let belongs = |word: usize, mark: Atom| match self.heads.get(word) {
            None => Atom::NONE,
            Some(_) if word == head_at => const { Atom::new("head") },
            Some(_)
                if dominates(&self.heads, dependent_at, word)
                    && !dominates(&self.heads, dependent_at, head_at) =>
            {
                const { Atom::new("own") }
            }
            Some(_) => {
                let kinship = if self.heads[word] == head_at {
                    b'='
                } else if dominates(&self.heads, head_at, word) {
                    b'+'
                } else {
                    b'-'
                };
                Atom::from_bytes(&[kinship, if mark == NO_MARK { 0 } else { b',' }])
            }
        };
        let (left, right) =
            (belongs(dependent_at.wrapping_sub(1), typed.before), belongs(dependent_at + 1, typed.after));
        let (previous, next) =
            (self.scene.word_at(dependent_at.wrapping_sub(1)), self.scene.word_at(dependent_at + 1));
        let (start, end) = self.extents[head_at];
        let is_outermost = Atom::flag(dependent_at <= start || dependent_at >= end);
        features!(
            sink,
            NEIGHBOURS(dependent.upos, side, left, right),
            LEFT_NEIGHBOUR(dependent.word, previous, left),
            RIGHT_NEIGHBOUR(dependent.word, next, right),
            OUTERMOST(dependent.word, side, is_outermost),
            SCATTER_UPOS(dependent.upos, head.upos, concord, scatter),
            SCATTER_OFFSET(concord, offset, scatter),
        );
    }

    fn describe_child(&self, sink: &mut impl FeatureSink, pair: SensedLink<'_>, arc: &LikelyArc) {
        let (SensedLink { head_at, head, dependent, bearing: Bearing { side, .. }, .. }, child) =
            (pair, self.scene.senses[arc.dependent]);
        let (child_relation, child_order) = (arc.relation, order(arc.dependent, head_at, arc.head));
        features!(
            sink,
            arc.probability =>
            CHILD_CLASS(child_relation, dependent.class),
            CHILD_ORDER(child_relation, side, child_order),
            CHILD_KINDS(child_relation, dependent.kind, head.kind, side),
            CHILD_WORD(child.word, dependent.kind, head.upos),
        );
        if child.role == WordRole::Relative {
            let child_agreement = child.agreement(head);
            features!(sink, arc.probability => CHILD_AGREEMENT(child_agreement, head.upos, side));
        }
    }

    fn describe_sibling(&self, sink: &mut impl FeatureSink, pair: SensedLink<'_>, arc: &LikelyArc) {
        let (SensedLink { dependent_at, head, dependent, bearing: Bearing { side, .. }, .. }, sibling) =
            (pair, self.scene.senses[arc.dependent]);
        let (sibling_relation, sibling_order) = (arc.relation, order(arc.dependent, arc.head, dependent_at));
        let concord = Atom::flag(dependent.concords(sibling));
        features!(
            sink,
            arc.probability =>
            SIBLING_RELATION(sibling_relation, head.kind), SIBLING_WORD(dependent.word, sibling.word, sibling_order),
            SIBLING_ORDER(sibling_relation, side, sibling_order),
            SIBLING_CONCORD(sibling_relation, dependent.class, concord),
            SIBLING_UPOS(sibling_relation, dependent.upos, side, sibling_order),
        );
    }
}

fn describe_parent(sink: &mut impl FeatureSink, pair: SensedLink<'_>, arc: &LikelyArc) {
    let SensedLink { head_at, dependent_at, head, dependent, bearing: Bearing { side, .. } } = pair;
    let (head_relation, parent_order) = (arc.relation, order(arc.head, head_at, dependent_at));
    features!(
        sink,
        arc.probability =>
        PARENT_CLASS(head_relation, dependent.class),
        PARENT_WORD(head_relation, dependent.word, side),
        PARENT_ORDER(head_relation, side, parent_order),
        PARENT_KINDS(head_relation, dependent.kind, head.kind, side),
    );
}

/// Where `word` stands with respect to a link.
fn order(word: usize, head: usize, dependent: usize) -> Atom {
    match (word < head, word < dependent) {
        (true, true) => const { Atom::new("before") },
        (false, false) => const { Atom::new("after") },
        _ => const { Atom::new("between") },
    }
}
