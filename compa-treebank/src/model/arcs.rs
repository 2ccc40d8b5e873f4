//! The second stage: every arc scored by itself, from its two words and what stands between them.

use super::graph::{ArcGraph, Link, MOST_SENSES, SenseArc, WordNode};
use super::math::{add_scaled, exp, normalize};
use super::scene::Scene;
use super::sense::WordRole;
use super::table::{ANY, LANES, Lanes, WeightTable};
use super::tagger::Priors;

/// A sense less likely than this gets no arcs of its below.
const LEAST_SENSE: f32 = 0.004;
/// Nor does a pair of senses that is less likely than this for each word between them.
const LEAST_PAIR: f32 = 0.0004;

/// Says whether a head and a dependent are worth scoring.
pub(crate) type Links<'a> = &'a dyn Fn(usize, usize) -> bool;
pub(crate) const EVERY_LINK: Links<'static> = &|_, _| true;

/// The weights of this stage.
#[derive(Clone, Copy)]
pub(crate) struct ArcTables<'a> {
    pub(crate) senses: &'a WeightTable<1>,
    pub(crate) arcs: &'a WeightTable<LANES>,
    /// How many lanes after [`ANY`] hold a relation.
    pub(crate) relations: usize,
}

impl ArcTables<'_> {
    /// The graph of all likely arcs, with its probabilities.
    pub(crate) fn graph(self, scene: &Scene<'_>, priors: &Priors, links: Links<'_>) -> ArcGraph {
        let nodes = priors.iter().enumerate().map(|(word, priors)| self.node(scene, word, priors)).collect();
        let mut graph = ArcGraph { nodes, ..ArcGraph::default() };
        let as_heads: Vec<Vec<Lanes>> = (0..graph.root())
            .map(|word| {
                let count = if (0..graph.root()).any(|other| links(word, other)) {
                    graph.nodes[word].senses.len()
                } else {
                    0
                };
                let senses = (0..count).map(|index| scene.sense(&graph, word, index));
                senses
                    .map(|above| self.arcs.sum(Lanes::default(), |sum| scene.describe_head(sum, word, above)))
                    .collect()
            })
            .collect();
        for dependent in 0..graph.root() {
            let first_link = graph.links.len();
            list_arcs(&mut graph, scene, priors, dependent, links);
            self.score_arcs(&mut graph, scene, first_link, &as_heads);
            if links(graph.root(), dependent) {
                self.add_root(&mut graph, scene, dependent);
            }
        }
        graph.propagate();
        graph
    }

    fn node(self, scene: &Scene<'_>, word: usize, priors: &[f32]) -> WordNode {
        let mut senses: Vec<usize> = (0..priors.len()).collect();
        senses.sort_by(|&left, &right| priors[right].total_cmp(&priors[left]));
        senses.truncate(senses.partition_point(|&sense| priors[sense] >= LEAST_SENSE).clamp(1, MOST_SENSES));
        let mut weight = [0.0; MOST_SENSES];
        for (weight, &sense) in weight.iter_mut().zip(&senses) {
            let (described, prior) = (&scene.view.words[word].senses[sense], priors[sense]);
            *weight = prior * exp(self.senses.score(|sum| scene.describe_sense(sum, described, prior)));
        }
        WordNode { senses, weight, belief: weight }
    }

    /// Scores the links from `first_link` on, which all have one dependent.
    fn score_arcs(self, graph: &mut ArcGraph, scene: &Scene<'_>, first_link: usize, as_heads: &[Vec<Lanes>]) {
        let Some(dependent) = graph.links.get(first_link).map(|link| link.dependent) else { return };
        let as_dependent: Vec<Lanes> = (0..graph.nodes[dependent].senses.len())
            .map(|index| scene.sense(graph, dependent, index))
            .map(|below| {
                self.arcs.sum(Lanes::default(), |sum| scene.describe_dependent(sum, dependent, below))
            })
            .collect();
        for link in first_link..graph.links.len() {
            let Link { head, arcs, .. } = graph.links[link].clone();
            let bearing = scene.bearing(head, dependent);
            let shared = self.arcs.sum(Lanes::default(), |sum| scene.describe_link(sum, head, dependent));
            for index in arcs {
                let arc = graph.arcs[index];
                let (head_sense, sense) = (usize::from(arc.head_sense), usize::from(arc.sense));
                let (above, below) =
                    (scene.sense(graph, head, head_sense), scene.sense(graph, dependent, sense));
                let mut scores =
                    self.arcs.sum(shared, |sum| scene.describe_arc(sum, above, below, bearing, arc.rivals));
                add_scaled(&mut scores, &as_heads[head][head_sense], 1.0);
                add_scaled(&mut scores, &as_dependent[sense], 1.0);
                let mut relations = scores.map(|score| exp(score + scores[ANY]));
                relations[ANY] = 0.0;
                relations[self.relations + 1..].fill(0.0);
                graph.arcs[index].weight = normalize(&mut relations);
                graph.relations.push(relations);
            }
        }
    }

    fn add_root(self, graph: &mut ArcGraph, scene: &Scene<'_>, dependent: usize) {
        let start = graph.arcs.len();
        for sense in 0..graph.nodes[dependent].senses.len() {
            let root = scene.sense(graph, dependent, sense);
            let scores = self.arcs.sum(Lanes::default(), |sum| scene.describe_root(sum, dependent, root));
            graph.arcs.push(SenseArc { weight: exp(scores[ANY]), ..new_arc(0, sense, 0) });
            graph.relations.push(std::array::from_fn(|lane| f32::from(lane == ANY)));
        }
        graph.links.push(Link {
            head: graph.root(),
            dependent,
            arcs: start..graph.arcs.len(),
            probability: 0.0,
        });
    }
}

fn new_arc(head_sense: usize, sense: usize, nearer: u8) -> SenseArc {
    let (head_sense, sense) = (head_sense as u8, sense as u8);
    SenseArc { head_sense, sense, rivals: [nearer, 0], weight: 0.0, probability: 0.0, given_senses: 0.0 }
}

/// Adds a word's links, nearest head first, and counts each arc's rivals: the heads of the same
/// role that agree with the dependent in the same way.
fn list_arcs(graph: &mut ArcGraph, scene: &Scene<'_>, priors: &Priors, dependent: usize, links: Links<'_>) {
    let words = &scene.view.words;
    let mut heads: Vec<usize> = (0..words.len()).filter(|&head| head != dependent).collect();
    heads.sort_by_key(|&head| (words[head].segment != words[dependent].segment, head.abs_diff(dependent)));
    let mut seen = vec![[0.0_f32; WordRole::COUNT * 2]; graph.nodes[dependent].senses.len()];
    let mut counted = Vec::new();
    let first_arc = graph.arcs.len();
    for head in heads {
        let (start, is_wanted) = (graph.arcs.len(), links(head, dependent));
        let least = LEAST_PAIR * (head.abs_diff(dependent) - 1) as f32;
        for (sense, seen) in seen.iter_mut().enumerate() {
            let (below, before) = (scene.sense(graph, dependent, sense), *seen);
            let prior = priors[dependent][graph.nodes[dependent].senses[sense]];
            for head_sense in 0..graph.nodes[head].senses.len() {
                let above = scene.sense(graph, head, head_sense);
                let head_prior = priors[head][graph.nodes[head].senses[head_sense]];
                let group = 2 * above.role as usize + usize::from(below.concords(above));
                seen[group] += head_prior.sqrt().min(before[group] + 1.0 - seen[group]);
                if is_wanted && prior * head_prior >= least {
                    graph.arcs.push(new_arc(head_sense, sense, (before[group] + 0.5) as u8));
                    counted.push((group, seen[group]));
                }
            }
        }
        graph.links.extend(is_wanted.then_some(Link {
            head,
            dependent,
            arcs: start..graph.arcs.len(),
            probability: 0.0,
        }));
    }
    for (arc, (group, so_far)) in graph.arcs[first_arc..].iter_mut().zip(counted) {
        arc.rivals[1] = (seen[usize::from(arc.sense)][group] - so_far + 0.5) as u8;
    }
}
