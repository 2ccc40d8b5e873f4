//! Why a grammar rejects a sentence.
//!
//! Each kind of cause is a guess that the parser confirms: the sentence is parsed again with one
//! thing relaxed, and the tree that results shows which rule stood in the way. The work is budgeted
//! in chart items, not in seconds, so the answer is the same on every run.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod cause;
mod demand;
mod extra_word;
mod feature;
mod order;
mod placement;
mod trial;

use compa_text::{Reader, Sentence};
use idl_pmcfg::{Grammar, Options, Tree};

pub use crate::cause::{Blame, Cause, CauseKind};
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
