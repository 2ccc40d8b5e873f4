//! Why the parts of a grammar were refused.

use crate::Origin;

/// Why [`GrammarBuilder::build`](crate::GrammarBuilder::build) refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GrammarError {
    /// Parts of the grammar do not fit together.
    #[error("`{name}` is malformed: {problem}")]
    Malformed {
        /// The declaration, entry or category at fault, or else the grammar.
        name: String,
        /// Where that was written.
        origin: Option<Origin>,
        /// What is wrong.
        problem: &'static str,
    },
    /// A rule goes past a limit.
    #[error("`{name}` has too many {what}: the limit is {limit}")]
    TooLarge {
        /// The rule's declaration.
        name: String,
        /// Where that was written.
        origin: Option<Origin>,
        /// What there is too much of.
        what: &'static str,
        /// How much there may be.
        limit: usize,
    },
}

impl GrammarError {
    /// The place in the sources that is at fault.
    pub fn origin(&self) -> Option<Origin> {
        let (Self::Malformed { origin, .. } | Self::TooLarge { origin, .. }) = self;
        *origin
    }
}
