//! What the parser answers.

use crate::{Count, Forest, Status, Tree};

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
    /// The number of analyses, if it was asked for and the sentence was parsed. If the search was pruned, there may be more.
    pub count: Option<Count>,
    /// Disjoint phrases, left to right, if they were asked for and the sentence was not parsed.
    pub fragments: Vec<Tree>,
    /// The work that it took.
    pub stats: Stats,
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
        Self {
            status,
            pruned,
            best: None,
            forest: None,
            count: None,
            fragments: Vec::new(),
            stats: Stats::default(),
        }
    }
}
