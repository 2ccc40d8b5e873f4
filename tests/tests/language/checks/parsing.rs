//! Verdicts, counts and terms.

use std::collections::BTreeSet;

use idl_pmcfg::{Count, Status};

use super::trial::{Outcome, Trial, options, same};
use crate::oracle::features::Feature;
use crate::questions::Question;
use crate::tally::Verdict;

/// Of more trees, only so many are looked at.
pub(super) const MOST_TREES: usize = 200;

impl Trial<'_> {
    pub(super) fn check_parse(&mut self, text: &str) -> Outcome {
        let Some(expected) = self.oracle.analyses(text) else { return Ok(false) };
        let lattice = self.reader.read(text).lattice;
        let [best, all] = [false, true].map(|forest| self.parser.parse(&lattice, &options(forest)));
        if best.pruned || all.pruned {
            return Ok(false);
        }
        same("the verdict without a forest", best.status, all.status)?;
        let is_clear = expected.doubtful.is_empty();
        if is_clear || expected.is_accepted() {
            let verdict = if expected.is_accepted() { Status::Parsed } else { Status::Rejected };
            same("the verdict", all.status, verdict)?;
        }
        let (Some(forest), Some(best)) = (all.forest, best.best) else {
            self.sentences.push(Verdict::Rejected);
            return Ok(is_clear);
        };
        same("the best tree's cost", Some(best.cost), all.best.map(|tree| tree.cost))?;
        if is_clear {
            same("infinitely many analyses", forest.count() == Count::Infinite, expected.is_endless)?;
        }
        let best = best.term(self.grammar, &lattice);
        if let Count::Finite(count) = forest.count() {
            let trees = forest.trees().take(MOST_TREES);
            let mut terms: Vec<String> = trees.map(|tree| tree.term(self.grammar, &lattice)).collect();
            let mut wanted: Vec<&str> = expected.terms.values().map(|term| &**term).collect();
            let is_wrong = |term: &&String| {
                !wanted.contains(&term.as_str()) && !expected.doubtful.contains(term.as_str())
            };
            same("a wrong term", terms.iter().chain([&best]).find(is_wrong), None)?;
            // The language leaves open which use of a copied field gives its tree the positions.
            if is_clear && !expected.features.has(Feature::Copying) {
                same("the count", count.to_string(), wanted.len().to_string())?;
                terms.sort_unstable();
                wanted.sort_unstable();
                if wanted.len() <= MOST_TREES {
                    same("the terms", terms.iter().map(String::as_str).collect(), wanted)?;
                }
            } else if terms.len() < MOST_TREES {
                let found: BTreeSet<&str> = terms.iter().map(String::as_str).collect();
                same("a missing term", wanted.into_iter().find(|term| !found.contains(term)), None)?;
            }
        }
        if expected.is_accepted() {
            self.sentences.push(Verdict::Accepted(expected.features));
        }
        self.follow_up(text, best);
        Ok(is_clear)
    }

    /// Some accepted sentences, and the one after each, are also put to the other parts of the product.
    fn follow_up(&mut self, text: &str, term: String) {
        let tokens: Vec<String> = text.split_whitespace().map(String::from).collect();
        let shorter = tokens.get(1..).unwrap_or_default().join(" ");
        let questions = match (self.sentences.len() as u64 + self.seed) % 8 {
            0 | 4 => vec![Question::Linearize(term)],
            1 => vec![Question::Rank(text.into()), Question::Rank(shorter)],
            2 => vec![Question::Weigh(text.into()), Question::Weigh(shorter)],
            3 | 6 => vec![Question::Realize(tokens)],
            5 => vec![Question::Rank(text.into())],
            _ => Vec::new(),
        };
        self.further_questions.extend(questions);
    }
}
