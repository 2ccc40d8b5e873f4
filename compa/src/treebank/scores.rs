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

    /// The share of words with the right lemma. Case, a number at its end and what the grammar's spelling overlooks
    /// make no difference.
    pub fn lemmas(&self) -> f64 {
        percent(self.0.right_lemmas, self.0.words)
    }

    /// The share of words whose case, number, person, mood, tense and voice are all right.
    pub fn features(&self) -> f64 {
        percent(self.0.right_features, self.0.words)
    }

    /// How far the [confidences](crate::Word::confidence) are from the truth, in points, if the words have any. They are
    /// grouped by fifths, and this is the mean distance between a word's group's confidence and its share of right words.
    pub fn calibration_error(&self) -> Option<f64> {
        let words: usize = self.0.calibration.iter().map(|band| band.words).sum();
        let error = self.0.calibration.iter().map(|band| band.thousandths.abs_diff(1000 * band.right)).sum();
        (words > 0).then(|| percent(error, 1000 * words))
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
        if let Some(error) = self.calibration_error() {
            _ = writeln!(text, "\nconfidence, off by {error:.1} points on average");
            for (words, confidence, right) in self.bands() {
                _ = writeln!(text, "{words:>7}  at {confidence:.1}%, of which {right:.1}% are right");
            }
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
        if let Some(error) = self.calibration_error() {
            let band = |(words, confidence, right)| json!({ "words": words, "confidence": confidence, "right": right });
            report["calibration"] =
                json!({ "error": error, "bands": Vec::from_iter(self.bands().map(band)) });
        }
        format!("{}\n", visible_json(&report.to_string()))
    }

    /// For each fifth of the scale that has any: the number of words, their mean confidence, and the share that are right.
    fn bands(&self) -> impl Iterator<Item = (usize, f64, f64)> {
        let bands = self.0.calibration.iter().filter(|band| band.words > 0);
        bands.map(|band| {
            (band.words, percent(band.thousandths, 1000 * band.words), percent(band.right, band.words))
        })
    }

    /// Each share's key for programs, its name for people, and its value.
    fn shares(&self) -> [(&'static str, &'static str, f64); 8] {
        [
            ("known", "known words", self.known()),
            ("parsed", "full parses", self.parsed()),
            ("gold_in_forest", "gold in forest", self.derivable()),
            ("UPOS", "UPOS", self.upos()),
            ("UAS", "UAS", self.uas()),
            ("LAS", "LAS", self.las()),
            ("lemmas", "lemmas", self.lemmas()),
            ("features", "features", self.features()),
        ]
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    (1000.0 * part as f64 / whole as f64).round() / 10.0
}
