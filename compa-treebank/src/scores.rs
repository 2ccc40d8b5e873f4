//! The model's beliefs about one sentence, as costs for the parser.

use idl_pmcfg::{Cost, DeclarationId, Scorer, SearchSettings};

use crate::layout::{Placed, ViewLayout};
use crate::model::graph::{ArcGraph, Link};
use crate::model::math::highest;
use crate::model::stages::Beliefs;
use crate::model::table::{ANY, LANES};
use crate::rule_costs::{RuleCosts, nats};

/// Nothing that the grammar allows is taken to be less likely than this.
const LEAST_PROBABILITY: f32 = 1e-7;
/// How much less likely an arc is than its link, if its senses were too unlikely to be scored.
const UNSCORED: f32 = 0.2;
/// The probability of an arc that the model has nothing to say of: inside a word, or of a new relation.
const UNKNOWN: f32 = 0.05;
/// A sense's probability already holds some of what its arcs will say again, so it counts this much.
const SENSE_SHARE: f32 = 0.7;

fn cost(probability: f32) -> Cost {
    nats(-probability.max(LEAST_PROBABILITY).ln())
}

/// A reading, among the nodes of the graphs.
#[derive(Clone, Copy)]
struct Scored {
    word: usize,
    /// An index into the node's senses, if the reading's is one of them.
    sense: Option<u8>,
    cost: Cost,
}

/// The costs of one sentence's readings and arcs.
pub(crate) struct Scores {
    beliefs: Beliefs,
    word_at: Vec<usize>,
    readings: Vec<Scored>,
    /// For each dependent and head, the link in the graph of likely links and in that of all.
    links: Vec<[Option<u32>; 2]>,
    /// The cost of each sense of each node.
    sense_costs: Vec<Vec<Cost>>,
}

impl Scores {
    pub(crate) fn new(layout: &ViewLayout, beliefs: Beliefs) -> Self {
        let nodes = &beliefs.likely.nodes;

        let sense_cost = |word: usize, probability: f32| {
            let best = nodes[word].belief.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
            (cost(probability / best) as f32 * SENSE_SHARE) as Cost
        };
        let sense_costs: Vec<Vec<Cost>> = (nodes.iter().enumerate())
            .map(|(word, node)| {
                node.belief[..node.senses.len()].iter().map(|&belief| sense_cost(word, belief)).collect()
            })
            .collect();
        let score = |&Placed { word, sense, penalty }: &Placed| {
            let index = nodes[word].senses.iter().position(|&kept| Some(kept) == sense);
            let unscored =
                || sense.map_or(0, |sense| sense_cost(word, beliefs.priors[word][sense] * UNSCORED));
            let cost = nats(penalty) + index.map_or_else(unscored, |index| sense_costs[word][index]);
            Scored { word, sense: index.map(|index| index as u8), cost }
        };
        let readings = layout.placed.iter().map(score).collect();
        let mut links = vec![[None; 2]; nodes.len() * (nodes.len() + 1)];
        for (stage, graph) in [&beliefs.likely, &beliefs.all].into_iter().enumerate() {
            for (index, link) in (0..).zip(&graph.links) {
                links[link.dependent * (nodes.len() + 1) + link.head][stage] = Some(index);
            }
        }
        Self { beliefs, word_at: layout.word_at.clone(), readings, links, sense_costs }
    }

    fn root(&self) -> usize {
        self.beliefs.all.root()
    }

    /// What the stages made of a link, the last stage first.
    fn link(&self, head: usize, dependent: usize) -> impl Iterator<Item = (&ArcGraph, &Link)> {
        let graphs = [&self.beliefs.likely, &self.beliefs.all].into_iter();
        let indices = self.links[dependent * (self.root() + 1) + head];
        graphs.zip(indices).filter_map(|(graph, index)| Some((graph, &graph.links[index? as usize])))
    }

    /// The probability of an arc, if its words have these senses.
    fn probability(&self, head: (usize, Option<u8>), dependent: Scored, lane: Option<usize>) -> f32 {
        let Some((graph, link)) = self.link(head.0, dependent.word).next() else { return UNKNOWN };
        let Some(lane) = lane else { return link.probability * UNKNOWN };
        let scored = self.link(head.0, dependent.word).find_map(|(graph, link)| {
            let senses = |&index: &usize| (Some(graph.arcs[index].head_sense), Some(graph.arcs[index].sense));
            let index = link.arcs.clone().find(|index| senses(index) == (head.1, dependent.sense))?;
            Some(graph.arcs[index].given_senses * graph.relations[index][lane])
        });
        scored.unwrap_or_else(|| {
            let share: f32 =
                link.arcs.clone().map(|arc| graph.arcs[arc].probability * graph.relations[arc][lane]).sum();
            UNSCORED * (share + link.probability / LANES as f32)
        })
    }

    /// The probability that the word at one position hangs from that at another, or is the root,
    /// and the lane of its likeliest relation.
    pub(crate) fn attachment(&self, head: Option<usize>, dependent: usize) -> (f32, usize) {
        let head = head.map_or(self.root(), |head| self.word_at[head]);
        self.link(head, self.word_at[dependent])
            .next()
            .map_or((UNKNOWN, ANY), |(graph, link)| (link.probability, highest(&graph.link_relations(link))))
    }

    pub(crate) fn reading(&self, reading: usize) -> Cost {
        self.readings[reading].cost
    }

    pub(crate) fn with<'a>(&'a self, rules: &'a RuleCosts, search: &'a SearchSettings) -> ModelScorer<'a> {
        ModelScorer { scores: self, rules, search }
    }
}

/// Ranks by all that the weights say.
pub(crate) struct ModelScorer<'a> {
    scores: &'a Scores,
    rules: &'a RuleCosts,
    search: &'a SearchSettings,
}

impl Scorer for ModelScorer<'_> {
    fn estimates_are_bounds(&self) -> bool {
        false
    }

    fn search_settings(&self) -> SearchSettings {
        self.search.clone()
    }

    fn reading(&mut self, reading: usize) -> Cost {
        self.scores.reading(reading)
    }

    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        self.rules.cost(declaration)
    }

    fn mark(&mut self, declaration: DeclarationId) -> Cost {
        self.rules.mark_cost(declaration)
    }

    fn attachment(
        &mut self,
        declaration: DeclarationId,
        argument: usize,
        head: usize,
        dependent: usize,
    ) -> Cost {
        let lane = self.rules.lane(declaration, argument);
        let (head, dependent) = (self.scores.readings[head], self.scores.readings[dependent]);
        cost(self.scores.probability((head.word, head.sense), dependent, lane))
    }

    fn gap(&mut self, declaration: DeclarationId, argument: usize, gaps: usize) -> Cost {
        self.rules.gap_cost(declaration, argument, gaps)
    }

    fn root(&mut self, reading: usize) -> Cost {
        cost(self.scores.probability((self.scores.root(), Some(0)), self.scores.readings[reading], Some(ANY)))
    }

    fn estimate(&mut self, head: Option<usize>, dependent: usize) -> Cost {
        let scores = self.scores;
        let (head, dependent) =
            (head.map_or(scores.root(), |head| scores.word_at[head]), scores.word_at[dependent]);
        let Some((graph, link)) = scores.link(head, dependent).next() else { return cost(UNKNOWN) };
        let arc_cost = |index: usize| {
            let (arc, share) = (graph.arcs[index], graph.relations[index].into_iter().fold(0.0, f32::max));
            cost(arc.given_senses * share) + scores.sense_costs[dependent][usize::from(arc.sense)]
        };
        link.arcs.clone().map(arc_cost).min().unwrap_or_else(|| cost(link.probability))
    }
}

/// Ranks by the given tags and the costs of rules, where there is no model of arcs.
pub(crate) struct WithoutArcs<'a> {
    pub(crate) layout: ViewLayout,
    pub(crate) rules: Option<&'a RuleCosts>,
    pub(crate) search: &'a SearchSettings,
}

impl Scorer for WithoutArcs<'_> {
    fn search_settings(&self) -> SearchSettings {
        self.search.clone()
    }

    fn reading(&mut self, reading: usize) -> Cost {
        nats(self.layout.placed[reading].penalty)
    }

    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        self.rules.map_or(0, |rules| rules.cost(declaration))
    }

    fn mark(&mut self, declaration: DeclarationId) -> Cost {
        self.rules.map_or(1, |rules| rules.mark_cost(declaration))
    }

    fn gap(&mut self, declaration: DeclarationId, argument: usize, gaps: usize) -> Cost {
        self.rules.map_or(0, |rules| rules.gap_cost(declaration, argument, gaps))
    }
}
