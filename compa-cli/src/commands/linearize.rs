//! `compa linearize`

use crate::argument::typed_or_piped;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::search::Limits;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa linearize pasture.cp 'clause (plain agnus) dormit'
  compa linearize pasture.cp 'clause (plain agnus) dormit' --all
  compa linearize pasture.cp 'clause (plain agnus) dormit' --count";

/// Print a term's plainest word order, all its orders, or their number
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// Rule names as `parse` prints them, or `-` for standard input
    term: String,

    /// Print all its sentences, each once and the plainest first
    #[arg(long)]
    all: bool,

    /// Print only the first N of them
    #[arg(short = 'n', long, value_name = "N")]
    number: Option<usize>,

    /// Print how many sentences it has
    #[arg(long, conflicts_with_all = ["all", "number"])]
    count: bool,

    /// Take the term to be of this category, if its names leave that open
    #[arg(long, value_name = "CAT")]
    cat: Option<String>,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = arguments.grammar.open()?;
    let options = arguments.limits.options(arguments.cat.as_deref());
    let mut linearization = grammar.linearize(typed_or_piped(&arguments.term)?, &options)?;
    let lines: Box<dyn Iterator<Item = compa::Result<String>>> = if arguments.count {
        Box::new(std::iter::once(linearization.count().map(|count| count.to_string())))
    } else {
        Box::new(linearization.orders().take(arguments.number.unwrap_or(if arguments.all {
            usize::MAX
        } else {
            1
        })))
    };
    terminal::print_each(lines.map(|line| Ok::<_, Failure>(line? + "\n")))?;
    Ok(Outcome::Success)
}
