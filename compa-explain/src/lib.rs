//! Why a grammar rejects a sentence.
//!
//! Each kind of cause is a guess that the parser confirms: the sentence is parsed again with one
//! thing relaxed, and the tree that results shows which rule stood in the way. The work is budgeted
//! in chart items, not in seconds, so the answer is the same on every run.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod cause;
mod demand;
mod explainer;
mod extra_word;
mod fault;
mod feature;
mod lesson;
mod misfit;
mod order;
mod placement;
mod trial;

use compa_text::{Reader, Sentence};
use compa_treebank::Analyzer;
use idl_pmcfg::{Grammar, Options, Parser, Tree};

pub use crate::cause::{Blame, Cause, CauseKind};
#[doc(hidden)]
pub use crate::explainer::Explainer;
#[doc(hidden)]
pub use crate::fault::{Fault, Review};
pub use crate::trial::Search;
use crate::trial::Trials;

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
    let Some(trials) = Trials::new(grammar, reader, search, sentence, options) else { return Vec::new() };
    let repairs = Analyzer::without_weights(grammar).repairs(&mut Parser::new(grammar), sentence, options);
    explainer::causes(trials, feature::find(grammar, &repairs), fragments)
}
