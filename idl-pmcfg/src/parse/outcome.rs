//! What a caller asks of the parser, and what it answers.

use std::time::Duration;

use crate::{CategoryId, Clock, Forest, Tree};

/// What to search for, and within which limits. The default is the best tree, without limits.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The category of the whole sentence, if not the grammar's start category.
    pub start: Option<CategoryId>,
    /// Find all analyses, not only the best.
    pub forest: bool,
    /// If there is no analysis, find the best phrases that together cover the sentence.
    pub fragments: bool,
    /// Ignore order and locks, and so ask whether any permutation is grammatical.
    pub unordered: bool,
    /// The most gaps that one field of a phrase may have.
    pub max_gaps: Option<usize>,
    /// Of each category and size of phrase, keep only this many for each word: the best.
    pub max_ambiguity: Option<usize>,
    /// The time that the search may take.
    pub timeout: Option<Duration>,
    /// What measures that time.
    pub clock: Clock,
    /// The bytes that the search may use.
    pub max_memory: Option<usize>,
}

/// The result for one sentence.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parse {
    /// The verdict.
    pub status: Status,
    /// A beam or a limit cut the search, so a better tree may exist and the forest may lack trees.
    pub pruned: bool,
    /// The best tree, if the sentence was parsed.
    pub best: Option<Tree>,
    /// The analyses, if they were asked for and the sentence was parsed.
    pub forest: Option<Forest>,
    /// Disjoint phrases, left to right, if they were asked for and the sentence was not parsed.
    pub fragments: Vec<Tree>,
    /// The work that it took.
    pub stats: Stats,
}

/// The verdict on a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It has an analysis.
    Parsed,
    /// An exhaustive search found no analysis.
    Rejected,
    /// A limit cut the search short before it found an analysis.
    Undecided(Limit),
}

impl Status {
    /// The word by which output formats give the verdict: `parsed`, `rejected` or `undecided`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Parsed => "parsed",
            Self::Rejected => "rejected",
            Self::Undecided(_) => "undecided",
        }
    }
}

/// What can cut a search short.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Options::timeout`].
    Time,
    /// [`Options::max_memory`].
    Memory,
    /// [`Options::max_gaps`].
    Gaps,
    /// [`Options::max_ambiguity`].
    Ambiguity,
    /// The widest beam of a ranked search.
    Beam,
    /// [`Lattice::MAX_POSITIONS`](crate::Lattice::MAX_POSITIONS).
    Length,
}

/// The work that a sentence took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stats {
    /// The items of the chart, over all passes.
    pub items: usize,
    /// The ways in which items were derived, over all passes.
    pub edges: usize,
    /// The largest size of the chart.
    pub bytes: usize,
    /// The number of searches, each wider than the last.
    pub passes: usize,
}

impl Parse {
    pub(crate) fn without_tree(status: Status) -> Self {
        let pruned = status != Status::Rejected;
        Self { status, pruned, best: None, forest: None, fragments: Vec::new(), stats: Stats::default() }
    }
}
