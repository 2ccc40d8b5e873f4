//! All the arcs that a sentence may have, and belief propagation over them.
//!
//! An analysis picks a sense and an arc for each word, and must be a tree. It is as likely as the
//! product of what it picks. The messages are those of Smith and Eisner (2008).

use std::ops::Range;

use super::math::{add_scaled, highest, normalize};
use super::spanning::link_probabilities;
use super::table::Lanes;

/// The most senses of one word that get arcs of their own.
pub(crate) const MOST_SENSES: usize = 8;
pub(crate) type BySense = [f32; MOST_SENSES];
const ROUNDS: usize = 3;

#[derive(Clone, Default)]
pub(crate) struct ArcGraph {
    pub(crate) nodes: Vec<WordNode>,
    /// In the order of their dependents.
    pub(crate) links: Vec<Link>,
    pub(crate) arcs: Vec<SenseArc>,
    /// For each arc, the probability of each relation.
    pub(crate) relations: Vec<Lanes>,
}

/// A word, with its likelier senses.
#[derive(Clone)]
pub(crate) struct WordNode {
    /// Indices among the word's senses.
    pub(crate) senses: Vec<usize>,
    pub(crate) weight: BySense,
    pub(crate) belief: BySense,
}

/// A head and a dependent. The root is the head whose number is the number of words.
#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) head: usize,
    pub(crate) dependent: usize,
    pub(crate) arcs: Range<usize>,
    pub(crate) probability: f32,
}

/// A link at one sense of each of its words, which are indices into [`WordNode::senses`].
#[derive(Clone, Copy)]
pub(crate) struct SenseArc {
    pub(crate) head_sense: u8,
    pub(crate) sense: u8,
    /// How many heads like this one stand nearer to the dependent, and how many farther.
    pub(crate) rivals: [u8; 2],
    pub(crate) weight: f32,
    pub(crate) probability: f32,
    /// The probability of the link if both words have these senses.
    pub(crate) given_senses: f32,
}

/// What one link's arcs say of the senses at its two ends, each relative to the link's whole weight.
struct Evidence {
    weight: f32,
    for_head: BySense,
    for_dependent: BySense,
}

impl WordNode {
    pub(crate) fn likeliest(&self) -> usize {
        self.senses[highest(&self.belief)]
    }
}

fn product(left: &BySense, right: &BySense) -> BySense {
    let mut product = std::array::from_fn(|sense| left[sense] * right[sense]);
    normalize(&mut product);
    product
}

impl ArcGraph {
    pub(crate) fn root(&self) -> usize {
        self.nodes.len()
    }

    /// The probability of the link with each relation.
    pub(crate) fn link_relations(&self, link: &Link) -> Lanes {
        let mut total = Lanes::default();
        for arc in link.arcs.clone() {
            add_scaled(&mut total, &self.relations[arc], self.arcs[arc].probability);
        }
        total
    }

    /// Sets every belief and probability from the weights.
    pub(crate) fn propagate(&mut self) {
        let is_ambiguous = self.nodes.iter().any(|node| node.senses.len() > 1);
        let mut to_heads = vec![[1.0; MOST_SENSES]; self.links.len()];
        self.nodes.iter_mut().for_each(|node| node.belief = product(&node.weight, &[1.0; MOST_SENSES]));
        let mut from_below: Vec<BySense> = self.nodes.iter().map(|node| node.belief).collect();
        for _ in 0..if is_ambiguous { ROUNDS } else { 1 } {
            let evidence: Vec<Evidence> =
                (0..self.links.len()).map(|link| self.weigh(link, &to_heads[link], &from_below)).collect();
            let weights: Vec<_> = self
                .links
                .iter()
                .zip(&evidence)
                .map(|(link, of)| (link.head, link.dependent, of.weight))
                .collect();
            let probabilities = link_probabilities(self.nodes.len(), &weights);
            let mut from_above = vec![[1e-12; MOST_SENSES]; self.nodes.len()];
            from_below = self.nodes.iter().map(|node| node.weight).collect();
            for (index, link) in self.links.iter_mut().enumerate() {
                let (probability, evidence) = (probabilities[index], &evidence[index]);
                link.probability = probability;
                add_scaled(&mut from_above[link.dependent], &evidence.for_dependent, probability);
                to_heads[index] = evidence.for_head.map(|ratio| 1.001 - probability + probability * ratio);
                if let Some(head) = from_below.get_mut(link.head) {
                    *head = product(head, &to_heads[index]);
                }
            }
            for (word, node) in self.nodes.iter_mut().enumerate() {
                node.belief = product(&from_below[word], &from_above[word]);
                normalize(&mut from_below[word]);
            }
            self.settle_arcs(&evidence, &from_above);
        }
    }

    /// Weighs a link by what the rest of the sentence says of its words. Leaves each arc's share in it.
    fn weigh(&mut self, link: usize, own_message: &BySense, from_below: &[BySense]) -> Evidence {
        let link = &self.links[link];
        let head = self
            .nodes
            .get(link.head)
            .map_or([1.0; MOST_SENSES], |node| product(&node.belief, &own_message.map(f32::recip)));
        let dependent = &from_below[link.dependent];
        let (mut weight, mut for_head, mut for_dependent) = (1e-20, BySense::default(), BySense::default());
        for arc in &mut self.arcs[link.arcs.clone()] {
            let (head_sense, sense) = (usize::from(arc.head_sense), usize::from(arc.sense));
            for_head[head_sense] += dependent[sense] * arc.weight;
            for_dependent[sense] += head[head_sense] * arc.weight;
            arc.probability = head[head_sense] * dependent[sense] * arc.weight;
            weight += arc.probability;
        }
        let relative = |values: BySense| values.map(|value| (value / weight).min(1e6));
        Evidence { weight, for_head: relative(for_head), for_dependent: relative(for_dependent) }
    }

    fn settle_arcs(&mut self, evidence: &[Evidence], from_above: &[BySense]) {
        for (link, evidence) in self.links.iter().zip(evidence) {
            let scale = link.probability / evidence.weight;
            for arc in &mut self.arcs[link.arcs.clone()] {
                let sense = usize::from(arc.sense);
                let elsewhere =
                    from_above[link.dependent][sense] - link.probability * evidence.for_dependent[sense];
                let here = (scale * arc.weight).min(1e12);
                arc.probability *= scale;
                arc.given_senses = here / (here + elsewhere.max(1e-9));
            }
        }
    }

    /// The graph of the arcs that are at least this likely.
    pub(crate) fn pruned(&self, least: f32) -> Self {
        let mut kept = Self { nodes: self.nodes.clone(), ..Self::default() };
        for link in self.links.iter().filter(|link| link.probability >= least) {
            let start = kept.arcs.len();
            for index in link.arcs.clone() {
                let arc = self.arcs[index];
                if arc.probability >= least / 8.0 || arc.given_senses > 0.2 {
                    kept.arcs.push(arc);
                    kept.relations.push(self.relations[index]);
                }
            }
            kept.links.push(Link { arcs: start..kept.arcs.len(), ..*link });
        }
        kept
    }
}
