//! Checks a grammar's lexicon against tagged text.

use std::cmp::Reverse;
use std::fmt::Write;

use compa_treebank::{Census, Nearness};

use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::input::Input;
use crate::terminal::visible;

/// How many words of a tagged corpus, names apart, have their lemma and features among their readings.
#[derive(Clone, Debug)]
pub struct Coverage {
    /// Form, lemma, part of speech and features; the commonest first. The last says whether its entry has a gloss.
    words: Vec<([String; 4], usize, Nearness, bool)>,
}

impl Grammar {
    /// Looks up each word of some CoNLL-U, which needs lemmas and tags but no trees.
    ///
    /// # Errors
    /// If the text cannot be read, or has no tagged word.
    pub fn coverage(&self, texts: impl IntoIterator<Item = Input>) -> Result<Coverage> {
        let mut census = Census::default();
        for text in texts {
            text.blocks(self)?.try_for_each(|block| block.map(|block| census.add(&block)))?;
        }
        let mut words =
            self.with_reader(|reader| self.with_analyzer(|analyzer| census.compare(analyzer, reader)));
        words.sort_by_key(|word| Reverse(word.1));
        if words.is_empty() {
            Err(Error::request("the corpus has no tagged words"))
        } else {
            Ok(Coverage { words })
        }
    }
}

impl Coverage {
    /// The percentage of words that are right. The corpus's lemma may be any form or spelling of the entry.
    pub fn right(&self) -> f64 {
        self.share(Nearness::OtherHeading)
    }

    fn count(&self, least: Nearness) -> usize {
        self.words.iter().filter(|word| word.2 >= least).map(|word| word.1).sum()
    }

    fn share(&self, least: Nearness) -> f64 {
        100.0 * self.count(least) as f64 / self.count(Nearness::NoForm) as f64
    }

    /// The shares, and so many of the commonest words that are not right.
    pub fn text(&self, top: usize) -> String {
        let mut text = format!("{:<32}{:>8}\n", "words, names apart", self.count(Nearness::NoForm));
        for (name, least) in [
            ("known forms", Nearness::OtherWord),
            ("right entry and features", Nearness::OtherHeading),
            ("and the same lemma in print", Nearness::Exact),
        ] {
            _ = writeln!(text, "{name:<32}{:>7.2}%", self.share(least));
        }
        let glossed: usize = self.words.iter().filter(|word| word.3).map(|word| word.1).sum();
        if glossed > 0 {
            let share = 100.0 * glossed as f64 / self.count(Nearness::NoForm) as f64;
            _ = writeln!(text, "{:<32}{share:>7.2}%", "right entry, with a gloss");
        }
        for (word, count, nearness, _) in
            self.words.iter().filter(|word| word.2 < Nearness::OtherHeading).take(top)
        {
            let lack = match nearness {
                Nearness::NoForm => "form",
                Nearness::OtherWord => "lemma",
                _ => "features",
            };
            _ = writeln!(text, "{count}\t{lack}\t{}", visible(&word.join("\t")));
        }
        text
    }
}
