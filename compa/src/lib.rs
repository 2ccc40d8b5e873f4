//! COMPĀ: grammars of free word order languages.
//!
//! This crate does all that the `compa` command does. Open a [`Grammar`], and parse with it:
//!
//! ```
//! # fn main() -> compa::Result<()> {
//! # std::env::set_current_dir("../examples").unwrap();
//! let latin = compa::Grammar::open("latin.cp")?;
//! let answer = latin.parser().parse("Arma virumque cano.");
//! for word in answer.words() {
//!     println!("{} {} {}", word.form(), word.lemma(), word.relation());
//! }
//! print!("{}", answer.conllu());
//! # let lemmas: Vec<String> = answer.words().iter().map(|word| word.lemma().to_owned()).collect();
//! # assert_eq!(lemmas, ["arma", "vir", "que", "cano", "."]);
//! # Ok(())
//! # }
//! ```
//!
//! | To | Begin with |
//! |---|---|
//! | Open a grammar, or see its errors and warnings | [`Grammar::open`], [`Grammar::from_source`], [`Compiler`], [`Example`] |
//! | Parse a sentence, and learn why if that fails | [`Grammar::parser`], [`Answer`], [`Options`] |
//! | Give each word's heading, gloss, parse and job | [`Answer::notes`] |
//! | Find what is wrong with a sentence, and what to write | [`Parser::proofread`], [`Grammar::proofread_all`] |
//! | Parse a corpus on all cores | [`Grammar::parse_all`], [`Grammar::print_all`], [`Input`] |
//! | Print text, JSON, CoNLL-U, DOT or SVG | [`Answer::write`], [`Style`] |
//! | Go from a grammar to sentences | [`Grammar::generate`], [`Grammar::linearize`], [`Grammar::realize`] |
//! | Translate between GF grammars | [`Answer::translations`] |
//! | Look at words, rules and opers, and test them | [`Grammar::look_up`], [`Grammar::write_rules`], [`Compiler::compute`], [`Grammar::test`], [`Compiler::test`] |
//! | Learn from a treebank, and score against one | [`Grammar::trainer`], [`Grammar::evaluate`] |
//! | Check a grammar as it is typed | [`editor::Workspace`] |
//! | Run without a disk, a system clock or threads | [`Host`], [`Memory`] |
//!
//! Every type owns what it holds. Parsing is NP-hard, so each search has a limit of time and of memory, which
//! [`Options`] can change.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod batch;
mod compiler;
mod diagnostics;
pub mod editor;
mod error;
mod example;
mod generation;
mod grammar;
mod input;
mod lexicon;
mod options;
mod parse;
mod picture;
mod place;
mod proofread;
mod report;
mod rules;
mod save;
// Only for the command, which is released together with this crate.
#[doc(hidden)]
pub mod terminal;
mod testing;
mod treebank;
mod wording;

pub use batch::Summary;
pub use compa_host::{Files, Host, Job, Memory, System};
pub use compa_syntax::Severity;
pub use compiler::{Build, Compiler};
pub use diagnostics::{Diagnostic, Diagnostics, Label, MessageFormat};
pub use error::{Error, ErrorKind, Result};
pub use example::Example;
pub use generation::{
    Expression, Linearization, MAX_SENTENCE_WORDS, MAX_SNIPPET_BYTES, Realization, Sentence, Translation,
};
pub use grammar::Grammar;
pub use idl_pmcfg::{Count, Limit, Stats, Status};
pub use input::{Input, InputFormat};
pub use lexicon::{Cell, Lookup, Table};
pub use options::{Options, Trees};
pub use parse::{
    Answer, Cause, CauseKind, Field, Grid, Mark, Node, Note, Parser, Reading, Tree, UnknownWord, Word,
};
pub use place::Place;
pub use proofread::{Fault, FaultSeverity, Review};
pub use report::{Format, Style, View};
pub use rules::RuleFormat;
pub use testing::Check;
pub use treebank::{Comparison, Coverage, Mistakes, Scores, Trainer};

/// Runs the examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
