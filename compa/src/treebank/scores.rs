//! The scores of a grammar on a treebank, for people and for programs.

use std::fmt::Write;

use compa_treebank::{Counts, Tally};
use serde_json::json;

use super::evaluate::Comparison;
use crate::terminal::{visible, visible_json};

/// The sum of some [`Comparison`]s. Shares are percentages to one decimal place, and are not a number until a sentence is added.
/// Relations are compared without their subtypes, and punctuation counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scores(Tally);

impl Scores {
    /// Adds a sentence.
    pub fn add(&mut self, comparison: &Comparison) {
        self.0 += comparison.tally().clone();
    }

    /// The number of sentences.
    pub fn sentences(&self) -> usize {
        self.0.sentences
    }

    /// The number of words.
    pub fn words(&self) -> usize {
        self.0.words
    }

    /// The share of words that the lexicon has.
    pub fn known(&self) -> f64 {
        percent(self.0.words - self.0.unknown, self.0.words)
    }

    /// The share of sentences with a full parse.
    pub fn parsed(&self) -> f64 {
        percent(self.0.parsed, self.0.sentences)
    }

    /// The share of sentences whose tree in the treebank the grammar derives.
    pub fn derivable(&self) -> f64 {
        percent(self.0.derivable, self.0.sentences)
    }

    /// The share of words with the right part of speech.
    pub fn upos(&self) -> f64 {
        percent(self.0.right_upos, self.0.words)
    }

    /// The unlabelled attachment score: the share of words with the right head.
    pub fn uas(&self) -> f64 {
        percent(self.0.right_heads, self.0.words)
    }

    /// The labelled attachment score: the share of words with the right head and relation.
    pub fn las(&self) -> f64 {
        percent(self.0.right_arcs, self.0.words)
    }

    /// A table of the scores, and then of the `top` commonest errors and underivable arcs.
    pub fn text(&self, top: usize) -> String {
        let mut text =
            format!("{:<15}{:>7}\n{:<15}{:>7}\n", "sentences", self.sentences(), "words", self.words());
        for (_, name, percent) in self.shares() {
            _ = writeln!(text, "{name:<15}{percent:>7.1}%");
        }
        let lists =
            [("commonest errors", &self.0.errors), ("commonest underivable arcs", &self.0.underivable)];
        for (title, counts) in lists {
            for (rank, (description, count)) in counts.commonest().into_iter().take(top).enumerate() {
                if rank == 0 {
                    _ = writeln!(text, "\n{title}");
                }
                _ = writeln!(text, "{count:>7}  {}", visible(description));
            }
        }
        text
    }

    /// The same as one line of JSON.
    pub fn json(&self, top: usize) -> String {
        let commonest = |counts: &Counts| -> Vec<_> {
            let first = counts.commonest().into_iter().take(top);
            first.map(|(kind, count)| json!({ "kind": kind, "count": count })).collect()
        };
        let mut report = json!({
            "sentences": self.sentences(),
            "words": self.words(),
            "errors": commonest(&self.0.errors),
            "underivable": commonest(&self.0.underivable),
        });
        self.shares().into_iter().for_each(|(key, _, percent)| report[key] = percent.into());
        format!("{}\n", visible_json(&report.to_string()))
    }

    /// Each share's key for programs, its name for people, and its value.
    fn shares(&self) -> [(&'static str, &'static str, f64); 6] {
        [
            ("known", "known words", self.known()),
            ("parsed", "full parses", self.parsed()),
            ("gold_in_forest", "gold in forest", self.derivable()),
            ("UPOS", "UPOS", self.upos()),
            ("UAS", "UAS", self.uas()),
            ("LAS", "LAS", self.las()),
        ]
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    (1000.0 * part as f64 / whole as f64).round() / 10.0
}
