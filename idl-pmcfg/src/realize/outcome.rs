//! What a search among candidates found.

use crate::Status;

/// What [`realize`](super::realize) found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Realization {
    /// `Parsed` if there is a sentence, and `Rejected` if there is known to be none.
    pub status: Status,
    /// The sentences, distinct and best first.
    pub best: Vec<Candidate>,
    /// The search ended before it could show that nothing better, or nothing more, is to be found.
    pub pruned: bool,
    /// The expression's words that the grammar cannot read.
    pub unknown: Vec<String>,
    /// The work that it took.
    pub stats: Stats,
}

/// A grammatical sentence of the expression.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// Its words, as the expression spells them.
    pub tokens: Vec<String>,
    /// The cost of its best tree.
    pub cost: u64,
}

/// The work that [`realize`](super::realize) took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The cuts that were unfolded, by whichever search came to more.
    pub cuts: usize,
    /// The items of the chart over cuts.
    pub items: usize,
    /// The candidates that the judge parsed.
    pub judged: usize,
}
