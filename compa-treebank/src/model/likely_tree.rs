//! What the second stage believes of a sentence, as the third stage needs it: its likely arcs, and one likely tree.

use super::atom::Atom;
use super::graph::{ArcGraph, Link, WordNode};
use super::scene::Scene;
use super::sense::WordRole;
use super::spanning::complete_tree;
use super::view::ModelView;
use crate::ud::heads::{dominates, extents};

/// An arc less likely than this is no context for others.
const LEAST_CONTEXT: f32 = 0.12;

#[derive(Clone, Copy)]
pub(super) struct LikelyArc {
    pub(super) head: usize,
    pub(super) dependent: usize,
    pub(super) relation: Atom,
    pub(super) probability: f32,
}

/// What an earlier stage believes of a sentence.
pub(crate) struct LikelyTree<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) base: &'a ArcGraph,
    pub(super) likely: Vec<LikelyArc>,
    pub(super) heads: Vec<usize>,
    pub(super) extents: Vec<(usize, usize)>,
    /// For each word, the initials of the function words that hang from it.
    pub(super) markers: Vec<Atom>,
    /// How often the sentence's modifiers stand apart from their heads, as they do in verse.
    pub(super) scatter: Atom,
}

impl<'a> LikelyTree<'a> {
    /// `relations` names the lanes.
    pub(crate) fn new(view: &'a ModelView, graph: &'a ArcGraph, relations: &[Atom]) -> Self {
        let scene = Scene::new(view, graph.nodes.iter().map(WordNode::likeliest));
        let mut likely = Vec::new();
        for link @ &Link { head, dependent, .. } in
            graph.links.iter().filter(|link| link.probability >= LEAST_CONTEXT)
        {
            let shares = relations.iter().zip(graph.link_relations(link));
            let arcs =
                shares.map(|(&relation, probability)| LikelyArc { head, dependent, relation, probability });
            likely.extend(arcs.filter(|arc| arc.probability >= LEAST_CONTEXT));
        }
        let links = graph.links.iter().map(|link| (link.head, link.dependent, link.probability));
        let heads = complete_tree(&vec![None; graph.root()], links.collect());
        let mut markers = vec![*b"-----"; graph.root() + 1];
        for (sense, &head) in scene.senses.iter().zip(&heads) {
            let slot = match sense.role {
                WordRole::Adposition => 0,
                WordRole::Coordinator => 1,
                WordRole::Subordinator => 2,
                WordRole::Relative => 3,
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
}

fn scatter(scene: &Scene<'_>, heads: &[usize]) -> Atom {
    let is_gap = |word: usize| {
        word + 1 < heads.len() && heads[word] < heads.len() && {
            let next = if heads[word] > word { word + 1 } else { word - 1 };
            !dominates(heads, heads[word], next)
        }
    };
    let modifiers = || (0..heads.len()).filter(|&word| scene.senses[word].role == WordRole::Modifier);
    match modifiers().count() {
        0 | 1 => Atom::NONE,
        count => Atom::count((4 * modifiers().filter(|&word| is_gap(word)).count()).div_ceil(count), 2),
    }
}
