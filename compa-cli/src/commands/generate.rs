//! `compa generate`

use compa::{MAX_SENTENCE_WORDS, Sentence};

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::search::Limits;
use crate::terminal;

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
    #[arg(long, value_name = "WORDS", value_parser = clap::value_parser!(u64).range(..=MAX_SENTENCE_WORDS as u64))]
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
    let options = arguments.limits.options(arguments.cat.as_deref());
    let max_words = arguments.max_length.map(|words| words as usize);
    let (sentences, number): (Box<dyn Iterator<Item = _>>, _) = match max_words.filter(|_| arguments.all) {
        Some(max_words) => (Box::new(grammar.generate_all(max_words, &options)?), usize::MAX),
        None => (Box::new(grammar.generate(arguments.seed, max_words, &options)?), RANDOM_SENTENCES),
    };
    let line =
        |Sentence { text, term, .. }| if arguments.terms { format!("{text}\t{term}\n") } else { text + "\n" };
    let sentences = sentences.take(arguments.number.unwrap_or(number));
    terminal::print_each(sentences.map(|sentence| sentence.map(line).map_err(Failure::from)))?;
    Ok(Outcome::Success)
}
