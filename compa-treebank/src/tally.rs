//! The counts from which a grammar's scores are worked out.

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Counts over some sentences. Relations are compared without subtypes, and punctuation counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// All sentences.
    pub sentences: usize,
    /// Those with a full parse.
    pub parsed: usize,
    /// Those whose tree in the treebank the grammar derives.
    pub derivable: usize,
    /// All words.
    pub words: usize,
    /// Those that the lexicon lacks.
    pub unknown: usize,
    /// Those with the right part of speech.
    pub right_upos: usize,
    /// Those with the right head.
    pub right_heads: usize,
    /// Those with the right head and relation.
    pub right_arcs: usize,
    /// How often each kind of mistake is in the first trees, as in `obj as nsubj` or `obl, wrong head`.
    pub errors: Counts,
    /// How often each kind of arc of the treebank could not be derived, as in `obl: NOUN under ADJ`.
    pub underivable: Counts,
}

/// How often each of some descriptions applies.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Counts(BTreeMap<String, usize>);

impl Counts {
    /// The descriptions with their counts, commonest first.
    pub fn commonest(&self) -> Vec<(&str, usize)> {
        let mut counts: Vec<_> =
            self.0.iter().map(|(description, &count)| (description.as_str(), count)).collect();
        counts.sort_by_key(|&(_, count)| Reverse(count));
        counts
    }

    pub(crate) fn add(&mut self, counts: impl IntoIterator<Item = (String, usize)>) {
        counts.into_iter().for_each(|(description, count)| *self.0.entry(description).or_default() += count);
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.parsed += other.parsed;
        self.derivable += other.derivable;
        self.words += other.words;
        self.unknown += other.unknown;
        self.right_upos += other.right_upos;
        self.right_heads += other.right_heads;
        self.right_arcs += other.right_arcs;
        self.errors.add(other.errors.0);
        self.underivable.add(other.underivable.0);
    }
}
