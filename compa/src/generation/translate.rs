//! From a sentence to its terms, and from those to the sentences of another grammar.

use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::options::Options;
use crate::parse::Answer;

/// What one term of a sentence is in another grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Translation {
    /// The term.
    pub term: String,
    /// Its plainest sentence there.
    pub sentence: String,
    /// Whether that [lacks words](crate::Linearization::is_partial).
    pub is_partial: bool,
}

impl Answer {
    /// The distinct translations of the [trees](Self::trees) that were asked for, into a grammar that has the same
    /// functions. They are in the order of the trees, but those that lack words come last. A sentence without a parse has none.
    ///
    /// # Errors
    /// If there are trees, and none has a sentence there.
    pub fn translations(&self, into: &Grammar, options: &Options) -> Result<Vec<Translation>> {
        let (mut seen, mut found, mut first_error) =
            (std::collections::HashSet::new(), Vec::new(), None::<Error>);
        for term in self.trees().map(|tree| tree.term()) {
            match into.linearize(&term, options) {
                Ok(linearization) if seen.insert(linearization.plainest().to_owned()) => {
                    let (sentence, is_partial) =
                        (linearization.plainest().to_owned(), linearization.is_partial());
                    found.push(Translation { term, sentence, is_partial });
                }
                Ok(_) => {}
                Err(error) => _ = first_error.get_or_insert(error),
            }
        }
        found.sort_by_key(|translation| translation.is_partial);
        first_error.filter(|_| found.is_empty()).map_or(Ok(found), Err)
    }
}
