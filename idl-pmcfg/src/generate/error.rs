//! Why nothing, or nothing more, could be generated.

use std::ops::Range;

use crate::Limit;

/// The deepest that a [`Term`](super::Term) may nest.
pub const MAX_TERM_DEPTH: usize = 4096;

/// Why generation stopped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A term is at fault.
    #[error("{fault}")]
    Term {
        /// The bytes of the term's text.
        span: Range<usize>,
        /// What is wrong there.
        fault: TermFault,
    },
    /// The grammar has no start category, and none was given.
    #[error("the grammar has no start category")]
    NoStart,
    /// The category has no sentence.
    #[error("`{0}` has no sentence")]
    NoSentence(String),
    /// Random tries gave no sentence of the length asked for, though there may be one.
    #[error("many tries gave no sentence that is short enough")]
    NoneFound,
    /// The time or the memory was spent.
    #[error("the {} limit was reached", if *.0 == Limit::Memory { "memory" } else { "time" })]
    Limit(Limit),
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// What is wrong with a term.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TermFault {
    /// It cannot be read.
    #[error("expected {0}")]
    Expected(&'static str),
    /// It nests more than [`MAX_TERM_DEPTH`] deep.
    #[error("a term may nest at most {MAX_TERM_DEPTH} deep")]
    TooDeep,
    /// The grammar has no such name.
    #[error("no rule or word is named `{0}`")]
    Unknown(String),
    /// No rule of this name takes such arguments.
    #[error("`{name}` does not apply to {given}")]
    Arguments {
        /// The rule's name.
        name: String,
        /// The arguments' categories, in words.
        given: String,
        /// The type of each rule of that name, such as `NP -> V -> S`.
        types: Vec<String>,
    },
    /// It is not of the category that was asked for.
    #[error("this is not a term of category `{0}`")]
    Category(String),
    /// The arguments are of the right categories, but the rule does not take their features.
    #[error("the features of these arguments do not fit `{0}`")]
    Features(String),
    /// A `?` stands for an argument whose words are needed.
    #[error("the sentence needs words from this argument, so it cannot be `?`")]
    Needed,
    /// Some form that the sentence needs is missing, or cannot be written where it stands.
    #[error("the sentence needs a form that does not exist")]
    NoForm,
}

/// What `next` gives, up to its end or its first error.
pub(super) fn stream<T>(
    mut next: impl FnMut() -> Result<Option<T>, Error>,
) -> impl Iterator<Item = Result<T, Error>> {
    let mut has_failed = false;
    std::iter::from_fn(move || {
        let item = if has_failed { None } else { next().transpose() };
        has_failed = !matches!(item, Some(Ok(_)));
        item
    })
}
