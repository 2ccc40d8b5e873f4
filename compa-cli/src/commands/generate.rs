//! `compa generate`

use std::io::{self, IsTerminal};

use idl_pmcfg::generate::{self, Error, Sentence};
use idl_pmcfg::{Lattice, Options};

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::{GrammarFile, start_category};
use crate::search::{Limits, describe_limit};
use crate::terminal::Output;

const RANDOM_SENTENCES: usize = 10;

const EXAMPLES: &str = "\
Examples:
  compa generate latin.cp -n 20 --seed 7
  compa generate latin.cp --cat NP --max-length 3 --terms
  compa generate small.cp --all --max-length 5";

/// Print random sentences, or all sentences up to a length
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// How many sentences to print [default: 10, or all with --all]
    #[arg(short = 'n', long, value_name = "N")]
    number: Option<usize>,

    /// Another seed gives other random sentences
    #[arg(long, value_name = "S", default_value_t = 0, conflicts_with = "all")]
    seed: u64,

    /// Print every sentence up to --max-length, the shortest first
    #[arg(long, requires = "max_length")]
    all: bool,

    /// The most words in a sentence
    #[arg(long, value_name = "WORDS", value_parser = clap::value_parser!(u64).range(..=Lattice::MAX_POSITIONS as u64))]
    max_length: Option<u64>,

    /// After each sentence, print a tab and its term
    #[arg(long)]
    terms: bool,

    /// Generate phrases of this category, not of the grammar's start category
    #[arg(long, value_name = "CAT")]
    cat: Option<String>,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = arguments.grammar.open()?;
    let mut options = arguments.limits.options();
    options.start = Some(start_category(&grammar, arguments.cat.as_deref())?);
    let max_words = arguments.max_length.map(|words| words as usize);
    let (sentences, number): (Box<dyn Iterator<Item = _>>, _) = match max_words.filter(|_| arguments.all) {
        Some(max_words) => (Box::new(generate::all_up_to(&grammar, max_words, &options)), usize::MAX),
        None => (Box::new(generate::random(&grammar, arguments.seed, max_words, &options)), RANDOM_SENTENCES),
    };
    let line = |Sentence { text, term, .. }| if arguments.terms { format!("{text}\t{term}") } else { text };
    print_lines(
        sentences.take(arguments.number.unwrap_or(number)).map(|sentence| sentence.map(line)),
        &options,
    )
}

/// Prints lines as they come, so that those before a failure are not lost.
pub(super) fn print_lines(
    lines: impl Iterator<Item = Result<String, Error>>,
    options: &Options,
) -> Result<Outcome> {
    let (mut output, is_watched) = (Output::new(), io::stdout().is_terminal());
    for line in lines {
        match line {
            Ok(line) => writeln!(output, "{line}")?,
            Err(error) => return output.flush().and(Err(failure(error, options))),
        }
        if is_watched {
            output.flush()?;
        }
    }
    output.flush().map(|()| Outcome::Success)
}

pub(super) fn failure(error: Error, options: &Options) -> Failure {
    match error {
        Error::Limit(limit) => Failure::new(describe_limit(limit, options).1),
        Error::NoneFound => Failure::new(error)
            .with_help("raise --max-length, or let --all look at every sentence".to_owned()),
        _ => Failure::new(error),
    }
}
