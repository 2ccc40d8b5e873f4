//! The costs of rules and gaps, learned by an averaged perceptron with the parser in the loop.
//!
//! What the first tree uses grows dearer, and what the tree nearest to the treebank's uses cheaper.

use idl_pmcfg::{Grammar, Options, Parser, Tree, TreeSource};
use indexmap::IndexMap;

use rustc_hash::FxBuildHasher;

use crate::dependencies::{nodes, relation_of};
use crate::glossary::Glossary;
use crate::gold::{ERROR, Oracle, argument_relations};
use crate::model::Model;
use crate::model::feature::{Atom, Atoms, Sink, Template};
use crate::model::table::Table;
use crate::scores::{RuleCosts, Scores, describe_gap, describe_rule};
use crate::{Input, Word};

/// The first step of a cost, in nats.
const RATE: f32 = 0.15;
/// A time limit would make the weights depend on the machine, so the parser is bounded by memory.
const MEMORY: usize = 8 << 20;

/// A sentence of the treebank.
pub(crate) struct Lesson<'a> {
    pub(crate) number: usize,
    pub(crate) input: &'a Input,
    pub(crate) gold: &'a [Word],
}

/// The features of a tree, each with its key, template, atoms and count.
#[derive(Default)]
struct Uses {
    features: Vec<(u64, &'static str, Vec<Atom>, f32)>,
    /// How often those now being added count.
    times: f32,
}

impl Sink for Uses {
    fn add<const COUNT: usize>(&mut self, template: Template<'static>, atoms: [Atom; COUNT], value: f32) {
        self.features.push((template.key(atoms), template.name, atoms.to_vec(), value * self.times));
    }
}

impl Uses {
    fn add_tree(&mut self, grammar: &Grammar, atoms: &Atoms, tree: &Tree, sign: f32) {
        for node in nodes(tree) {
            let TreeSource::Rule(rule) = node.source else { continue };
            let declaration = grammar.declaration(grammar.rule(rule).declaration);
            let name = atoms.of(&declaration.name);
            self.times = sign;
            describe_rule(self, name);
            for (argument, child) in declaration.arguments.iter().zip(&node.children) {
                let Some(child) = child.as_ref().filter(|child| child.head != node.head) else { continue };
                let gaps = child.positions().windows(2).filter(|pair| pair[1] > pair[0] + 1).count();
                self.times = sign * gaps as f32;
                describe_gap(self, name, atoms.of(&relation_of(&argument.name)));
            }
        }
    }
}

#[derive(Default)]
struct Weight {
    template: &'static str,
    atoms: Vec<Atom>,
    cost: f32,
    gradient: f32,
    squares: f32,
    average: [f32; 1],
}

#[derive(Default)]
pub(crate) struct RuleLearner {
    weights: IndexMap<u64, Weight, FxBuildHasher>,
    steps: f32,
}

impl RuleLearner {
    /// `scores` gives those of a numbered sentence, by weights that were not learned from it.
    pub(crate) fn learn(
        glossary: &Glossary<'_>,
        model: &Model,
        mut lessons: Vec<Lesson<'_>>,
        scores: impl Fn(usize) -> Scores,
    ) -> Self {
        let (grammar, atoms) = (glossary.grammar, &glossary.atoms);
        let (mut learner, mut random) = (Self::default(), fastrand::Rng::with_seed(1));
        let relations = argument_relations(grammar);
        let mut options = Options::default();
        (options.timeout, options.max_memory) = (None, Some(MEMORY));
        let mut parser = Parser::new(grammar);

        random.shuffle(&mut lessons);
        for lesson in &lessons {
            let costs = RuleCosts::new(grammar, model, &learner.table());
            let trees = two_trees(&mut parser, lesson, &scores(lesson.number), &costs, &relations, &options);
            let mut uses = Uses::default();
            if let Some((first, nearest)) = trees {
                uses.add_tree(grammar, atoms, &first, 1.0);
                uses.add_tree(grammar, atoms, &nearest, -1.0);
            }
            learner.step(uses);
        }
        learner
    }

    fn table(&self) -> Table<1> {
        let mut table = Table::default();
        self.weights.iter().for_each(|(&key, weight)| _ = table.insert(key, [weight.cost]));
        table
    }

    fn step(&mut self, uses: Uses) {
        for (key, template, atoms, count) in uses.features {
            self.weights
                .entry(key)
                .or_insert_with(|| Weight { template, atoms, ..Weight::default() })
                .gradient += count;
        }
        self.steps += 1.0;

        for weight in self.weights.values_mut() {
            let gradient = std::mem::take(&mut weight.gradient);
            weight.squares += gradient * gradient;
            // The search needs costs that are never negative.
            weight.cost = (weight.cost + RATE * gradient / (1.0 + weight.squares).sqrt()).max(0.0);
            weight.average[0] += (weight.cost - weight.average[0]) * 2.0 / (self.steps + 1.0);
        }
    }

    /// Each feature's template, atoms and cost.
    pub(crate) fn features(&self) -> impl Iterator<Item = (&'static str, &[Atom], &[f32])> {
        self.weights.values().map(|weight| (weight.template, &weight.atoms[..], &weight.average[..]))
    }
}

/// The first tree, and the tree that is nearest to the treebank's.
fn two_trees(
    parser: &mut Parser<'_>,
    &Lesson { input, gold, .. }: &Lesson<'_>,
    scores: &Scores,
    costs: &RuleCosts,
    relations: &[Vec<String>],
    options: &Options,
) -> Option<(Tree, Tree)> {
    let lattice = &input.sentence.lattice;
    let first = parser.parse_ranked(lattice, options, &mut scores.with(costs)).best?;
    let mut oracle = Oracle { input, gold, relations, error: ERROR, model: Some(scores.with(costs)) };
    Some((first, parser.parse_ranked(lattice, options, &mut oracle).best?))
}
