//! What random and exhaustive generation both start from and build: phrases, and their sentences.

use super::budget::Budget;
use super::demands::{Demands, Everything, Expansion, TreeDemandId};
use super::error::Error;
use super::rewrite::form_before;
use super::sentences::{SentenceListing, word_of};
use super::strings::{leaves, strings, word_bounds};
use crate::{CategoryId, Expr, Grammar, Limit};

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

    /// The term of a phrase, from those of its arguments. Phrases without words can double it at each step.
    pub(super) fn term<'t>(
        grammar: &Grammar,
        way: &Expansion,
        arguments: impl Iterator<Item = &'t str> + Clone,
        budget: &Budget,
    ) -> Result<String, Limit> {
        let length: usize = arguments.clone().map(str::len).sum();
        budget.fits(4 * length)?;
        budget.work(1 + length / 256)?;
        Ok(super::term::write(grammar, way, arguments))
    }

    /// The ways to write its only field, each with its number of words. Mostly there is one, but `BIND` and
    /// `pre` can leave none or several.
    pub(super) fn sentences(&self, budget: &Budget) -> Result<Vec<(Sentence, usize)>, Limit> {
        let mut sentences = Vec::new();
        for string in with_forms_chosen(&self.fields[0], budget)? {
            if let Some(text) = SentenceListing::new(&string, budget).next()? {
                sentences.push((Sentence { text, term: self.term.clone() }, word_bounds(&string).0));
            }
        }
        Ok(sentences)
    }
}

/// What a sentence's string becomes when each `pre`, from the last to the first, takes its form.
fn with_forms_chosen(string: &Expr, budget: &Budget) -> Result<Vec<Expr>, Limit> {
    // What is still to be looked at, and what follows that, backwards.
    let (mut open, mut finished) = (vec![(leaves(string), Vec::<Expr>::new())], Vec::new());
    while let Some((mut before, mut after)) = open.pop() {
        budget.work(1)?;
        let Some(leaf) = before.pop() else {
            finished.push(Expr::concat(after.into_iter().rev()));
            continue;
        };
        if let Some(form) = form_before(&leaf, after.iter().rev().find_map(word_of)) {
            for (form, _) in strings(form, usize::MAX, usize::MAX, budget)?.into_iter().rev() {
                open.push(([&before[..], &leaves(&form)].concat(), after.clone()));
            }
            budget.fits((open.len() + finished.len()) * size_of::<Expr>() * (before.len() + after.len()))?;
        } else {
            after.push(leaf);
            open.push((before, after));
        }
    }
    Ok(finished)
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
