//! `compa linearize`

use std::path::PathBuf;

use compa::Linearization;

use super::compute::line_of;
use crate::argument::typed_or_piped;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::input::file_or_piped;
use crate::search::Limits;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa linearize pasture.cp 'clause (plain agnus) dormit'
  compa linearize pasture.cp 'clause (plain agnus) dormit' --all
  compa linearize pasture.cp 'clause (plain agnus) dormit' --count
  compa linearize pasture.cp 'plain agnus' --table
  compa linearize pasture.cp -i terms.txt";

/// Print a term's plainest word order, all its orders, or their number
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// Rule names as `parse` prints them, or `-` for standard input
    #[arg(required_unless_present = "input")]
    term: Option<String>,

    /// Read this file, one term a line; `-` is standard input
    #[arg(short, long, value_name = "FILE", conflicts_with = "term")]
    input: Option<PathBuf>,

    /// Print each field of the phrase, with its label
    #[arg(long, conflicts_with = "count")]
    table: bool,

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
    if let Some(term) = &arguments.term {
        arguments.print(grammar.linearize(typed_or_piped(term)?, &options)?)?;
        return Ok(Outcome::Success);
    }
    let (mut all_went_well, has_several_lines) =
        (true, arguments.all || arguments.table || arguments.number.is_some());
    for linearization in grammar.linearize_all(file_or_piped(arguments.input.as_deref())?, &options)? {
        let printed = linearization.map_err(Failure::from).and_then(|found| arguments.print(found));
        all_went_well &= printed.as_ref().inspect_err(|failure| failure.report()).is_ok();
        // A blank line keeps the output in step with the input.
        terminal::print_each(
            (has_several_lines || printed.is_err()).then_some(Ok::<_, Failure>("\n")).into_iter(),
        )?;
        if let Err(Failure::ClosedPipe) = printed {
            return Err(Failure::ClosedPipe);
        }
    }
    Ok(Outcome::success_if(all_went_well))
}

impl Arguments {
    fn print(&self, mut linearization: Linearization) -> Result<()> {
        let most = self.number.unwrap_or(if self.all { usize::MAX } else { 1 });
        let lines: Box<dyn Iterator<Item = compa::Result<String>>> = if self.count {
            Box::new([Ok(format!("{}\n", linearization.count()?))].into_iter())
        } else if self.table {
            Box::new(linearization.table(most)?.into_iter().map(|cell| Ok(line_of(&cell))))
        } else {
            Box::new(linearization.orders().take(most).map(|line| Ok(line? + "\n")))
        };
        terminal::print_each(lines.map(|line| line.map_err(Failure::from)))
    }
}
