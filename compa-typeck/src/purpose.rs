//! What a program is wanted for.

/// What a [`Program`](crate::Program) is wanted for.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose<'a> {
    /// It is the grammar as written.
    Parsing,
    /// It also has what GF prints for a function without a lin, and for a metavariable: see [`METAVARIABLE`](crate::METAVARIABLE).
    PartialTerms,
    /// It has one word, which is the value of this expression in the scope of the root module.
    Value(&'a str),
}
