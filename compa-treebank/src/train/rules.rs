//! The costs of rules and gaps, learned with the parser in the loop.
//!
//! Each sentence is parsed twice: for its first tree, and for the tree nearest to the treebank's.
//! What the first trees use more often than the nearest ones costs the logarithm of that ratio.

use idl_pmcfg::{Options, Parser, Tree, TreeSource};
use indexmap::IndexMap;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use crate::dependencies::nodes;
use crate::glossary::Glossary;
use crate::input::Input;
use crate::model::atom::Atom;
use crate::model::feature::{FeatureSink, Template};
use crate::model::stages::Model;
use crate::oracle::{ERROR, GoldScorer, argument_relations};
use crate::rule_costs::{RuleCosts, describe_gap, describe_mark, describe_rule};
use crate::scores::Scores;
use crate::ud::relation::relation_of;
use crate::ud::word::Word;

/// Added to both counts, so that a few uses prove little.
const SMOOTHING: f32 = 4.0;
/// A time limit would make the weights depend on the machine, so the parser is bounded by memory.
pub(super) const MEMORY: usize = 32 << 20;
/// The sentences that share a parser. It is fixed, so that the number of threads changes nothing.
pub(super) const CHUNK: usize = 64;

/// A sentence of the treebank.
pub(crate) struct Lesson<'a> {
    pub(crate) number: usize,
    pub(crate) input: &'a Input,
    pub(crate) gold: &'a [Word],
}

/// A feature's template and atoms.
type RuleFeature = (&'static str, Vec<Atom>);

/// The features of one tree, with repeats.
#[derive(Default)]
struct Uses(Vec<RuleFeature>);

impl FeatureSink for Uses {
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], _: f32) {
        self.0.push((template.name, atoms.to_vec()));
    }
}

impl Uses {
    fn of(Glossary { grammar, atoms, .. }: &Glossary<'_>, tree: &Tree) -> Self {
        let mut uses = Self::default();
        for node in nodes(tree) {
            let TreeSource::Rule(rule) = node.source else { continue };
            let declaration = grammar.declaration_of(rule);
            let describe = if grammar.rule(rule).marks.is_empty() { describe_rule } else { describe_mark };
            describe(&mut uses, atoms.of(&declaration.name));
            for (argument, child) in declaration.arguments.iter().zip(&node.children) {
                let Some(child) = child.as_ref().filter(|child| child.head != node.head) else { continue };
                for _gap in child.positions().windows(2).filter(|pair| pair[1] > pair[0] + 1) {
                    describe_gap(&mut uses, atoms.of(&relation_of(&argument.name)));
                }
            }
        }
        uses
    }
}

/// The cost of each feature. `scores` gives those of a numbered sentence, by weights of which only the
/// `context` table was learned from it.
pub(crate) fn learn(
    glossary: &Glossary<'_>,
    model: &Model,
    lessons: &[Lesson<'_>],
    scores: impl Fn(usize) -> Scores + Sync,
) -> Vec<(RuleFeature, [f32; 1])> {
    let (grammar, search) = (glossary.grammar, &glossary.search);
    let (relations, costs) = (&argument_relations(glossary), &RuleCosts::new(glossary, model));
    let mut options = Options::default();
    (options.timeout, options.max_memory) = (None, Some(MEMORY));
    let both_trees = |parser: &mut Parser<'_>, &Lesson { number, input, gold }: &Lesson<'_>| {
        let (lattice, scores) = (&input.sentence.lattice, scores(number));
        let first = parser.parse_ranked(lattice, &options, &mut scores.with(costs, search)).best?;
        let mut oracle = GoldScorer {
            input,
            gold,
            relations,
            error: ERROR,
            model: Some(scores.with(costs, search)),
            search,
        };
        let nearest = parser.parse_ranked(lattice, &options, &mut oracle).best?;
        Some([first, nearest].map(|tree| Uses::of(glossary, &tree)))
    };
    let parse_chunk = |chunk: &[Lesson<'_>]| {
        let mut parser = Parser::new(grammar);
        chunk.iter().filter_map(|lesson| both_trees(&mut parser, lesson)).collect::<Vec<_>>()
    };
    let mut counts = IndexMap::<RuleFeature, [f32; 2], FxBuildHasher>::default();
    for pair in lessons.par_chunks(CHUNK).flat_map_iter(parse_chunk).collect::<Vec<_>>() {
        for (side, uses) in pair.into_iter().enumerate() {
            uses.0
                .into_iter()
                .for_each(|feature| counts.entry(feature).or_insert([SMOOTHING; 2])[side] += 1.0);
        }
    }
    // The search needs costs that are never negative.
    counts
        .into_iter()
        .map(|(feature, [first, nearest])| (feature, [(first / nearest).ln().max(0.0)]))
        .collect()
}
