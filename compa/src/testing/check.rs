//! Checks a grammar against what its comments expect.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use compa_project::Kind;
use idl_pmcfg::Status;

use super::expectation::Expectation;
use crate::batch::threads::{self, Queued};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::Grammar;
use crate::input::Item;
use crate::options::{Options, Trees};
use crate::parse::Parser;
use crate::parse::findings::{Findings, Request};
use crate::parse::listing::Listing;

/// The result for one `-- accept:` or `-- reject:` comment, or for one test of a `.gftest` file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// The file that has the comment.
    pub file: PathBuf,
    /// Its line, from 1.
    pub line: usize,
    /// Its sentence.
    pub sentence: String,
    /// How the comment does not hold, a line each. It holds if there are none.
    pub faults: Vec<String>,
}

struct Comment {
    file: PathBuf,
    line: usize,
    expectation: Expectation,
}

impl Queued for Comment {
    fn bytes(&self) -> usize {
        self.expectation.sentence.len()
    }
}

impl Queued for Check {
    fn bytes(&self) -> usize {
        self.sentence.len()
    }
}

impl Grammar {
    /// Checks the comments of the grammar's first file and, `with_includes`, of the `.cp` files that it
    /// includes. The results come in source order.
    ///
    /// # Errors
    /// As for [`Grammar::parser_with`], and if there is no comment to check.
    pub fn test(
        &self,
        with_includes: bool,
        options: &Options,
    ) -> Result<impl Iterator<Item = Check> + Send + use<>> {
        let comments = self.comments(with_includes)?;
        if comments.is_empty() {
            return Err(Error::request(format_args!("{} has no examples to check", self.path().display()))
                .with_help(
                    "add comments such as `-- accept: puella cantat` and `-- reject: puella cantant`"
                        .to_owned(),
                ));
        }
        let (usual, strict) =
            (Requests::new(self, options)?, Requests::new(self, &options.clone().strict(true))?);
        let results =
            threads::run(self.host(), options.thread_count(self), Box::new(comments.into_iter()), &|| {
                let (mut parser, usual, strict) =
                    (Parser::new((*usual.quick).clone()), usual.clone(), strict.clone());
                Box::new(move |Comment { file, line, expectation }, _| {
                    let faults =
                        faults(&mut parser, if expectation.strict { &strict } else { &usual }, &expectation);
                    Check { file, line, sentence: expectation.sentence, faults }
                })
            });
        Ok(results.flatten())
    }

    fn comments(&self, with_includes: bool) -> Result<Vec<Comment>> {
        let mut comments = Vec::new();
        for (number, source) in self.core().sources().iter().enumerate() {
            if number > 0 && !(with_includes && Kind::of(source.path().as_ref()) == Some(Kind::Compa)) {
                continue;
            }
            let text = source.text().map_err(|damage| Error::new(ErrorKind::Grammar, damage))?;
            comments.extend(text.lines().zip(1..).filter_map(|(text, line)| {
                Some(Comment { expectation: Expectation::read(text)?, file: source.path().into(), line })
            }));
        }
        Ok(comments)
    }
}

#[derive(Clone)]
struct Requests {
    /// Finds the best tree.
    quick: Arc<Request>,
    /// These count the trees and keep them all, or else find the cause of there being none.
    counting: Arc<Request>,
    thorough: Arc<Request>,
}

impl Requests {
    fn new(grammar: &Grammar, options: &Options) -> Result<Self> {
        let quick = Request::checked(grammar, &options.for_best_tree_only())?;
        let thorough = Request::checked(grammar, &quick.options.clone().trees(Trees::All).explain(true))?;
        let counting = Request::checked(grammar, &quick.options.clone().count(true).explain(true))?;
        Ok(Self { quick: Arc::new(quick), counting: Arc::new(counting), thorough: Arc::new(thorough) })
    }
}

fn faults(
    parser: &mut Parser,
    Requests { quick, counting, thorough }: &Requests,
    expected: &Expectation,
) -> Vec<String> {
    let sentence = || Item::Text(expected.sentence.clone(), None);
    if !expected.accept || (expected.count.is_none() && expected.terms.is_none()) {
        let found = parser.find_as(quick.clone(), sentence());
        if !expected.accept || found.parse().status != Status::Rejected {
            return wrong_verdict(&found, expected).into_iter().collect();
        }
    }
    let found =
        parser.find_as(if expected.terms.is_some() { thorough } else { counting }.clone(), sentence());
    match (wrong_verdict(&found, expected).or_else(|| wrong_count(&found, expected)), &expected.terms) {
        (None, Some(terms)) => wrong_terms(&found, terms),
        (fault, _) => fault.into_iter().collect(),
    }
}

fn wrong_verdict(found: &Findings, expected: &Expectation) -> Option<String> {
    Some(match (expected.accept, found.parse().status) {
        (true, Status::Parsed) | (false, Status::Rejected) => return None,
        (false, Status::Parsed) => {
            format!("expected no parse, found {}", found.term(found.parse().best.as_ref()?))
        }
        (true, _) => format!("expected a parse; {}", found.verdict()?),
        (false, _) => format!("expected no parse; {}", found.verdict()?),
    })
}

fn wrong_count(found: &Findings, expected: &Expectation) -> Option<String> {
    let count = found.known_count().map(|count| count.to_string()).unwrap_or_default();
    let expected = expected.count.as_ref().filter(|&expected| *expected != count)?;
    let at_least = if found.parse().pruned { "at least " } else { "" };
    Some(format!("expected the count {expected}, found {at_least}{count}"))
}

/// There may be millions of terms, so only those that will be named are kept.
fn wrong_terms(found: &Findings, expected: &BTreeSet<String>) -> Vec<String> {
    const MOST_NAMED: usize = 5;
    let (mut missing, mut extra) = (expected.clone(), BTreeSet::new());
    let mut listing = Listing::within(found, found.request.search.timeout);
    for term in listing.by_ref().map(|tree| found.term(&tree)) {
        if expected.contains(&term) {
            missing.remove(&term);
        } else if extra.insert(term) && extra.len() > MOST_NAMED {
            extra.pop_last();
        }
    }
    let extra = extra.iter().map(|term| format!("unexpected term: {term}"));
    if listing.met_limit() {
        return extra.chain(["a limit was reached before all terms were seen".to_owned()]).collect();
    }
    missing.iter().take(MOST_NAMED).map(|term| format!("missing term: {term}")).chain(extra).collect()
}
