//! The model's beliefs about one sentence, as costs for the parser.

use idl_pmcfg::{Cost, DeclarationId, Lattice, Scorer, SearchSettings};

use crate::glossary::Glossary;
use crate::joint::joint_verdicts;
use crate::layout::{Placed, ViewLayout};
use crate::model::stages::{Beliefs, Model};
use crate::model::table::{ANY, Lanes};
use crate::rule_costs::{RuleCosts, nats};
use crate::scorer::model::Verdicts;
use crate::stage_arcs::{Sensed, StageArcs, UNKNOWN, UNSCORED};

/// Nothing that the grammar allows is taken to be less likely than this.
const LEAST_PROBABILITY: f32 = 1e-7;
/// A sense's probability already holds some of what its arcs will say again, so it counts this much.
const SENSE_SHARE: f32 = 0.7;

/// A rule whose own relation is the likely one should win over a rule that only may have it.
const OTHER_NAME: Cost = 20;
/// Even the surest arcs differ from a treebank's now and then.
const MOST_CONFIDENCE: f32 = 0.985;
/// How much less likely a word is to rise from any other word than from the one before it.
const FAR_RISE: f32 = 0.05;

pub(crate) fn cost(probability: f32) -> Cost {
    nats(-probability.max(LEAST_PROBABILITY).ln())
}

/// The cost of a sense, beside the likeliest of its word.
fn sense_cost(probability: f32, rivals: &[f32]) -> Cost {
    let best = rivals.iter().copied().fold(f32::MIN_POSITIVE, f32::max);
    (cost(probability / best) as f32 * SENSE_SHARE) as Cost
}

/// The costs of one sentence's readings and arcs.
pub(crate) struct Scores {
    arcs: Arcs,
    /// The number of words, which also stands for the root.
    root: usize,
    word_at: Vec<usize>,
    readings: Vec<(Sensed, Cost)>,
    /// For each word that may rise: its relation's lane, and the probability that it has that relation under any head.
    risers: Vec<Option<(usize, f32)>>,
}

enum Arcs {
    /// With the cost of each sense of each node.
    Stages(StageArcs, Vec<Vec<Cost>>),
    /// With the probability of the likeliest relation, for each of its lists of relations.
    Neural(Verdicts, Vec<f32>),
}

impl Scores {
    pub(crate) fn new(model: &Model, layout: &ViewLayout) -> Self {
        match &model.scorer {
            Some(scorer) => Self::of_verdicts(layout, joint_verdicts(model, scorer, &layout.view)),
            None => Self::of_beliefs(layout, model.beliefs(&layout.view)),
        }
    }

    pub(crate) fn of_beliefs(layout: &ViewLayout, beliefs: Beliefs) -> Self {
        let nodes = &beliefs.likely.nodes;
        let sense_costs: Vec<Vec<Cost>> = (nodes.iter())
            .map(|node| {
                node.belief[..node.senses.len()]
                    .iter()
                    .map(|&belief| sense_cost(belief, &node.belief))
                    .collect()
            })
            .collect();
        let score = |&Placed { word, sense, penalty }: &Placed| {
            let index = nodes[word].senses.iter().position(|&kept| Some(kept) == sense);
            let unscored = || {
                sense.map_or(0, |sense| {
                    sense_cost(beliefs.priors[word][sense] * UNSCORED, &nodes[word].belief)
                })
            };
            let cost = nats(penalty) + index.map_or_else(unscored, |index| sense_costs[word][index]);
            ((word, index.map(|index| index as u8)), cost)
        };
        let readings = layout.placed.iter().map(score).collect();
        Self::of_arcs(layout, readings, Arcs::Stages(StageArcs::new(beliefs), sense_costs))
    }

    fn of_verdicts(layout: &ViewLayout, verdicts: Verdicts) -> Self {
        let score = |&Placed { word, sense, penalty }: &Placed| {
            let senses = &verdicts.senses[word];
            ((word, None), nats(penalty) + sense.map_or(0, |sense| sense_cost(senses[sense], senses)))
        };
        let readings = layout.placed.iter().map(score).collect();
        let likeliest =
            verdicts.relations.iter().map(|shares| shares.iter().copied().fold(0.0, f32::max)).collect();
        Self::of_arcs(layout, readings, Arcs::Neural(verdicts, likeliest))
    }

    fn of_arcs(layout: &ViewLayout, readings: Vec<(Sensed, Cost)>, arcs: Arcs) -> Self {
        Self { arcs, root: layout.units.len(), word_at: layout.word_at.clone(), readings, risers: Vec::new() }
    }

    /// Notes the words that may rise. A rule may put one under the word before it, wherever its head is in the end.
    pub(crate) fn with_risers(
        mut self,
        glossary: &Glossary<'_>,
        rules: &RuleCosts,
        lattice: &Lattice,
    ) -> Self {
        self.risers = vec![None; self.root];
        for (reading, &((word, _), _)) in
            lattice.readings().iter().zip(&self.readings).filter(|_| !rules.rising.is_empty())
        {
            let category = glossary.grammar.lexicon().entry(reading.entry).category();
            if let Some(&(_, lane)) = rules.rising.iter().find(|rising| rising.0 == category) {
                let anywhere: f32 = (0..self.root)
                    .filter(|&head| head != word)
                    .map(|head| self.arcs(head, word).1[lane])
                    .sum();
                self.risers[word] = Some((lane, anywhere.min(1.0)));
            }
        }
        self
    }

    /// The cost of a word's arc if it will rise from this head, and the lane of that arc.
    #[inline]
    fn rising_cost(&self, head: usize, dependent: usize) -> Option<(usize, Cost)> {
        let (lane, probability) = (*self.risers.get(dependent)?).filter(|_| head != self.root)?;
        Some((lane, cost(probability * if head + 1 == dependent { 1.0 } else { FAR_RISE })))
    }

    fn arc_cost(&self, head: Sensed, dependent: Sensed, lane: Option<usize>) -> Cost {
        match &self.arcs {
            Arcs::Stages(arcs, _) => cost(arcs.given_senses(head, dependent, lane)),
            Arcs::Neural(..) if head.0 == dependent.0 => cost(UNKNOWN),
            Arcs::Neural(verdicts, _) => {
                let (probability, relations) = verdicts.link(head.0, dependent.0);
                cost(probability * lane.map_or(UNKNOWN, |lane| relations[lane]))
            }
        }
    }

    /// The words that have these positions.
    fn words_at(&self, head: Option<usize>, dependent: usize) -> (usize, usize) {
        (head.map_or(self.root, |head| self.word_at[head]), self.word_at[dependent])
    }

    /// The probability that the word at one position hangs from that at another, or is the root, and the
    /// probability that it does so with each relation.
    pub(crate) fn attachment(&self, head: Option<usize>, dependent: usize) -> (f32, Lanes) {
        let (head, dependent) = self.words_at(head, dependent);
        self.arcs(head, dependent)
    }

    fn arcs(&self, head: usize, dependent: usize) -> (f32, Lanes) {
        match &self.arcs {
            Arcs::Stages(arcs, _) => arcs.attachment(head, dependent),
            Arcs::Neural(..) if head == dependent => (UNKNOWN, Lanes::default()),
            Arcs::Neural(verdicts, _) => {
                let (probability, relations) = verdicts.link(head, dependent);
                (probability, relations.map(|share| share * probability))
            }
        }
    }

    /// How often an arc of the best tree is right, if the model gives it this probability. The model does not know the
    /// grammar, so an unlikely arc that is chosen all the same is right more often than it thinks. The curves are
    /// fitted to development works in Latin.
    pub(crate) fn confidence(&self, probability: f32) -> f32 {
        let (least, power) = match self.arcs {
            Arcs::Stages(..) => (0.15, 1.1),
            Arcs::Neural(..) => (0.2, 1.6),
        };
        least + (MOST_CONFIDENCE - least) * probability.powf(power)
    }

    pub(crate) fn reading(&self, reading: usize) -> Cost {
        self.readings[reading].1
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
        let (scores, argument) = (self.scores, self.rules.argument(declaration, argument));
        let (head, dependent) = (scores.readings[head].0, scores.readings[dependent].0);
        let others = argument
            .others
            .iter()
            .map(|&lane| scores.arc_cost(head, dependent, Some(lane)).saturating_add(OTHER_NAME));
        let risen = argument.is_rising.then(|| scores.rising_cost(head.0, dependent.0)).flatten();
        let risen = risen.filter(|&(lane, _)| Some(lane) == argument.lane).map(|(_, cost)| cost);
        others.chain(risen).fold(scores.arc_cost(head, dependent, argument.lane), Cost::min)
    }

    fn gap(&mut self, declaration: DeclarationId, argument: usize, gaps: usize) -> Cost {
        self.rules.gap_cost(declaration, argument, gaps)
    }

    fn root(&mut self, reading: usize) -> Cost {
        self.scores.arc_cost((self.scores.root, Some(0)), self.scores.readings[reading].0, Some(ANY))
    }

    fn estimate(&mut self, head: Option<usize>, dependent: usize) -> Cost {
        let (head, dependent) = self.scores.words_at(head, dependent);
        let in_place = match &self.scores.arcs {
            Arcs::Stages(arcs, sense_costs) => arcs.least(head, dependent, |probability, sense| {
                cost(probability) + sense.map_or(0, |sense| sense_costs[dependent][usize::from(sense)])
            }),
            Arcs::Neural(..) if head == dependent => cost(UNKNOWN),
            Arcs::Neural(verdicts, likeliest) => {
                let place = dependent * verdicts.links.columns + head;
                cost(verdicts.links.cells[place] * likeliest[verdicts.places[place] as usize])
            }
        };
        self.scores.rising_cost(head, dependent).map_or(in_place, |(_, cost)| cost.min(in_place))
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
