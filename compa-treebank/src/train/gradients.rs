//! The gradient of each stage of the model.

use super::example::Example;
use super::learner::{Learner, Pace};
use crate::model::arcs::{ArcTables, EVERY_LINK};
use crate::model::atom::{Atom, Atoms};
use crate::model::graph::{ArcGraph, MOST_SENSES};
use crate::model::likely_tree::LikelyTree;
use crate::model::math::{add_scaled, normalize};
use crate::model::punctuation::Punctuator;
use crate::model::scene::Scene;
use crate::model::table::{ANY, LANES, Lanes};
use crate::model::tagger::{self, Priors};
use crate::ud::word::Word;

const AVERAGED_ROUNDS: usize = 2;

/// The chosen examples, each with its index and whether its step is averaged: shuffled, round after round, and the last
/// round without the extra treebanks so that the main ones have the last word.
fn schedule<'a>(
    examples: &'a [Example],
    chosen: &'a [usize],
    rounds: usize,
) -> impl Iterator<Item = (usize, &'a Example, bool)> {
    let mut random = fastrand::Rng::with_seed(1);
    (1..=rounds).flat_map(move |round| {
        let mut order: Vec<_> =
            chosen.iter().map(|&index| (index, &examples[index], round + AVERAGED_ROUNDS > rounds)).collect();
        order.retain(|(_, example, _)| round < rounds || !example.is_extra());
        random.shuffle(&mut order);
        order
    })
}

/// What is believed, less what is right: the beliefs that `is_right` accepts, scaled to sum to 1.
fn excess(beliefs: &[f32], is_right: impl Fn(usize) -> bool) -> Vec<f32> {
    let mut target: Vec<f32> =
        (0..beliefs.len()).map(|index| if is_right(index) { beliefs[index] + 1e-9 } else { 0.0 }).collect();
    let has_target = normalize(&mut target) > 0.0;
    beliefs
        .iter()
        .zip(target)
        .map(|(belief, target)| if has_target { belief - target } else { 0.0 })
        .collect()
}

pub(crate) fn tagger(examples: &[Example], chosen: &[usize]) -> Learner<1> {
    let mut learner = Learner::new(Pace { rate: 0.2, caution: 1.0, threshold: 0.3 });
    for (_, Example { sentence, view, answers }, is_averaged) in schedule(examples, chosen, 5) {
        learner.begin(*sentence, is_averaged);
        for (index, answer) in answers.iter().enumerate() {
            let priors = tagger::word_priors(&learner.table, view, index);
            for (sense, gradient) in
                view.words[index].senses.iter().zip(excess(&priors, |sense| answer.senses.contains(&sense)))
            {
                learner.note([gradient], |note| tagger::describe(note, view, index, sense));
            }
        }
        learner.step();
    }
    learner.averaged()
}

/// For each arc and relation, its probability less the probability that it should have.
fn arc_gradients(graph: &ArcGraph, example: &Example) -> Vec<Lanes> {
    let mut gradients = vec![Lanes::default(); graph.arcs.len()];
    let fits = |word: usize, index: u8| {
        let node = graph.nodes.get(word);
        let is_right =
            node.is_none_or(|node| example.answers[word].senses.contains(&node.senses[usize::from(index)]));
        if is_right { 1.0 } else { 1e-5 }
    };
    for links in graph.links.chunk_by(|left, right| left.dependent == right.dependent) {
        let dependent = links[0].dependent;
        let Some((head, lane)) = example.answers[dependent].arc else { continue };
        let Some(right) = links.iter().find(|link| link.head == head && !link.arcs.is_empty()) else {
            continue;
        };
        for arc in links.iter().flat_map(|link| link.arcs.clone()) {
            add_scaled(&mut gradients[arc], &graph.relations[arc], graph.arcs[arc].probability);
        }
        let share = |index: usize| {
            let arc = graph.arcs[index];
            let belief = arc.probability / right.probability.max(1e-20) * graph.relations[index][lane];
            (belief + 1e-6) * fits(head, arc.head_sense) * fits(dependent, arc.sense)
        };
        let mut target: Vec<f32> = right.arcs.clone().map(share).collect();
        normalize(&mut target);
        right.arcs.clone().zip(target).for_each(|(arc, target)| gradients[arc][lane] -= target);
    }
    gradients.iter_mut().for_each(|gradient| gradient[ANY] = gradient.iter().sum());
    gradients
}

fn total(gradients: &[Lanes]) -> Lanes {
    let mut total = Lanes::default();
    gradients.iter().for_each(|gradient| add_scaled(&mut total, gradient, 1.0));
    total
}

pub(crate) struct ArcLearner {
    pub(crate) senses: Learner<1>,
    pub(crate) arcs: Learner<LANES>,
    relations: usize,
}

impl ArcLearner {
    pub(crate) fn learn(examples: &[Example], chosen: &[usize], priors: &[Priors], relations: usize) -> Self {
        let pace = Pace { rate: 0.15, caution: 1.0, threshold: 2.5 };
        let mut learner = Self { senses: Learner::new(pace), arcs: Learner::new(pace), relations };
        for (index, example, is_averaged) in schedule(examples, chosen, 3) {
            let scene = Scene::of_priors(&example.view, &priors[index]);
            let graph = learner.tables().graph(&scene, &priors[index], EVERY_LINK);
            learner.senses.begin(example.sentence, is_averaged);
            learner.arcs.begin(example.sentence, is_averaged);
            learner.note_senses(&scene, &graph, example, &priors[index]);
            learner.note_arcs(&scene, &graph, &arc_gradients(&graph, example));
            learner.senses.step();
            learner.arcs.step();
        }
        Self { senses: learner.senses.averaged(), arcs: learner.arcs.averaged(), relations }
    }

    pub(crate) fn tables(&self) -> ArcTables<'_> {
        ArcTables { senses: &self.senses.table, arcs: &self.arcs.table, relations: self.relations }
    }

    fn note_senses(&mut self, scene: &Scene<'_>, graph: &ArcGraph, example: &Example, priors: &Priors) {
        for (word, node) in graph.nodes.iter().enumerate() {
            let is_right = |index: usize| example.answers[word].senses.contains(&node.senses[index]);
            for (index, gradient) in
                excess(&node.belief[..node.senses.len()], is_right).into_iter().enumerate()
            {
                let (sense, prior) = (scene.sense(graph, word, index), priors[word][node.senses[index]]);
                self.senses.note([gradient], |note| scene.describe_sense(note, sense, prior));
            }
        }
    }

    fn note_arcs(&mut self, scene: &Scene<'_>, graph: &ArcGraph, gradients: &[Lanes]) {
        let mut as_head = vec![[Lanes::default(); MOST_SENSES]; graph.root()];
        let mut as_dependent = as_head.clone();
        for link in &graph.links {
            let (head, dependent) = (link.head, link.dependent);
            let bearing = (head != graph.root()).then(|| scene.bearing(head, dependent));
            for (arc, gradient) in graph.arcs[link.arcs.clone()].iter().zip(&gradients[link.arcs.clone()]) {
                let (head_sense, sense) = (usize::from(arc.head_sense), usize::from(arc.sense));
                let below = scene.sense(graph, dependent, sense);
                let Some(bearing) = bearing else {
                    self.arcs.note(*gradient, |note| scene.describe_root(note, dependent, below));
                    continue;
                };
                self.arcs.note(*gradient, |note| {
                    scene.describe_arc(note, scene.sense(graph, head, head_sense), below, bearing, arc.rivals)
                });
                add_scaled(&mut as_head[head][head_sense], gradient, 1.0);
                add_scaled(&mut as_dependent[dependent][sense], gradient, 1.0);
            }
            if bearing.is_some() {
                self.arcs.note(total(&gradients[link.arcs.clone()]), |note| {
                    scene.describe_link(note, head, dependent)
                });
            }
        }
        for (word, node) in graph.nodes.iter().enumerate() {
            for index in 0..node.senses.len() {
                let sense = scene.sense(graph, word, index);
                self.arcs.note(as_head[word][index], |note| scene.describe_head(note, word, sense));
                self.arcs.note(as_dependent[word][index], |note| scene.describe_dependent(note, word, sense));
            }
        }
    }
}

/// `graphs` are what the second stage makes of each example when it has not learned from it.
pub(crate) fn context(examples: &[Example], graphs: &[ArcGraph], relations: &[Atom]) -> Learner<LANES> {
    let mut learner = Learner::new(Pace { rate: 0.05, caution: 1.0, threshold: 4.0 });
    let all: Vec<usize> = (0..examples.len()).collect();
    for (index, example, is_averaged) in schedule(examples, &all, 3) {
        let context = LikelyTree::new(&example.view, &graphs[index], relations);
        let gradients = arc_gradients(&context.rescore(&learner.table), example);
        learner.begin(example.sentence, is_averaged);
        for link in &graphs[index].links {
            learner.note(total(&gradients[link.arcs.clone()]), |note| context.describe(note, link));
        }
        learner.step();
    }
    learner.averaged()
}

/// Learns from trees whose marks have the treebank's heads.
pub(crate) fn punctuation(trees: &[&[Word]], atoms: &Atoms) -> Learner<1> {
    let mut learner = Learner::new(Pace { rate: 0.15, caution: 1.0, threshold: 0.5 });
    let mut trees: Vec<_> =
        trees.iter().map(|words| (words, Punctuator::new(words, atoms))).enumerate().collect();
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..5 {
        random.shuffle(&mut trees);
        for (sentence, (words, punctuator)) in &trees {
            learner.begin(*sentence, round > 2);
            for mark in punctuator.marks() {
                let candidates = punctuator.candidates(mark);
                let beliefs = punctuator.probabilities(&learner.table, mark, &candidates);
                let is_right =
                    |index: usize| words[mark.index].head == Some(punctuator.index(candidates[index]));
                for (&word, gradient) in candidates.iter().zip(excess(&beliefs, is_right)) {
                    learner.note([gradient], |note| punctuator.describe(note, mark, word));
                }
            }
            learner.step();
        }
    }
    learner.averaged()
}
