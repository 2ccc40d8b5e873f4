//! What random and exhaustive generation both start from and build: phrases, and their sentences.

use super::budget::Budget;
use super::demands::{Demands, Everything, TreeDemandId};
use super::error::Error;
use super::sentences::SentenceListing;
use crate::{CategoryId, Expr, Limit};

/// A generated sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its tokens, with a space between two.
    pub text: String,
    /// The term of a tree that it has.
    pub term: String,
}

/// A tree's term, and one string for each of its demanded fields.
pub(super) struct GeneratedPhrase {
    pub(super) fields: Vec<Expr>,
    pub(super) term: String,
}

impl GeneratedPhrase {
    pub(super) fn erased() -> Self {
        Self { fields: Vec::new(), term: "?".into() }
    }

    /// The ways to write its only field: mostly one, but `BIND` and `pre` can leave none or several.
    pub(super) fn sentences(&self, budget: &Budget) -> Result<Vec<Sentence>, Limit> {
        let mut listing = SentenceListing::new(&self.fields[0], budget);
        let texts = std::iter::from_fn(|| listing.next().transpose());
        texts.map(|text| Ok(Sentence { text: text?, term: self.term.clone() })).collect()
    }
}

pub(super) fn start_demands(
    demands: &mut Demands<Everything>,
    start: Option<CategoryId>,
) -> Result<Vec<TreeDemandId>, Error> {
    let category = start.or(demands.grammar.start()).ok_or(Error::NoStart)?;
    let roots = demands.of_sentences(category, None)?;
    if roots.is_empty() {
        Err(Error::NoSentence(demands.grammar.category(category).name.clone()))
    } else {
        Ok(roots)
    }
}
