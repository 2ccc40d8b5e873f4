//! A licence that a tree takes.

/// A mark that a [`Tree`](crate::Tree) needs, and that [`Options::strict`](crate::Options::strict) would not allow.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Mark {
    /// Its label, such as `poetic`.
    pub label: String,
    /// The name of the rule or word that has it.
    pub rule: String,
    /// The numbers of the tokens of that phrase or word.
    pub tokens: Vec<usize>,
}
