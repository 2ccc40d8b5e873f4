//! What a caller asks of a search, and the ways in which one can end.

use std::time::Duration;

use crate::{CategoryId, Clock};

/// What to search for, and within which limits. The default is the best tree, without limits.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The category of the whole sentence, if not the grammar's start category.
    pub start: Option<CategoryId>,
    /// Find all analyses, not only the best.
    pub forest: bool,
    /// Count the analyses. Unless the `forest` is wanted too, many grammars need far less time and memory for that.
    pub count: bool,
    /// If there is no analysis, find the best phrases that together cover the sentence.
    pub fragments: bool,
    /// Ignore order and locks, and so ask whether any permutation is grammatical.
    pub unordered: bool,
    /// Makes the forecast that only large charts get, so that small grammars can test it.
    #[doc(hidden)]
    pub forecasts_at_once: bool,
    /// Use no rule and no reading that has a mark.
    pub strict: bool,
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
