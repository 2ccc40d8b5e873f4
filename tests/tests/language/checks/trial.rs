//! One grammar, as the product and the oracle each have it.

use std::collections::BTreeSet;
use std::fmt::Debug;

use compa_text::Reader;
use idl_pmcfg::{Options, Parser};

use crate::grammar::syntax::Grammar;
use crate::oracle::answers::Oracle;
use crate::questions::Question;
use crate::tally::Verdict;

/// Memory bounds the product's work, and unlike time it does so alike on every run.
const MAX_MEMORY: usize = 16 << 20;

/// Whether the question was decided, or else how the answers differ.
pub(super) type Outcome = Result<bool, String>;

pub(crate) struct Trial<'g> {
    pub(super) source: &'g Grammar,
    pub(super) oracle: &'g Oracle<'g>,
    pub(super) grammar: &'g idl_pmcfg::Grammar,
    pub(super) reader: Reader<'g>,
    pub(super) parser: Parser<'g>,
    pub(super) seed: u64,
    pub(crate) sentences: Vec<Verdict>,
    /// Those that the answers so far lead to.
    pub(crate) further_questions: Vec<Question>,
}

impl<'g> Trial<'g> {
    pub(crate) fn new(
        source: &'g Grammar,
        oracle: &'g Oracle,
        grammar: &'g idl_pmcfg::Grammar,
        seed: u64,
    ) -> Self {
        let (reader, parser) = (Reader::new(grammar), Parser::new(grammar));
        Self {
            source,
            oracle,
            grammar,
            reader,
            parser,
            seed,
            sentences: Vec::new(),
            further_questions: Vec::new(),
        }
    }
}

pub(super) fn options(forest: bool) -> Options {
    let mut options = Options::default();
    (options.forest, options.max_memory) = (forest, Some(MAX_MEMORY));
    options
}

pub(super) fn same<T: PartialEq + Debug>(what: &str, found: T, expected: T) -> Result<(), String> {
    if found == expected { Ok(()) } else { Err(format!("{what}: {found:?}, but expected {expected:?}")) }
}

/// Compares a list, which must have no repeats, with a set.
pub(super) fn same_sentences(found: &[String], expected: &BTreeSet<String>) -> Result<(), String> {
    let wrong: Vec<_> = found.iter().filter(|text| !expected.contains(*text)).take(3).collect();
    let missing: Vec<_> = expected.iter().filter(|text| !found.contains(text)).take(3).collect();
    same("wrong and missing sentences", (wrong, missing), Default::default())?;
    same("sentences, with repeats", found.len(), expected.len())
}
