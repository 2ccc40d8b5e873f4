//! Ranked search: it never contradicts the exact verdict, and a best tree that is not pruned is the cheapest.

use std::collections::BTreeSet;

use compa_treebank::{Analyzer, Input};
use fastrand::Rng;
use idl_pmcfg::{Cost, DeclarationId, Grammar, Lattice, Parse, Scorer, Status, Tree, TreeSource};

use super::parsing::MOST_TREES;
use super::trial::{Outcome, Trial, options, same};

/// Costs that look random.
struct Costs<'a> {
    seed: u64,
    grammar: &'a Grammar,
    lattice: &'a Lattice,
    /// The positions whose words are a root or a dependent in every tree. Only theirs have estimates, since
    /// a word that a rule writes or copies costs nothing.
    attached: BTreeSet<usize>,
}

impl Costs<'_> {
    fn draw(&self, numbers: &[usize], below: Cost) -> Cost {
        let seed =
            numbers.iter().fold(self.seed, |seed, &number| Rng::with_seed(seed ^ number as u64).u64(..));
        Rng::with_seed(seed).u32(..below)
    }

    fn readings_at(&self, position: usize) -> Vec<usize> {
        let readings = self.lattice.readings();
        (0..readings.len()).filter(|&reading| readings[reading].span.start == position).collect()
    }

    fn start(&self, reading: usize) -> usize {
        self.lattice.readings()[reading].span.start
    }

    /// The reading of a tree's head word, if it has one. Adds the positions of the dependents below.
    fn head(&self, tree: &Tree, dependents: &mut BTreeSet<usize>) -> Option<usize> {
        let TreeSource::Rule(rule) = tree.source else { return tree.readings.first().copied() };
        let heads: Vec<_> =
            tree.children.iter().map(|child| self.head(child.as_ref()?, dependents)).collect();
        let place = self.grammar.declaration(self.grammar.rule(rule).declaration).head();
        let head = (*heads.get(place)?)?;
        dependents.extend(
            heads.into_iter().flatten().filter(|&other| other != head).map(|other| self.start(other)),
        );
        Some(head)
    }
}

impl Scorer for Costs<'_> {
    fn reading(&mut self, reading: usize) -> Cost {
        self.draw(&[0, reading], 200)
    }

    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        self.draw(&[1, declaration.index()], 100)
    }

    fn attachment(
        &mut self,
        declaration: DeclarationId,
        argument: usize,
        head: usize,
        dependent: usize,
    ) -> Cost {
        self.draw(&[2, self.start(head), self.start(dependent)], 600)
            + self.draw(&[3, declaration.index(), argument, head, dependent], 100)
    }

    fn gap(&mut self, declaration: DeclarationId, _: usize, gaps: usize) -> Cost {
        self.draw(&[4, declaration.index()], 100) * gaps as Cost
    }

    fn root(&mut self, reading: usize) -> Cost {
        self.draw(&[5, self.start(reading)], 600)
    }

    fn estimate(&mut self, head: Option<usize>, dependent: usize) -> Cost {
        if !self.attached.contains(&dependent) {
            return 0;
        }
        let reading = self.readings_at(dependent).into_iter().map(|reading| self.reading(reading)).min();
        reading.unwrap_or(0)
            + head.map_or(self.draw(&[5, dependent], 600), |head| self.draw(&[2, head, dependent], 600))
    }
}

/// Whether a ranked search decided the sentence.
fn check_verdict(ranked: &Parse, exact: &Parse) -> Outcome {
    let is_decided = [ranked, exact].iter().all(|parse| !matches!(parse.status, Status::Undecided(_)));
    if is_decided {
        same("the ranked verdict", ranked.status, exact.status)?;
    }
    Ok(is_decided)
}

/// `all` is a ranked search for the whole forest.
fn check_best(best: &Parse, all: &Parse) -> Result<(), String> {
    let cost = |parse: &Parse| parse.best.as_ref().map(|tree| tree.cost);
    if best.pruned || all.pruned { Ok(()) } else { same("the cost of the best tree", cost(best), cost(all)) }
}

impl Trial<'_> {
    pub(super) fn check_ranking(&mut self, text: &str) -> Outcome {
        let lattice = &self.reader.read(text).lattice;
        let exact = self.parser.parse(lattice, &options(true));
        let mut costs = Costs { seed: self.seed, grammar: self.grammar, lattice, attached: BTreeSet::new() };
        let all = self.parser.parse_ranked(lattice, &options(true), &mut costs);
        if !exact.pruned && !all.pruned {
            let terms = |parse: &Parse| {
                let trees = parse.forest.iter().flat_map(|forest| forest.trees().take(MOST_TREES));
                let terms: Vec<_> = trees.map(|tree| tree.term(self.grammar, lattice)).collect();
                (terms.len() < MOST_TREES).then(|| BTreeSet::from_iter(terms))
            };
            if let (Some(ranked), Some(exact)) = (terms(&all), terms(&exact)) {
                same("the ranked terms", ranked, exact)?;
            }
        }
        let trees: Vec<Tree> = all.forest.iter().flat_map(|forest| forest.trees().take(MOST_TREES)).collect();
        same("trees best first", trees.is_sorted_by_key(|tree| tree.cost), true)?;
        // A word may begin at a joint or after it, and the trees show only the cheaper way.
        let is_clear =
            trees.len() < MOST_TREES && !(0..lattice.len()).any(|position| lattice.is_joint(position));
        let mut attached: BTreeSet<usize> = (0..lattice.len()).filter(|_| is_clear).collect();
        for tree in &trees {
            let mut own = BTreeSet::new();
            let root = costs.head(tree, &mut own);
            own.extend(root.map(|reading| costs.start(reading)));
            attached.retain(|position| own.contains(position));
        }
        costs.attached = attached;
        let best = self.parser.parse_ranked(lattice, &options(false), &mut costs);
        check_best(&best, &all)?;
        Ok(check_verdict(&all, &exact)? & check_verdict(&best, &exact)?)
    }

    pub(super) fn check_weights(&mut self, text: &str) -> Outcome {
        let random = &mut Rng::with_seed(self.seed);
        let phrases = self.source.rules.iter().filter(|rule| !rule.arguments.is_empty());
        let names: BTreeSet<&str> = phrases.map(|rule| rule.name.as_str()).collect();
        // A node costs 1 more, which is too little to outweigh these.
        let costs: Vec<(&str, u32)> = names.into_iter().map(|name| (name, 100 * random.u32(..6))).collect();
        let rules: String = costs.iter().map(|(name, cost)| format!("{name}\t{cost}\n")).collect();
        let scores_arcs = random.bool();
        let (relations, arcs) = match scores_arcs {
            true => (
                "relations root x\n",
                "[rules] gap\nx\t80\n[arcs] d.lemma\nw0\t150\nw1\troot=-200\nw2\tx=90\n",
            ),
            false => ("", ""),
        };
        let file = format!("compa weights 1\n{relations}[rules] rule\n{rules}{arcs}[end]\n");
        let analyzer =
            Analyzer::with_weights(self.grammar, "g.weights", &file).map_err(|error| error.to_string())?;
        let input = Input::from(self.reader.read(text));
        let best = analyzer.parse(&mut self.parser, &input, &options(false)).parse;
        let is_decided = check_verdict(&best, &self.parser.parse(&input.sentence.lattice, &options(false)))?;
        // The model of arcs guesses its estimates, and a cut in a token has a cost. Then only the verdict is known.
        let is_cut = input.sentence.tokens.iter().any(|token| token.positions.len() > 1);
        if let Some(tree) = best.best.as_ref().filter(|_| !scores_arcs && !is_cut && !best.pruned)
            && let Some(expected) = self.oracle.analyses(text).filter(|expected| expected.doubtful.is_empty())
        {
            let cost = |term: &str| -> u32 {
                let names = term.split([' ', '(', ')']);
                names.filter_map(|name| costs.iter().find(|rule| rule.0 == name)).map(|rule| rule.1).sum()
            };
            let least = expected.terms.values().map(|term| cost(term)).min();
            same(
                "the best term's cost",
                Some(cost(&tree.term(self.grammar, &input.sentence.lattice))),
                least,
            )?;
        }
        Ok(is_decided)
    }
}
