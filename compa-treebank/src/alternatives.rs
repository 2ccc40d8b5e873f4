//! The best few dependency trees of a sentence that differ from each other.
//!
//! A head takes its dependents in any order, so the best derivations are mostly one dependency tree. This uses
//! Lawler's method (1972) instead: the trees other than a given one are divided by the first of its arcs that they
//! lack, and each division is searched for its own best tree.

use std::collections::BTreeMap;
use std::time::Duration;

use idl_pmcfg::{
    Cost, DeclarationId, FORBIDDEN, Limit, Options, Parser, Scorer, SearchSettings, Status, Tree,
};
use rustc_hash::FxHashSet;

use crate::analyzer::{Analysis, Analyzer};
use crate::cut::word_start;
use crate::dependencies::leaves;
use crate::input::Input;
use crate::rule_costs::RuleCosts;
use crate::scores::{ModelScorer, Scores, cost};
use crate::time::TimeLeft;

/// There are many searches, and most are for trees that are not wanted in the end. So each pass gets little work.
const MOST_WORK: u64 = 400_000;
/// About the memory that a word of a waiting tree takes.
const BYTES_OF_A_WORD: usize = 1_000;

/// The arc that a rule gives a word.
#[derive(Clone, Copy, PartialEq)]
enum Arc {
    Root,
    /// The position of the head, unless the word may rise from it, and the number of the relation.
    Under(Option<usize>, usize),
}

/// The trees that have some arcs and lack others. Each is listed by the position of its word.
#[derive(Clone)]
struct Division {
    required: Vec<Option<Arc>>,
    banned: Vec<(usize, Arc)>,
}

/// Ranks as the model does, within a division.
struct Confined<'a> {
    model: ModelScorer<'a>,
    scores: &'a Scores,
    rules: &'a RuleCosts,
    input: &'a Input,
    division: &'a Division,
}

fn arc(rules: &RuleCosts, head: usize, (rule, argument): (DeclarationId, usize)) -> Arc {
    let argument = rules.argument(rule, argument);
    Arc::Under((!argument.is_rising).then_some(head), argument.relation)
}

impl Confined<'_> {
    fn position(&self, reading: usize) -> usize {
        let lattice = &self.input.sentence.lattice;
        word_start(lattice, lattice.readings()[reading].span.start)
    }

    fn allows(&self, word: usize, arc: Arc) -> bool {
        self.division.required[word].is_none_or(|required| required == arc)
            && !self.division.banned.contains(&(word, arc))
    }
}

impl Scorer for Confined<'_> {
    fn estimates_are_bounds(&self) -> bool {
        false
    }

    fn search_settings(&self) -> SearchSettings {
        self.model.search_settings()
    }

    fn reading(&mut self, reading: usize) -> Cost {
        self.model.reading(reading)
    }

    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        self.model.rule(declaration)
    }

    fn mark(&mut self, declaration: DeclarationId) -> Cost {
        self.model.mark(declaration)
    }

    fn gap(&mut self, declaration: DeclarationId, argument: usize, gaps: usize) -> Cost {
        self.model.gap(declaration, argument, gaps)
    }

    fn attachment(
        &mut self,
        declaration: DeclarationId,
        argument: usize,
        head: usize,
        dependent: usize,
    ) -> Cost {
        match self
            .allows(self.position(dependent), arc(self.rules, self.position(head), (declaration, argument)))
        {
            true => self.model.attachment(declaration, argument, head, dependent),
            false => FORBIDDEN,
        }
    }

    fn root(&mut self, reading: usize) -> Cost {
        if self.allows(self.position(reading), Arc::Root) { self.model.root(reading) } else { FORBIDDEN }
    }

    fn estimate(&mut self, head: Option<usize>, dependent: usize) -> Cost {
        let (usual, lattice) = (self.model.estimate(head, dependent), &self.input.sentence.lattice);
        let (head, dependent) = (head.map(|head| word_start(lattice, head)), word_start(lattice, dependent));
        match (head, self.division.required[dependent]) {
            (None, _) if !self.allows(dependent, Arc::Root) => FORBIDDEN,
            (Some(_), Some(Arc::Root)) => FORBIDDEN,
            (Some(head), Some(Arc::Under(Some(required), _))) if head != required => FORBIDDEN,
            (Some(_), None) => {
                let banned = self.division.banned.iter().filter_map(|&(word, arc)| match arc {
                    Arc::Under(under, relation) if word == dependent && under == head => {
                        self.rules.relations[relation]
                    }
                    _ => None,
                });
                let mut shares = None;
                banned.for_each(|lane| {
                    shares.get_or_insert_with(|| self.scores.attachment(head, dependent).1)[lane] = 0.0
                });
                shares.map_or(usual, |shares| usual.max(cost(shares.into_iter().fold(0.0, f32::max))))
            }
            _ => usual,
        }
    }
}

impl Analyzer<'_> {
    /// Whether its weights rank dependency trees, and not only rules.
    #[doc(hidden)]
    pub fn ranks_dependencies(&self) -> bool {
        self.weights.as_ref().is_some_and(|(model, _)| model.knows_arcs())
    }

    /// Up to `count` trees of a parsed sentence, best first, no two of which give all words the same heads and
    /// relations. With them comes whether a limit of the `options` cut the list short. `elapsed` time counts against those.
    #[doc(hidden)]
    pub fn distinct_trees(
        &self,
        parser: &mut Parser<'_>,
        (input, analysis): (&Input, &Analysis),
        (options, elapsed): (&Options, Duration),
        count: usize,
    ) -> (Vec<Tree>, bool) {
        let Some(best) = analysis.parse.best.clone() else { return (Vec::new(), false) };
        let Some((scores, (_, rules))) = analysis.scores.as_ref().zip(self.weights.as_ref()) else {
            return (vec![best], true);
        };
        let (mut search, length) = (self.glossary.search.clone(), input.sentence.lattice.len());
        let works = search.beams.iter_mut().map(|beam| &mut beam.max_work);
        works.chain([&mut search.last_pass_work_if_short]).for_each(|work| *work = MOST_WORK.min(*work));
        search.last_pass_work_if_long = 0;
        let mut options = TimeLeft::new(options, elapsed);
        (options.base.forest, options.base.count, options.base.fragments) = (false, false, false);
        let most_held =
            options.base.max_memory.map_or(usize::MAX, |bytes| bytes / (BYTES_OF_A_WORD * length.max(1)));

        let whole = Division { required: vec![None; length], banned: Vec::new() };
        let mut waiting = BTreeMap::from([((best.cost, 0), (best, whole))]);
        let (mut listed, mut seen, mut searches, mut is_cut) = (Vec::new(), FxHashSet::default(), 0, false);
        while let Some((_, (tree, mut rest))) = waiting.pop_first() {
            let arcs = self.arcs_by_doubt(input, (scores, rules), &tree);
            let words = self.words(input, analysis, Some(&tree)).into_iter();
            if seen.insert(Vec::from_iter(words.map(|word| (word.head, word.relation)))) {
                listed.push(tree);
            }
            if listed.len() >= count {
                is_cut = false;
                break;
            }
            for (word, arc) in arcs {
                if is_cut || rest.required[word].is_some() {
                    continue;
                }
                let mut division = rest.clone();
                division.banned.push((word, arc));
                rest.required[word] = Some(arc);
                let mut scorer = Confined {
                    model: scores.with(rules, &search),
                    scores,
                    rules,
                    input,
                    division: &division,
                };
                let (options, lattice) = (options.now(), &input.sentence.lattice);
                let parse = parser.parse_ranked(lattice, &options, &mut scorer);
                searches += 1;
                is_cut = matches!(parse.status, Status::Undecided(Limit::Time | Limit::Memory))
                    || options.timeout == Some(Duration::ZERO)
                    || listed.len() + waiting.len() > most_held;
                waiting.extend(parse.best.map(|tree| ((tree.cost, searches), (tree, division))));
            }
        }
        // A beam may have missed a better tree than the first.
        listed.sort_by_key(|tree| tree.cost);
        (listed, is_cut)
    }

    /// The arcs of a tree, the least likely first. The searches that lack the surer ones then have least to choose.
    fn arcs_by_doubt(
        &self,
        input: &Input,
        (scores, rules): (&Scores, &RuleCosts),
        tree: &Tree,
    ) -> Vec<(usize, Arc)> {
        let mut arcs = Vec::new();
        for leaf in leaves(self.glossary.grammar, &input.sentence, &[tree]).into_iter().flatten() {
            let (word, head) = (leaf.span.start, leaf.arc.map(|(head, _)| head));
            let own = match (head, leaf.argument) {
                _ if leaf.reading.is_none() => continue,
                (None, _) => Arc::Root,
                (Some(head), Some(argument)) => arc(rules, head, argument),
                (Some(_), None) => continue,
            };
            arcs.push((scores.attachment(head, word).1.into_iter().fold(0.0, f32::max), word, own));
        }
        arcs.sort_by(|one, other| one.0.total_cmp(&other.0));
        arcs.into_iter().map(|(_, word, arc)| (word, arc)).collect()
    }
}
