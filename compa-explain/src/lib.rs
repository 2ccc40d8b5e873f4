//! Why a grammar rejects a sentence.
//!
//! Each kind of cause is a guess that the parser confirms: the sentence is parsed again with one
//! thing relaxed, and the tree that results shows which rule stood in the way. The work is budgeted
//! in chart items, not in seconds, so the answer is the same on every run.

mod demand;
mod extra_word;
mod feature;
mod order;
mod placement;
mod trial;

use std::ops::Range;

use compa_text::{Reader, Sentence};
use idl_pmcfg::{Grammar, Options, Origin, Parse, Tree, TreeSource};

use crate::trial::Trials;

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
    fn of(grammar: &Grammar, node: &Tree) -> Self {
        let origin = match node.source {
            TreeSource::Rule(rule) => grammar.declaration(grammar.rule(rule).declaration).origin,
            TreeSource::Entry(entry) => grammar.lexicon().entry(entry).origin(),
        };
        Self { name: node.name(grammar).to_owned(), origin }
    }
}

/// Parses a sentence as the caller does: under the grammar's weights, if it has any.
pub type Search<'a> = &'a mut dyn FnMut(Sentence, &Options) -> Parse;

/// Looks for single changes that would make `sentence` parse under `options`, and gives the likeliest
/// first. There are at most two. The `fragments` of the failed parse show where to look first.
pub fn explain<'a>(
    grammar: &'a Grammar,
    reader: &'a Reader<'_>,
    search: Search<'a>,
    sentence: &'a Sentence,
    fragments: &[Tree],
    options: &Options,
) -> Vec<Cause> {
    let Some(mut trials) = Trials::new(grammar, reader, search, sentence, options) else { return Vec::new() };
    let disorder = order::find(trials.with_new_budget());
    let near_miss = feature::find(trials.with_new_budget(), fragments);
    match (disorder, near_miss) {
        (Some((disorder, 1)), near_miss) => {
            [disorder].into_iter().chain(near_miss.filter(|cause| !cause.partners.is_empty())).collect()
        }
        (_, Some(near_miss)) => vec![near_miss],
        (Some((disorder, _)), None) => vec![disorder],
        (None, None) => extra_word::find(trials.with_new_budget(), fragments).into_iter().collect(),
    }
}
