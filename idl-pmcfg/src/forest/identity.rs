//! What tells one analysis from another. The chart keeps more apart than that.

use super::graph::Node;
use crate::bits::ones;
use crate::{Grammar, Lattice, TreeSource};

/// A number for the declaration of a rule or an entry.
pub(crate) fn declaration_key(grammar: &Grammar, source: TreeSource) -> u64 {
    match source {
        TreeSource::Entry(entry) => grammar.lexicon().entry(entry).first_of_declaration().index() as u64,
        TreeSource::Rule(rule) => 1 << 32 | grammar.table.body(rule).declaration.index() as u64,
    }
}

impl Node {
    /// The node as a reader sees it: without hidden features, and without joints.
    pub(crate) fn as_seen(&self, grammar: &Grammar, lattice: &Lattice) -> Self {
        let mut seen = self.clone();
        for (value, feature) in seen.features.iter_mut().zip(&grammar.category(self.category).features) {
            if feature.hidden {
                *value = 0;
            }
        }
        if lattice.has_joints() {
            let width = self.words.len() / self.fields.len();
            for (index, word) in seen.words.iter_mut().enumerate() {
                for bit in ones(*word).filter(|bit| lattice.is_joint(index % width * 64 + bit)) {
                    *word &= !(1 << bit);
                }
            }
        }
        seen
    }
}
