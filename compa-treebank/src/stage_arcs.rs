//! What the log-linear stages believe of the arcs of one sentence, ready to be looked up.

use idl_pmcfg::Cost;

use crate::model::graph::{ArcGraph, Link};
use crate::model::stages::Beliefs;
use crate::model::table::{LANES, Lanes};

/// How much less likely an arc is than its link, if its senses were too unlikely to be scored.
pub(crate) const UNSCORED: f32 = 0.2;
/// The probability of an arc that the model has nothing to say of: inside a word, or of a new relation.
pub(crate) const UNKNOWN: f32 = 0.05;

/// A word, and an index into its node's senses if the sense at hand is one of them.
pub(crate) type Sensed = (usize, Option<u8>);

pub(crate) struct StageArcs {
    beliefs: Beliefs,
    /// For each dependent and head, the link in the graph of likely links and in that of all.
    links: Vec<[Option<u32>; 2]>,
}

impl StageArcs {
    pub(crate) fn new(beliefs: Beliefs) -> Self {
        let root = beliefs.all.root();
        let mut links = vec![[None; 2]; root * (root + 1)];
        for (stage, graph) in [&beliefs.likely, &beliefs.all].into_iter().enumerate() {
            for (index, link) in (0..).zip(&graph.links) {
                links[link.dependent * (root + 1) + link.head][stage] = Some(index);
            }
        }
        Self { beliefs, links }
    }

    /// What the stages made of a link, the last stage first.
    fn link(&self, head: usize, dependent: usize) -> impl Iterator<Item = (&ArcGraph, &Link)> {
        let graphs = [&self.beliefs.likely, &self.beliefs.all].into_iter();
        let indices = self.links[dependent * (self.beliefs.all.root() + 1) + head];
        graphs.zip(indices).filter_map(|(graph, index)| Some((graph, &graph.links[index? as usize])))
    }

    /// The probability of an arc, if its words have these senses.
    pub(crate) fn given_senses(&self, head: Sensed, dependent: Sensed, lane: Option<usize>) -> f32 {
        let Some((graph, link)) = self.link(head.0, dependent.0).next() else { return UNKNOWN };
        let Some(lane) = lane else { return link.probability * UNKNOWN };
        let scored = self.link(head.0, dependent.0).find_map(|(graph, link)| {
            let senses = |&index: &usize| (Some(graph.arcs[index].head_sense), Some(graph.arcs[index].sense));
            let index = link.arcs.clone().find(|index| senses(index) == (head.1, dependent.1))?;
            Some(graph.arcs[index].given_senses * graph.relations[index][lane])
        });
        scored.unwrap_or_else(|| {
            UNSCORED * (graph.link_relations(link)[lane] + link.probability / LANES as f32)
        })
    }

    /// The probability of a link, and that of the link with each relation.
    pub(crate) fn attachment(&self, head: usize, dependent: usize) -> (f32, Lanes) {
        let found = self.link(head, dependent).next();
        found.map_or((UNKNOWN, Lanes::default()), |(graph, link)| {
            (link.probability, graph.link_relations(link))
        })
    }

    /// The least of `cost` over a link's arcs. It is given the probability of one, and the index of its dependent's sense.
    pub(crate) fn least(
        &self,
        head: usize,
        dependent: usize,
        cost: impl Fn(f32, Option<u8>) -> Cost,
    ) -> Cost {
        let Some((graph, link)) = self.link(head, dependent).next() else { return cost(UNKNOWN, None) };
        let of_arc = |index: usize| {
            let (arc, share) = (graph.arcs[index], graph.relations[index].into_iter().fold(0.0, f32::max));
            cost(arc.given_senses * share, Some(arc.sense))
        };
        link.arcs.clone().map(of_arc).min().unwrap_or_else(|| cost(link.probability, None))
    }
}
