//! What an explanation says.

use std::ops::Range;

use idl_pmcfg::{Grammar, Origin, Tree, TreeSource};

/// A likely reason for a rejection.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// The kind of fault.
    pub kind: CauseKind,
    /// One line, such as "`ex` needs Abl, `urbem` is Acc".
    pub message: String,
    /// The words at fault, as ranges of bytes in the sentence's text.
    pub culprits: Vec<Range<usize>>,
    /// The words that they clash with.
    pub partners: Vec<Range<usize>>,
    /// The rule that forbids it.
    pub rule: Option<Blame>,
    /// A sentence close to this one that the grammar accepts.
    pub repair: Option<String>,
}

/// The kinds of [`Cause`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CauseKind {
    /// The words agree, but stand in a forbidden order.
    Order,
    /// One word is in the wrong form.
    Feature,
    /// One word has no place.
    ExtraWord,
}

impl CauseKind {
    /// `order`, `feature` or `extra-word`.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Order => "order",
            Self::Feature => "feature",
            Self::ExtraWord => "extra-word",
        }
    }
}

/// A rule or an entry of the grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Blame {
    /// Its name.
    pub name: String,
    /// Where it was written.
    pub origin: Option<Origin>,
}

impl Blame {
    pub(crate) fn of(grammar: &Grammar, node: &Tree) -> Self {
        let origin = match node.source {
            TreeSource::Rule(rule) => grammar.declaration_of(rule).origin,
            TreeSource::Entry(entry) => grammar.lexicon().entry(entry).origin(),
        };
        Self { name: node.name(grammar).to_owned(), origin }
    }
}
