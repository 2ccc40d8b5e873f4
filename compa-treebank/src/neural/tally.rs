//! Counts features, so that those which are common enough can be given numbers of their own.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::model::atom::Atom;
use crate::model::feature::{FeatureSink, Template};

/// A feature's template and values.
pub(crate) type Listed = (&'static str, Vec<Atom>);

#[derive(Default)]
pub(crate) struct Tally {
    /// The number of the word at hand, and how often it occurs.
    word: (usize, f32),
    seen: IndexMap<u64, Seen, FxBuildHasher>,
}

struct Seen {
    feature: Listed,
    uses: f32,
    last_word: usize,
}

impl Tally {
    /// The features that follow are of a word that occurs so often. Each counts once for it.
    pub(crate) fn next_word(&mut self, uses: f32) {
        self.word = (self.word.0 + 1, uses);
    }

    /// The keys of the features that were used at least so often, and those features.
    pub(crate) fn common(self, least: f32) -> (Vec<u64>, Vec<Listed>) {
        self.seen
            .into_iter()
            .filter(|(_, seen)| seen.uses >= least)
            .map(|(key, seen)| (key, seen.feature))
            .unzip()
    }
}

impl FeatureSink for Tally {
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], value: f32) {
        let new = || Seen { feature: (template.name, atoms.to_vec()), uses: 0.0, last_word: 0 };
        let seen = self.seen.entry(template.key(atoms)).or_insert_with(new);
        if std::mem::replace(&mut seen.last_word, self.word.0) != self.word.0 {
            seen.uses += value * self.word.1;
        }
    }
}
