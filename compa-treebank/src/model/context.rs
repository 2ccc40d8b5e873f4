//! The third stage: each likely link scored again, among the other arcs that the sentence likely has.

use super::arcs::{Place, Scene};
use super::feature::{Atom, Sink, features};
use super::graph::{Graph, Link, Node};
use super::spanning::{complete_tree, dominates, extents};
use super::table::{ANY, LANES, Lanes, Table, exp, normalize};
use super::view::{NO_MARK, Role, Sense, View};

/// A link less likely than this is not scored again.
pub(crate) const LEAST_LINK: f32 = 0.002;
/// An arc less likely than this is no context for others.
const LEAST_CONTEXT: f32 = 0.12;

#[derive(Clone, Copy)]
struct Likely {
    head: usize,
    dependent: usize,
    relation: Atom,
    probability: f32,
}

/// A link, at the senses that its words likeliest have if it holds.
#[derive(Clone, Copy)]
struct Pair<'a> {
    head: usize,
    dependent: usize,
    h: &'a Sense,
    d: &'a Sense,
    place: Place,
}

/// What an earlier stage believes of a sentence.
pub(crate) struct Context<'a> {
    scene: Scene<'a>,
    base: &'a Graph,
    likely: Vec<Likely>,
    heads: Vec<usize>,
    extents: Vec<(usize, usize)>,
    /// For each word, the initials of the function words that hang from it.
    markers: Vec<Atom>,
    /// How often the sentence's modifiers stand apart from their heads, as they do in verse.
    scatter: Atom,
}

impl<'a> Context<'a> {
    /// `relations` names the lanes.
    pub(crate) fn new(view: &'a View, graph: &'a Graph, relations: &[Atom]) -> Self {
        let scene = Scene::new(view, graph.nodes.iter().map(Node::likeliest));
        let mut likely = Vec::new();
        for link @ &Link { head, dependent, .. } in
            graph.links.iter().filter(|link| link.probability >= LEAST_CONTEXT)
        {
            let shares = relations.iter().zip(graph.link_relations(link));
            let arcs =
                shares.map(|(&relation, probability)| Likely { head, dependent, relation, probability });
            likely.extend(arcs.filter(|arc| arc.probability >= LEAST_CONTEXT));
        }
        let links = graph.links.iter().map(|link| (link.head, link.dependent, link.probability));
        let heads = complete_tree(&vec![None; graph.root()], links.collect());
        let mut markers = vec![*b"-----"; graph.root() + 1];
        for (sense, &head) in scene.senses.iter().zip(&heads) {
            let slot = match sense.role {
                Role::Adposition => 0,
                Role::Coordinator => 1,
                Role::Subordinator => 2,
                Role::Relative => 3,
                _ if sense.upos == const { Atom::new("AUX") } => 4,
                _ => continue,
            };
            markers[head][slot] = b"acsrx"[slot];
        }
        let markers = markers.iter().map(|initials| Atom::from_bytes(initials)).collect();
        Self {
            scatter: scatter(&scene, &heads),
            scene,
            base: graph,
            likely,
            extents: extents(&heads),
            heads,
            markers,
        }
    }

    /// The graph with its weights multiplied by this stage's.
    pub(crate) fn rescore(&self, table: &Table<LANES>) -> Graph {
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

    pub(crate) fn describe(&self, sink: &mut impl Sink, link: &Link) {
        let &Link { head, dependent, probability, .. } = link;
        let (source, base) = (self.scene.view.source, self.base);
        features!(sink, probability.ln() / 4.0 => [source]);
        let likeliest = base.arcs[link.arcs.clone()]
            .iter()
            .max_by(|left, right| left.probability.total_cmp(&right.probability));
        let Some(likeliest) = likeliest else { return };
        let d = self.scene.sense(base, dependent, likeliest.sense.into());
        if head == self.heads.len() {
            return self.describe_root(sink, dependent, d);
        }
        let h = self.scene.sense(base, head, likeliest.head_sense.into());
        let pair = Pair { head, dependent, h, d, place: self.scene.place(head, dependent) };
        self.describe_shape(sink, pair);
        self.describe_neighbours(sink, pair);
        for arc in &self.likely {
            if arc.head == dependent && arc.dependent != head {
                self.describe_child(sink, pair, arc);
            } else if arc.head == head && arc.dependent != dependent {
                self.describe_sibling(sink, pair, arc);
            } else if arc.dependent == head && arc.head != dependent {
                describe_parent(sink, pair, arc);
            }
        }
    }

    fn describe_root(&self, sink: &mut impl Sink, word: usize, root: &Sense) {
        let markers = self.markers[word];
        features!(sink, [root.class, markers]);
        for arc in self.likely.iter().filter(|arc| arc.head == word) {
            let (child, child_side) = (self.scene.senses[arc.dependent], Atom::flag(arc.dependent < word));
            features!(sink, arc.probability => [root.kind, arc.relation, child_side], [root.upos, child.word]);
        }
    }

    /// The phrases at both ends of the link, and the arcs that it would cross.
    fn describe_shape(&self, sink: &mut impl Sink, pair: Pair<'_>) {
        let Pair { head, dependent, h, d, place: Place { side, marks, .. } } = pair;
        let (h_markers, d_markers, agreement) = (self.markers[head], self.markers[dependent], d.agreement(h));
        let inside = head.min(dependent) + 1..head.max(dependent);
        let is_apart = |word| word != head && word != dependent;
        let crosses = |arc: &&Likely| {
            is_apart(arc.head)
                && is_apart(arc.dependent)
                && inside.contains(&arc.head) != inside.contains(&arc.dependent)
        };
        for crossed in self.likely.iter().filter(crosses) {
            features!(sink, crossed.probability / 2.0 => [crossed.relation, side], [crossed.relation, d.kind]);
        }
        let is_outsider =
            |&word: &usize| !dominates(&self.heads, head, word) && !dominates(&self.heads, dependent, word);
        let outsiders = Atom::count(inside.clone().filter(is_outsider).count(), 3);
        let (start, end) = self.extents[dependent];
        let words = &self.scene.view.words;
        let (opening, closing, first) = (words[start].before, words[end].after, self.scene.word_at(start));
        let gap = Atom::count(
            if head < dependent { start.saturating_sub(head) } else { head.saturating_sub(end) },
            4,
        );
        let length = Atom::count((end - start).div_ceil(2), 3);
        features!(
            sink,
            [d.kind, h.kind, side, outsiders],
            [outsiders, marks],
            [d.class, h.kind, d_markers],
            [d.kind, h.kind, side, d_markers, h_markers],
            [d.upos, agreement, side, d_markers, h_markers],
            [d.kind, side, opening, closing],
            [d.kind, side, first],
            [d.kind, h.upos, side, gap],
            [d.class, side, length],
        );
    }

    /// Whether the words next to the dependent belong to the head, as those of one clause do.
    fn describe_neighbours(&self, sink: &mut impl Sink, pair: Pair<'_>) {
        let Pair { head, dependent, h, d, place: Place { side, offset, .. } } = pair;
        let (w, scatter, concord) =
            (&self.scene.view.words[dependent], self.scatter, Atom::flag(d.concords(h)));
        let belongs = |word: usize, mark: Atom| match self.heads.get(word) {
            None => Atom::NONE,
            Some(_) if word == head => const { Atom::new("head") },
            Some(_)
                if dominates(&self.heads, dependent, word) && !dominates(&self.heads, dependent, head) =>
            {
                const { Atom::new("own") }
            }
            Some(_) => {
                let kinship = if self.heads[word] == head {
                    b'='
                } else if dominates(&self.heads, head, word) {
                    b'+'
                } else {
                    b'-'
                };
                Atom::from_bytes(&[kinship, if mark == NO_MARK { 0 } else { b',' }])
            }
        };
        let (left, right) = (belongs(dependent.wrapping_sub(1), w.before), belongs(dependent + 1, w.after));
        let (previous, next) =
            (self.scene.word_at(dependent.wrapping_sub(1)), self.scene.word_at(dependent + 1));
        let (start, end) = self.extents[head];
        let is_outermost = Atom::flag(dependent <= start || dependent >= end);
        features!(
            sink,
            [d.upos, side, left, right],
            [d.word, previous, left],
            [d.word, next, right],
            [d.word, side, is_outermost],
            [d.upos, h.upos, concord, scatter],
            [concord, offset, scatter],
        );
    }

    fn describe_child(&self, sink: &mut impl Sink, pair: Pair<'_>, arc: &Likely) {
        let (Pair { head, h, d, place: Place { side, .. }, .. }, child) =
            (pair, self.scene.senses[arc.dependent]);
        let (child_relation, child_order) = (arc.relation, order(arc.dependent, head, arc.head));
        features!(
            sink,
            arc.probability =>
            [child_relation, d.class],
            [child_relation, side, child_order],
            [child_relation, d.kind, h.kind, side],
            [child.word, d.kind, h.upos],
        );
        if child.role == Role::Relative {
            let child_agreement = child.agreement(h);
            features!(sink, arc.probability => [child_agreement, h.upos, side]);
        }
    }

    fn describe_sibling(&self, sink: &mut impl Sink, pair: Pair<'_>, arc: &Likely) {
        let (Pair { dependent, h, d, place: Place { side, .. }, .. }, sibling) =
            (pair, self.scene.senses[arc.dependent]);
        let (sibling_relation, sibling_order) = (arc.relation, order(arc.dependent, arc.head, dependent));
        let concord = Atom::flag(d.concords(sibling));
        features!(
            sink,
            arc.probability =>
            [sibling_relation, h.kind], [d.word, sibling.word, sibling_order],
            [sibling_relation, side, sibling_order],
            [sibling_relation, d.class, concord],
            [sibling_relation, d.upos, side, sibling_order],
        );
    }
}

fn describe_parent(sink: &mut impl Sink, pair: Pair<'_>, arc: &Likely) {
    let Pair { head, dependent, h, d, place: Place { side, .. } } = pair;
    let (head_relation, parent_order) = (arc.relation, order(arc.head, head, dependent));
    features!(
        sink,
        arc.probability =>
        [head_relation, d.class],
        [head_relation, d.word, side],
        [head_relation, side, parent_order],
        [head_relation, d.kind, h.kind, side],
    );
}

fn scatter(scene: &Scene<'_>, heads: &[usize]) -> Atom {
    let is_gap = |word: usize| {
        word + 1 < heads.len() && heads[word] < heads.len() && {
            let next = if heads[word] > word { word + 1 } else { word - 1 };
            !dominates(heads, heads[word], next)
        }
    };
    let modifiers = || (0..heads.len()).filter(|&word| scene.senses[word].role == Role::Modifier);
    match modifiers().count() {
        0 | 1 => Atom::NONE,
        count => Atom::count((4 * modifiers().filter(|&word| is_gap(word)).count()).div_ceil(count), 2),
    }
}

/// Where `word` stands with respect to a link.
fn order(word: usize, head: usize, dependent: usize) -> Atom {
    match (word < head, word < dependent) {
        (true, true) => const { Atom::new("before") },
        (false, false) => const { Atom::new("after") },
        _ => const { Atom::new("between") },
    }
}
